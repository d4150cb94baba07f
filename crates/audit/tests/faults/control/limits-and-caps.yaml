format: 1
id: limits-and-caps
models:
  half: {state: [x], parameters: [u], map: {x: x/2 + u}}
  sum: {state: [x], parameters: [u], map: {x: x + u}}
  saturating: {state: [x], parameters: [u], map: {x: 1 - exp(-50*x) + u}}
problems:
  full: {model: sum, control: u, bounds: [0, M], maximize: u, steps: 3, from: [0], unstated: {M: [0.1, 1]}}
  fast: {model: sum, control: u, bounds: [-5, 5], minimize: (x - 1)^2 + u^2/1e6, terminal: (x - 1)^2, steps: 8, from: [2]}
  turnpike: {model: half, control: u, bounds: [0, 5], maximize: x - u^2, steps: 80, from: [0]}
  saturated: {model: saturating, control: u, bounds: [0, 1], minimize: u, steps: 4, from: [2]}
  tracking: {model: sum, control: u, bounds: [0, 1], maximize: 1 - (u - 0.5 - n/1e7)^2, steps: 4, from: [0]}
claims:
  # x is n*M, so it is 1.2345 at step 3 for M = 0.4115.
  - {id: narrow-caps, optimal_path: {problem: full, phases: [{that: abs(x - 1.2345) > 0.0001}]}, expect: undecided}
  - {id: all-caps, optimal_path: {problem: full, phases: [{that: x < 0.25}, {that: x >= 0.25}]}, expect: confirmed}
  - {id: on-the-cap, optimal_path: {problem: full, phases: [{that: u = M}]}, expect: confirmed}
  # x - 1 shrinks a millionfold at each step, and is never zero.
  - {id: fast, optimal_path: {problem: fast, phases: [{that: x > 1}, {that: x = 1}]}, expect: undecided}
  - {id: late, optimal_path: {problem: fast, over: [5, 8], phases: [{that: x = 1}]}, expect: undecided}
  # u is 1 - 2^(n - 79).
  - {id: early, optimal_path: {problem: turnpike, over: [0, 5], phases: [{that: u = 1}]}, expect: undecided}
  # u is 0, and x is below 1 from step 1 on.
  - {id: at-once, optimal_path: {problem: saturated, phases: [{that: x > 1}, {that: x = 1}]}, expect: undecided}
  # u is 0.5 + n/1e7, where the payoff's moving part is zero but for rounding.
  - {id: drifts, optimal_path: {problem: tracking, phases: [{that: u = 0.5}]}, expect: refuted}
