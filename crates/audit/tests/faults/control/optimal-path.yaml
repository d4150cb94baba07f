# `linear` eats 0.3, 0.3, 0.3, 0.1 and then nothing; its best constant is 0.1, which earns 1 - 0.9^10 = 0.651322.
# `equal` eats a quarter at each step. In `hill` each step earns u - u^2, so the optimum is min(1/2, M) throughout.
# `tied` may eat its cake in any order. 1/(x - 2) has its pole within reach of `pole`, and not of `clear`.
format: 1
id: optimal-path
models:
  cake: {state: [x], parameters: [c], domain: x >= 0, map: {x: x - c}}
  open: {state: [x], parameters: [c], domain: x > 0, map: {x: x - c}}
  shift: {state: [x], parameters: [u], map: {x: x + u}}
problems:
  linear: {model: cake, control: c, bounds: [0, 0.3], maximize: 0.9^n*c, steps: T, from: [1], with: {T: 10}}
  equal: {model: cake, control: c, bounds: [0, 1], maximize: sqrt(c), steps: 4, from: [1]}
  tied: {model: cake, control: c, bounds: [0, 1], maximize: c, steps: 3, from: [1]}
  unattained: {model: open, control: c, bounds: [0, 1], maximize: c, steps: 2, from: [1]}
  hill: {model: shift, control: u, bounds: [0, M], maximize: u - u^2, steps: 4, from: [0], unstated: {M: [0, 1]}, assume: 0.3 <= M < 1}
  assumed: {model: shift, control: u, bounds: [0, 1], maximize: u - k*u^2, steps: 4, from: [0], assumed: {k: 1}}
  floored: {model: shift, control: u, bounds: [-1, 1], minimize: x, steps: 4, from: [1], assume: x >= 0.5}
  pole: {model: shift, control: u, bounds: [0, 1], maximize: 1/(x - 2), steps: 4, from: [0]}
  clear: {model: shift, control: u, bounds: [0, 0.4], maximize: 1/(x - 2), steps: 4, from: [0]}
claims:
  - {id: greatest, optimal_path: {problem: linear, max: c, printed: 0.30}, expect: confirmed}
  - {id: greatest-wrong, optimal_path: {problem: linear, max: c, printed: 0.25}, expect: refuted}
  - {id: mean, optimal_path: {problem: equal, mean: x, printed: 0.500}, expect: confirmed}
  - {id: collapses, optimal_path: {problem: linear, min: x, above: 0.05}, expect: refuted}
  - {id: not-at-first, optimal_path: {problem: linear, min: x, above: 0.05, over: [0, T - 7]}, expect: confirmed}
  - {id: on-the-mark, optimal_path: {problem: linear, min: x, above: 0}, expect: undecided}
  - {id: phases, optimal_path: {problem: linear, phases: [{that: c = 0.3, lasts: 3}, {that: 0 < c < 0.3}, {that: c = 0}]}, expect: confirmed}
  - {id: phase-missing, optimal_path: {problem: linear, phases: [{that: c = 0.3}, {that: c = 0}]}, expect: refuted}
  - {id: step-between, optimal_path: {problem: linear, phases: [{that: c = 0.3}, {that: c = 0}], between: 1}, expect: confirmed}
  - {id: phase-too-long, optimal_path: {problem: linear, phases: [{that: c > 0.2, lasts: 4}, {that: c < 0.2}], between: 2}, expect: refuted}
  - {id: wrong-order, optimal_path: {problem: linear, phases: [{that: c < 0.2}, {that: c > 0.2}], between: 9}, expect: refuted}
  - {id: any-of-many, optimal_path: {problem: tied, max: c, above: 0.9}, expect: undecided}
  - {id: every-cap, optimal_path: {problem: hill, min: u, above: 0.25}, expect: confirmed}
  - {id: some-caps, optimal_path: {problem: hill, min: u, above: 0.4}, expect: undecided}
  - {id: on-assumed-values, optimal_path: {problem: assumed, min: u, above: 0.4}, expect: undecided}
  - {id: problem-assumes, objective: {problem: floored, control: optimal, printed: 2.500}, expect: confirmed}

  - {id: level, best_constant: {problem: linear, level: 0.100}, expect: confirmed}
  - {id: level-wrong, best_constant: {problem: linear, level: 0.300}, expect: refuted}
  - {id: earns, best_constant: {problem: linear, objective: 0.6513}, expect: confirmed}
  - {id: earns-wrong, best_constant: {problem: linear, objective: 0.6515}, expect: refuted}
  - {id: falls-short, best_constant: {problem: linear, is_optimal: false}, expect: confirmed}
  - {id: said-optimal, best_constant: {problem: linear, is_optimal: true}, expect: refuted}
  - {id: is-optimal, best_constant: {problem: equal, is_optimal: true}, expect: confirmed}
  - {id: said-short, best_constant: {problem: equal, is_optimal: false}, expect: refuted}

  - {id: for-all-values, optimum_exists: {problem: assumed}, expect: confirmed}
  - {id: closed-domain, optimum_exists: {problem: equal}, expect: confirmed}
  - {id: open-domain, optimum_exists: {problem: unattained}, expect: undecided}
  - {id: pole, optimum_exists: {problem: pole}, expect: undecided}
  - {id: clear-of-the-pole, optimum_exists: {problem: clear}, expect: confirmed}
