# An event is inside or outside a range only with all of its error.
format: 1
id: ends-of-ranges
models:
  logistic: {state: [x], parameters: [r], map: {x: r*x*(1 - x)}}
claims:
  # The maximum r/4 leaves [0, 1] at r = 4 exactly, which is the only boundary crisis.
  - {id: just-above, crisis: {kind: boundary, parameter: r, from: [0.3], between: [3.6, 3.99999]}, expect: refuted}
  - {id: just-below, crisis: {kind: boundary, parameter: r, from: [0.3], between: [4.0001, 4.5]}, expect: refuted}
  - {id: just-inside, crisis: {kind: boundary, parameter: r, from: [0.3], between: [3.6, 4.0001], absent: true}, expect: refuted}
  - {id: on-the-end, crisis: {kind: boundary, parameter: r, from: [0.3], between: [3.6, 4]}, expect: confirmed}
  # The 2-cycle has the multiplier 4 + 2r - r^2, which is -1 at 1 + sqrt(6).
  - {id: on-a-formula, bifurcation: {kind: flip, period: 2, parameter: r, between: [3.2, 1 + sqrt(6)]}, expect: confirmed}
