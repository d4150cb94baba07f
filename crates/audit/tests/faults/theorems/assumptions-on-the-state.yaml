# A state with 0 < x < K exists only for K > 0, so the multiplier 1/(2 + K) is below 1/2.
format: 1
id: assumptions-on-the-state
models:
  direct: {state: [x], parameters: [K], assume: 0 < x < K, map: {x: x/(2 + K)}, points: {O: {at: [0]}}}
  chained: {state: [x, y], parameters: [K], domain: 1 < y and y < x and x < K, map: {x: x/K, y: y/K}}
  logistic:
    state: [x]
    parameters: [r]
    domain: x >= 0
    map: {x: r*x*(1 - x)}
    points: {P: {at: [1 - 1/r]}}
claims:
  - {id: positive, model: direct, holds: {that: K > 0}, expect: confirmed}
  - {id: sink, model: direct, stability: {point: O, is: sink}, expect: confirmed}
  - {id: large, model: direct, holds: {that: K > 1}, expect: refuted}
  - {id: chain, model: chained, holds: {that: K > 1}, expect: confirmed}
  - {id: longer-chain, model: chained, holds: {that: K > 2}, expect: refuted}
  # It fails for r < 1, where P < 0, and for r > 3.
  - {id: typical, model: logistic, stability: {point: P, is: sink, if: 0 < r < 4}, expect: refuted}
