# The chaotic x has the exponent ln 2. The Ricker variable tends to K, where its slope is 1 - s, and the
# logistic one at s = 1 + sqrt(5) to a cycle through its critical point 1/2. A slope of 0 gives minus infinity.
format: 1
id: critical-beside-chaos
models:
  ricker: {state: [x, y], parameters: [s, K], map: {x: 4*x*(1 - x), y: y*exp(s*(1 - y/K))}}
  logistic: {state: [x, y], parameters: [s], map: {x: 4*x*(1 - x), y: s*y*(1 - y)}}
claims:
  - {id: point, model: ricker, lyapunov: {with: {s: 1, K: 0.7}, from: [0.3, 0.3], printed: [0.693, -inf]}, expect: confirmed}
  - {id: rounding, model: ricker, lyapunov: {with: {s: 1, K: 0.7}, from: [0.3, 0.3], printed: [0.693, -34.3]}, expect: refuted}
  - {id: nearly, model: ricker, lyapunov: {with: {s: 0.999999, K: 0.7}, from: [0.3, 0.3], printed: [0.693, -13.82]}, expect: confirmed}
  - {id: cycle, model: logistic, lyapunov: {with: {s: 1 + sqrt(5)}, from: [0.3, 0.4], printed: [0.693, -inf]}, expect: confirmed}
