# A `where` point stands for every fixed point that meets its condition.
format: 1
id: points-by-condition
models:
  crowded:
    state: [x]
    parameters: [r]
    assume: r > 0
    map: {x: x*exp(r - x)/(1 + x)}
    points: {P: {where: x > 0}, N: {where: -1 < x < 0}}
  allee:
    state: [x]
    parameters: [a]
    assume: a > 0
    map: {x: a*x^2/(1 + x^2)}
    points: {P: {where: x > 0}, upper: {where: x > 1}}
  host:
    state: [x, y]
    parameters: [r, c]
    assume: r > 0 and c > 0
    map: {x: x*exp(r*(1 - x) - y), y: c*x*(1 - exp(-y))}
    points: {P: {where: x > 0 and y > 0}}
claims:
  # At the point r = x + ln(1 + x), and the multiplier 1 - x - x/(1 + x) is -1 at x = sqrt(2).
  - {id: sink, model: crowded, stability: {point: P, is: sink, iff: x^2 < 2}, expect: confirmed}
  - {id: wider, model: crowded, stability: {point: P, is: sink, if: r < 2.3}, expect: refuted}
  - {id: slope, model: crowded, identity: {left: trace(P), right: 1 - x - x/(1 + x)}, expect: confirmed}
  - {id: below, model: crowded, holds: {point: P, that: x < r}, expect: confirmed}
  - {id: any-state, model: crowded, holds: {that: "x <= at(P, x)"}, expect: refuted}
  - {id: negative, model: crowded, stability: {point: N, is: sink, with: {r: 1}}, expect: vacuous}
  - {id: small, applies: {claim: sink, with: {r: 2.29}}, expect: confirmed}
  - {id: large, applies: {claim: sink, with: {r: 2.3}}, expect: refuted}
  - {id: settles, model: crowded, attractor: {point: P, with: {r: 1}}, expect: confirmed}
  # At a = 5/2 the points are 1/2 and 2, with the multipliers 2/(1 + x^2). Below a = 2 there is none.
  - {id: both, model: allee, stability: {point: P, is: sink, with: {a: 2.5}}, expect: refuted}
  - {id: one, model: allee, stability: {point: upper, is: sink}, expect: confirmed}
  - {id: dies, model: allee, attractor: {point: P, with: {a: 2.5}, from: [0.4]}, expect: refuted}
  # y/(1 - exp(-y)) = c x exceeds 1, and x = 1 - y/r is below 1. So the point needs c > 1.
  - {id: needs, model: host, holds: {point: P, that: c > 1 and x < 1}, expect: confirmed}
  - {id: none, model: host, fixed_point: {point: P, with: {r: 1, c: 0.9}}, expect: vacuous}
  # The determinant c x - c r x^2 exp(-y) is 0.78 at r = 1, c = 2, and 1.34 at r = 1, c = 5.
  - {id: calm, model: host, stability: {point: P, is: sink, with: {r: 1, c: 2}}, expect: confirmed}
  - {id: wild, model: host, stability: {point: P, is: sink, with: {r: 1, c: 5}}, expect: refuted}
