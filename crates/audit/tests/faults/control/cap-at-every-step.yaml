# Step 5 alone forces M <= 0.5. The best control is u = M, so x ends at J = 10*M, which is at most 5.
format: 1
id: cap-at-every-step
models:
  m: {state: [x], parameters: [u], map: {x: x + u}}
problems:
  fill: {control: u, bounds: [0, M], maximize: u, steps: 10, from: [0], assume: 0 < M <= 0.5 + abs(n - 5), unstated: {M: [0, 1]}}
claims:
  - {id: stays-low, optimal_path: {problem: fill, max: x, below: 5.1}, expect: confirmed}
  - {id: out-of-reach, objective: {problem: fill, control: optimal, printed: 8.000}, expect: refuted}
