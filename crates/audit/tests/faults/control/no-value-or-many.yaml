# Under u = 0.8, `root` goes 1, 0.2, -0.353 and then has no value; under u = 0.25 it stays above 1/4. In `pole`, u = 1/2
# makes x zero at step 2, and J has no bound nearby. In `spent` the last x is at most 1, so any last u from 1 to 2 is as good.
# `short` halves its stock, which is below 0.2 at step 3. Equal shares are best for ln(u), and no share is worst.
format: 1
id: no-value-or-many
models:
  root: {state: [x], parameters: [u], map: {x: sqrt(x) - u}}
  stock: {state: [x], parameters: [u], map: {x: x - u}}
  regrown: {state: [x], parameters: [u], map: {x: "min(2*(x - min(u, x)), 1)"}}
  halved: {state: [x], parameters: [u], domain: x >= 0.2, map: {x: x/2 - u}}
  cake: {state: [x], parameters: [u], domain: x >= 0, map: {x: x - u}}
problems:
  root: {model: root, control: u, bounds: [0, 1], maximize: u, steps: 5, from: [1]}
  pole: {model: stock, control: u, bounds: [0, 0.5], maximize: u/x^2, steps: 4, from: [1]}
  spent: {model: regrown, control: u, bounds: [0, 2], maximize: "min(u, x)", steps: 5, from: [1]}
  short: {model: halved, control: u, bounds: [0, 0.1], maximize: u, steps: 5, from: [1]}
  most: {model: cake, control: u, bounds: [0, 1], maximize: ln(u), steps: 3, from: [1]}
  least: {model: cake, control: u, bounds: [0, 1], minimize: ln(u), steps: 3, from: [1]}
claims:
  - {id: none-feasible, optimum_exists: {problem: short}, expect: refuted}
  - {id: logarithm, optimum_exists: {problem: most}, expect: confirmed}
  - {id: logarithm-minimised, optimum_exists: {problem: least}, expect: undecided}
  - {id: no-orbit, objective: {problem: root, control: 0.8, printed: 4.000}, expect: undecided}
  - {id: orbit, objective: {problem: root, control: 0.25, printed: 1.250}, expect: confirmed}
  - {id: level-at-a-pole, best_constant: {problem: pole, level: 0.50}, expect: undecided}
  - {id: path-at-a-pole, optimal_path: {problem: pole, max: u, below: 0.6}, expect: undecided}
  - {id: idle-control, optimal_path: {problem: spent, max: u, below: 1.5}, expect: undecided}
