# An assumption in `n` holds at every step, also far beyond the first ones.
format: 1
id: every-step
models:
  weekly:
    state: [x]
    parameters: [a, b]
    define: {g: a + b*sin(2*pi*n/52)}
    assume: g > 0 and b > 0
    map: {x: g*x/(1 + x)}
    points: {O: {at: [0]}}
  warming:
    state: [x]
    parameters: [r, e]
    assume: r - e*n > 0 and 0 < r < 4
    map: {x: (r - e*n)*x/(1 + x)}
    points: {O: {at: [0]}}
  euler: {state: [x], parameters: [h, r], assume: h > 0, map: {x: x + h^3*r*(1 - x)}, points: {P: {at: [1]}}}
claims:
  # The least g is a - b, at n = 39.
  - {id: least, model: weekly, holds: {that: a > b}, expect: confirmed}
  - {id: twice, model: weekly, holds: {that: a > 2*b}, expect: refuted}
  - {id: negative, model: weekly, holds: {that: a < b, with: {a: 0.9, b: 1}}, expect: vacuous}
  - {id: origin, model: weekly, fixed_point: {point: O}, expect: confirmed}
  - {id: late-week, applies: {claim: origin, with: {a: 0.9, b: 1}}, expect: refuted}
  - {id: every-week, applies: {claim: origin, with: {a: 1.1, b: 1}}, expect: confirmed}
  # The geometric mean of g is (a + sqrt(a^2 - b^2))/2: 0.933, and 1.457.
  - {id: dies, model: weekly, stability: {point: O, is: sink, with: {a: 1, b: 0.5}}, expect: confirmed}
  - {id: grows, model: weekly, stability: {point: O, is: sink, with: {a: 1.5, b: 0.5}}, expect: refuted}
  # r - e*n stays positive exactly if e <= 0.
  - {id: no-warming, model: warming, holds: {that: e <= 0}, expect: confirmed}
  - {id: cooling, model: warming, holds: {that: e < 0}, expect: refuted}
  - {id: runs-out, model: warming, holds: {that: e > 0, with: {r: 2, e: 0.01}}, expect: vacuous}
  - {id: zero, model: warming, fixed_point: {point: O}, expect: confirmed}
  - {id: any-rate, applies: {claim: zero, with: {e: 0.01}}, expect: refuted}
  # The multiplier is 1 to all the digits of a float.
  - {id: small-step, model: euler, stability: {point: P, is: sink, if: h < 1e-9 and 0 < r < 2}, expect: confirmed}
