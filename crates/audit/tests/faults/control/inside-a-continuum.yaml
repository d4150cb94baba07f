# In `unpaid`, u = 1/2 holds x at 1, and any last u from 0 to 1 is optimal. In `either`, any u + v = 1 is.
format: 1
id: inside-a-continuum
models:
  half: {state: [x], parameters: [u], map: {x: x/2 + u}}
  two: {state: [x], parameters: [u, v], map: {x: x/2 + u + v}}
problems:
  unpaid: {model: half, control: u, bounds: [0, 1], maximize: -(x - 1)^2, steps: 5, from: [1]}
  either: {model: two, control: [u, v], bounds: [[0, 1], [0, 1]], maximize: 2*(u + v) - (u + v)^2, steps: 2, from: [0]}
claims:
  - {id: last-control, optimal_path: {problem: unpaid, min: abs(u - 0.3), above: 0.01}, expect: undecided}
  - {id: last-state, optimal_path: {problem: unpaid, phases: [{that: abs(x - 0.8) > 0.01}]}, expect: undecided}
  - {id: pole, optimal_path: {problem: unpaid, max: 1/(u - 0.3), below: 100}, expect: undecided}
  - {id: all-of-them, optimal_path: {problem: unpaid, max: u*(1 - u), below: 0.26}, expect: confirmed}
  - {id: all-states, optimal_path: {problem: unpaid, min: x, above: 0.49}, expect: confirmed}
  - {id: notch, optimal_path: {problem: either, min: "min(abs(u - 0.41), 0.01)", above: 0.005}, expect: undecided}
  - {id: slight-part, optimal_path: {problem: either, mean: u + v + u/10000, printed: 1.000050}, expect: undecided}
  - {id: shared, optimal_path: {problem: either, max: exp(u + v), printed: 2.71828}, expect: confirmed}
