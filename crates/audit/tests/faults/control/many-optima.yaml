# Any controls that sum to 3 are optimal in `cake` and `aim`, so only their mean is fixed. In `once`, one step has u = 1 and
# the others 0, in any order; in `thrice` three have, and they may be steps 2 to 4.
# In `season`, sin(pi) = 0 leaves the last control free, though its float is not zero.
format: 1
id: many-optima
models:
  cake: {state: [x], parameters: [u], domain: x >= 0, map: {x: x - u}}
  sum: {state: [x], parameters: [u], map: {x: x + u}}
problems:
  cake: {model: cake, control: u, bounds: [0, 1], maximize: u, steps: 10, from: [3]}
  aim: {model: sum, control: u, bounds: [0, 1], maximize: 0, terminal: -(x - 3)^2, steps: 20, from: [0]}
  once: {model: sum, control: u, bounds: [0, 1], maximize: -0.3*u*(1 - u), terminal: -5*(x - 1)^2, steps: 30, from: [0]}
  season: {model: sum, control: u, bounds: [0, 1], maximize: u*sin(pi*n/3), steps: 4, from: [0]}
  thrice: {model: sum, control: u, bounds: [0, 1], minimize: u*(1 - u), terminal: (x - 3)^2, steps: 8, from: [0]}
claims:
  - {id: never-full, optimal_path: {problem: cake, max: u, below: 0.9}, expect: undecided}
  - {id: mean, optimal_path: {problem: aim, mean: u, printed: 0.1500}, expect: confirmed}
  - {id: constant-will-do, best_constant: {problem: aim, is_optimal: true}, expect: confirmed}
  - {id: not-at-seven, optimal_path: {problem: once, max: u, over: [7, 7], below: 0.5}, expect: undecided}
  - {id: at-some-step, optimal_path: {problem: once, max: u, above: 0.9}, expect: confirmed}
  - {id: last-is-full, optimal_path: {problem: season, min: u, over: [3, 3], above: 0.5}, expect: undecided}
  - {id: never-central, optimal_path: {problem: thrice, max: u*abs(n - 3.5), above: 2}, expect: undecided}
