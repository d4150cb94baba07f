# At a multiplier on the unit circle nothing forgets an offset, however small.
format: 1
id: no-contraction
models:
  # The determinant is 1 and the trace below 2: a rotation about (2, 2).
  centre: {state: [x, y], map: {x: 1 + 1.5*x - y, y: x}, points: {middle: {at: [2, 2]}}}
  # x + y is conserved, and each tends to half of it.
  patches: {state: [x, y], map: {x: 0.9*x + 0.1*y, y: 0.1*x + 0.9*y}, points: {even: {at: [1, 1]}}}
  # Past r = 3 the fixed point repels.
  logistic: {state: [x], parameters: [r], map: {x: r*x*(1 - x)}, points: {inner: {at: [1 - 1/r]}}}
  # The share s that is spared solves ln s = -2.5 (1 - s), so it is 0.1074.
  epidemic: {state: [S, I], map: {S: S*exp(-I/2e9), I: S*(1 - exp(-I/2e9)) + 0.8*I}}
claims:
  - {id: circles, model: centre, attractor: {from: [2 + 1e-12, 2], point: middle}, expect: undecided}
  - {id: even, model: patches, attractor: {from: [0.5, 1.5], point: even}, expect: confirmed}
  - {id: surplus, model: patches, attractor: {from: [0.5, 1.5 + 1e-12], point: even}, expect: refuted}
  - {id: past-the-flip, model: logistic, attractor: {with: {r: 3 + 1e-16}, from: [0.3], point: inner}, expect: undecided}
  - {id: final-size, model: epidemic, attractor: {from: [1e9, 1], statistic: {mean: S/1e9, printed: 0.107}}, expect: confirmed}
