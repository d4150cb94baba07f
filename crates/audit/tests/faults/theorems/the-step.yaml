# `n` is a step unless a claim declares it. What is assumed of it, or said of a point, holds at every step.
format: 1
id: the-step
models:
  plain: {state: [x], parameters: [r], map: {x: r*x}}
  pushed: {state: [x], parameters: [a], period: 4, map: {x: x/2 + a*sin(pi*n/2)}, points: {O: {at: [0]}}}
  unstated: {state: [x], parameters: [a], map: {x: x/2 + a*sin(n)}, points: {O: {at: [0]}}}
  seasonal:
    state: [x]
    parameters: [a, e]
    define: {g: a + e*(-1)^n}
    assume: g > 0
    map: {x: g*x}
    points: {O: {at: [0]}}
  moving:
    state: [x]
    define: {K: 2 + (-1)^n}
    map: {x: (x + K)/2}
    points: {P: {at: [K]}}
claims:
  - {id: real, model: plain, holds: {that: n >= 0, names: [n]}, expect: refuted}
  - {id: negative, model: plain, holds: {that: n^2 > 0, if: n < 0, names: [n]}, expect: confirmed}
  - {id: step, model: plain, holds: {that: n >= 0}, expect: confirmed}
  # The push is 0, a, 0, -a.
  - {id: fixed, model: pushed, fixed_point: {point: O, iff: a = 0}, expect: confirmed}
  - {id: sink, model: pushed, stability: {point: O, is: sink, iff: a = 0}, expect: confirmed}
  - {id: wider, model: pushed, fixed_point: {point: O, iff: a^2 < 1}, expect: refuted}
  - {id: never-repeats, model: unstated, fixed_point: {point: O, iff: a = 0}, expect: confirmed}
  # g > 0 at every step is a > |e|. The multiplier of two steps is a^2 - e^2.
  - {id: both-steps, model: seasonal, holds: {that: a > abs(e)}, expect: confirmed}
  - {id: too-strong, model: seasonal, holds: {that: a > 2*abs(e)}, expect: refuted}
  - {id: always-small, model: seasonal, stability: {point: O, is: sink, if: g < 1}, expect: confirmed}
  - {id: not-only, model: seasonal, stability: {point: O, is: sink, iff: g < 1}, expect: refuted}
  - {id: product, model: seasonal, stability: {point: O, is: sink, iff: a^2 - e^2 < 1}, expect: confirmed}
  # The map leaves K where it is, but K is elsewhere a step later.
  - {id: moves, model: moving, fixed_point: {point: P}, expect: refuted}
