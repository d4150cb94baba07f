# A best value on the edge of a strict assumption is approached and not attained.
format: 1
id: strict-assumptions
models:
  two: {state: [x], parameters: [u, v], map: {x: x/2 + u + v}}
problems:
  edge: {model: two, control: [u, v], bounds: [[0, 1], [0, 1]], assume: u + v < 1, maximize: u + v, steps: 3, from: [1]}
  inside: {model: two, control: [u, v], bounds: [[0, 1], [0, 1]], assume: u + v < 1, maximize: -(u - 0.2)^2 - (v - 0.3)^2, steps: 3, from: [1]}
  empty: {model: two, control: [u, v], bounds: [[0, 1], [0, 1]], assume: u > 1.5, maximize: u, steps: 3, from: [1]}
claims:
  - {id: edge, optimum_exists: {problem: edge}, expect: undecided}
  - {id: edge-path, optimal_path: {problem: edge, max: u + v, printed: 1.00}, expect: undecided}
  # The peak has u + v = 0.5.
  - {id: inside, optimum_exists: {problem: inside}, expect: confirmed}
  # No control within the bounds meets the assumption.
  - {id: empty, optimum_exists: {problem: empty}, expect: refuted}
