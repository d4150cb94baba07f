# The costates are 3/2, 1 and 0, so the best controls are 3/4, 1/2 and 0, each cut off at its bounds.
# J is 13/16 for a cap from 3/4, and 5*M/2 - 2*M^2 for one up to 1/2.
format: 1
id: admissible-caps
models:
  half: {state: [x], parameters: [u], map: {x: x/2 + u}}
  floor: {state: [x], parameters: [u], map: {x: x/2 + u}, domain: x >= n/1000}
problems:
  open: {model: half, control: u, bounds: [0, M], maximize: x - u^2, steps: 3, from: [0], unstated: {M: [0, 1000]}, assume: 0 < M < 0.5}
  closed: {model: half, control: u, bounds: [0, M], maximize: x - u^2, steps: 3, from: [0], unstated: {M: [0, 1000]}, assume: M <= 0.6}
  pieces: {model: half, control: u, bounds: [0, M], maximize: x - u^2, steps: 3, from: [0], unstated: {M: [0, 100]}, assume: 0.001 <= M <= 0.01 or M >= 2}
  whole: {model: half, control: u, bounds: [0, M/10], maximize: x - u^2, steps: 3, from: [0], unstated: {M: [1, 8]}, integers: [M]}
  none: {model: half, control: u, bounds: [0, M], maximize: x - u^2, steps: 3, from: [0], unstated: {M: [0, 1]}, assume: M > 2}
  floor: {model: floor, control: u, bounds: [0, M], maximize: x - u^2, steps: 3, from: [0], unstated: {M: [0, 3]}, assume: M > 0}
  lower: {model: half, control: u, bounds: [M, 2], maximize: x - u^2, steps: 3, from: [0], unstated: {M: [0, 3]}}
  falling: {model: half, control: u, bounds: [0, 1 - M], maximize: x - u^2, steps: 3, from: [0], unstated: {M: [0, 0.9]}}
claims:
  - {id: out-of-reach, objective: {problem: open, control: optimal, printed: 0.8125}, expect: refuted}
  # M = 0.499 gives it.
  - {id: next-to-the-end, objective: {problem: open, control: optimal, printed: 0.749498}, expect: undecided}
  - {id: below-the-end, optimal_path: {problem: open, max: u, below: 0.5}, expect: confirmed}
  - {id: up-to-the-end, optimal_path: {problem: open, max: u, below: 0.499999999}, expect: undecided}
  - {id: positive, optimal_path: {problem: open, max: u, above: 0}, expect: confirmed}
  - {id: small, optimal_path: {problem: open, max: u, above: 1e-12}, expect: undecided}
  - {id: small-phase, optimal_path: {problem: open, phases: [{that: u > 1e-10}, {that: u = 0}]}, expect: undecided}
  - {id: on-the-edge, optimal_path: {problem: closed, max: u, below: 0.6}, expect: undecided}
  - {id: past-the-edge, optimal_path: {problem: closed, max: u, below: 0.601}, expect: confirmed}
  - {id: narrow-piece, optimal_path: {problem: pieces, max: u, above: 0.5}, expect: undecided}
  - {id: in-the-gap, optimal_path: {problem: pieces, min: abs(u - 0.2), above: 0.1}, expect: confirmed}
  - {id: tenths, optimal_path: {problem: whole, min: abs(u - 0.35), above: 0.04}, expect: confirmed}
  - {id: no-cap, optimum_exists: {problem: none}, expect: undecided}
  # No control is feasible for M < 0.001.
  - {id: too-tight, optimum_exists: {problem: floor}, expect: undecided}
  # A lower bound above 2 poses no problem.
  - {id: in-order, optimal_path: {problem: lower, max: u, below: 2.1}, expect: confirmed}
  # The first control is 0.3 at M = 0.7.
  - {id: falling, optimal_path: {problem: falling, min: abs(u - 0.3), above: 0.01}, expect: undecided}
