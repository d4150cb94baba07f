# The problem separates: step n maximises u^3/3 - 2u^2 + (1.9 + p)u, with p = 1.875 at n = 0. There the bound u = 3 gives
# 2.325, and the peak at u = 1.5257 only 2.2878. At the later steps the peak wins, and J = 7.937466.
format: 1
id: beyond-a-valley
models:
  leak: {state: [x], parameters: [u], map: {x: 0.5*x + u}}
problems:
  cubic: {control: u, bounds: [0, 3], maximize: x + u^3/3 - 2*u^2 + 1.9*u, steps: 5, from: [0]}
claims:
  - {id: first-is-full, optimal_path: {problem: cubic, max: u, above: 2.5}, expect: confirmed}
  - {id: lesser-optimum, objective: {problem: cubic, control: optimal, printed: 7.9003}, expect: refuted}
