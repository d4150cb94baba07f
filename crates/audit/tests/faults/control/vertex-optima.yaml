# A knapsack problem: the cost of a fractional u makes nearly every pattern of 0 and 1 a local optimum. Listing all 2^20
# gives 55.205044, at 10100111100001111110; another pattern gives 55.15156.
format: 1
id: vertex-optima
models:
  m: {state: [x], parameters: [u], map: {x: x + u*(5 + 4*sin(7*n))}}
problems:
  pack: {control: u, bounds: [0, 1], maximize: u*(6 + 4*sin(7*n)) - 1000*u*(1 - u), terminal: '-5*max(0, x - 43.21)', steps: 20, from: [0]}
claims:
  - {id: runner-up, objective: {problem: pack, control: optimal, printed: 55.15156}, expect: refuted}
  - {id: best, objective: {problem: pack, control: optimal, printed: 55.20504}, expect: confirmed}
