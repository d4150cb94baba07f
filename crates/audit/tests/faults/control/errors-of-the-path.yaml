# A value on the best path is known to its own measured error, not to a part of the largest value.
format: 1
id: errors-of-the-path
models:
  half: {state: [x], parameters: [u], map: {x: x/2 + u}}
  sum: {state: [x], parameters: [u], map: {x: x + u}}
problems:
  decay: {model: sum, control: u, bounds: [-5, 5], minimize: x^2 + 2*u^2, terminal: 2*x^2, steps: 30, from: [1]}
  shifted: {model: sum, control: u, bounds: [-5, 5], minimize: (x - 1e9)^2 + 2*u^2, terminal: 2*(x - 1e9)^2, steps: 5, from: [1e9 + 1]}
  capped: {model: half, control: u, bounds: [0, M], maximize: x - u^2, steps: 5, from: [0], unstated: {M: [0.1, 100]}}
claims:
  # The distance from the origin halves at each step: it is 2^-n, and never zero.
  - {id: least, optimal_path: {problem: decay, min: x, printed: 9.31e-10}, expect: confirmed}
  - {id: never-zero, optimal_path: {problem: decay, phases: [{that: x > 0}, {that: x = 0}]}, expect: refuted}
  - {id: off-the-origin, optimal_path: {problem: shifted, phases: [{that: x > 1e9, lasts: 6}]}, expect: confirmed}
  # The first control is min(M, 15/16), so it is 0.513 for one cap.
  - {id: between-caps, optimal_path: {problem: capped, over: [0, 0], min: abs(u - 0.513), above: 0.001}, expect: undecided}
