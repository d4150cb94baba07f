# No orbit has the mean of the two slopes at a kink, and one linear piece does not reach past it.
# tent: for 1 < a <= 2 it keeps [0, 1], and its slope is a or -a. pieces: a start keeps its sign, and so its slope.
format: 1
id: kinks
models:
  tent: {state: [x], parameters: [a], map: {x: "a*min(x, 1 - x)"}}
  pieces: {state: [x], map: {x: "max(x/2, x/5)"}}
claims:
  - {id: slow-tent-escapes, model: tent, attractor: {with: {a: 1.000001}, from: [0.3], escapes: true}, expect: undecided}
  - {id: tent-exponent, model: tent, lyapunov: {with: {a: 1.001}, from: [0.3], printed: [0.0009995]}, expect: confirmed}
  - {id: from-above, model: pieces, lyapunov: {from: [1], printed: [-0.693]}, expect: confirmed}
  - {id: from-below, model: pieces, lyapunov: {from: [-1], printed: [-1.609]}, expect: confirmed}
