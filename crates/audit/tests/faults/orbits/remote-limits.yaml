# Limits that pass for zero or for an escape. Solow's map is increasing and concave, so every positive
# orbit tends to (s/d)^(1/(1 - a)). In logarithms Gompertz's map is linear, with the sink a/b for 0 < b < 2.
# Under `fading` the logarithm is n - n(n - 1)/20000: it passes 5000, and then falls for ever.
format: 1
id: remote-limits
models:
  solow: {state: [k], parameters: [s, a], map: {k: s*k^a + 0.9*k}, points: {zero: {at: [0]}, steady: {at: [(10*s)^(1/(1 - a))]}}}
  gompertz: {state: [x], parameters: [a, b], map: {x: x*exp(a - b*ln(x))}, points: {zero: {at: [0]}, steady: {at: [exp(a/b)]}}}
  fading: {state: [x], map: {x: x*exp(1 - n/10000)}}
  # Both variables tend to 0, though y is fed by a root of x.
  rooted: {state: [x, y], map: {x: 0.9*x, y: y/2 + sqrt(x)}, points: {zero: {at: [0, 0]}}}
  # The mean of ln(1.1 + sin(n)/2) is ln 1.04.
  gusty: {state: [x], map: {x: x*(1.1 + sin(n)/2)}}
claims:
  - {id: rooted, model: rooted, attractor: {from: [1, 1], point: zero}, expect: confirmed}
  - {id: gusty, model: gusty, attractor: {from: [1], escapes: true}, expect: confirmed}
  - {id: tiny, model: solow, attractor: {with: {s: 0.05, a: 0.99}, from: [1], point: zero}, expect: refuted}
  - {id: below-floats, model: solow, attractor: {with: {s: 0.05, a: 0.9995}, from: [1], point: steady}, expect: confirmed}
  - {id: above-floats, model: solow, attractor: {with: {s: 0.2, a: 0.9995}, from: [1], point: steady}, expect: confirmed}
  - {id: linear-growth, model: solow, attractor: {with: {s: 0.2, a: 1}, from: [1], escapes: true}, expect: confirmed}
  - {id: linear-decay, model: solow, attractor: {with: {s: 0.05, a: 1}, from: [1], statistic: {max: k, equals: 0}}, expect: confirmed}
  - {id: rare, model: gompertz, attractor: {with: {a: -1, b: 0.01}, from: [1], point: zero}, expect: refuted}
  - {id: throughout, model: gompertz, region: {over: {b: [0, 2]}, with: {a: 1}, from: [1], point: steady}, expect: confirmed}
  - {id: turns-back, model: fading, attractor: {from: [1], escapes: true}, expect: undecided}
