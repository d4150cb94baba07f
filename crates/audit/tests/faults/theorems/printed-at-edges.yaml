# In `rivals` every (x, 0) is fixed, so (1/2, 0) meets the condition. In `predator` at b = 0.65 the point flips at
# a = 60/19 = 3.15789, and at b = 0.4 its complex pair has the modulus √(a/5), with the slope √2/10 at a = 5/2.
format: 1
id: printed-at-edges
models:
  rivals:
    state: [x, y]
    map: {x: x + x*(1 - x)*y/2, y: y + y*(1 - y)*(0.6*x - 0.2)}
    points: {Q: {where: 0 < x <= 1 and 0 <= y <= 1}}
  predator:
    state: [x, y]
    parameters: [a, b]
    map: {x: a*x*(1 - x) - x*y, y: x*y/b}
    points: {E: {at: [b, a*(1 - b) - 1]}}
claims:
  - {id: on-a-line, model: rivals, expect: refuted, value: {of: "at(Q, x)", printed: 1.000}}
  - {id: rounded-onto-the-set, model: predator, expect: undecided, multipliers: {point: E, printed: [-1, 0.9474], with: {a: 3.158, b: 0.65}, rounded: [a], if: a = 3/(3*b - 1)}}
  - {id: rounded-beside-the-set, model: predator, expect: vacuous, multipliers: {point: E, printed: [-1, 0.9474], with: {a: 3.168, b: 0.65}, rounded: [a], if: a = 3/(3*b - 1)}}
  - {id: speed-of-a-pair, model: predator, expect: confirmed, value: {of: "diff(radius(E), a)", with: {a: 2.5, b: 0.4}, printed: 0.1414}}
