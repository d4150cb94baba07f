# In `effort`, a huge constant takes the whole stock at once, for J = 1, but u = 0.49384 gives 2.192066. In `needle`,
# u = 0.71234 earns 2 - 0.41234^2 = 1.83 a step. In `afar`, J = 2 v^2 + (1/4 + 3 v/2)^2 with v = u - 1e6 is least at
# v = -3/34, though the rounding of the state hides that in J.
format: 1
id: narrow-peaks
models:
  fish: {state: [x], parameters: [u], map: {x: 2*x/(1 + x)*exp(-u)}}
  sum: {state: [x], parameters: [u], map: {x: x + u}}
  afar: {state: [x], parameters: [u], map: {x: 1e9 + 0.5*(x - 1e9) + u - 1e6}}
problems:
  effort: {model: fish, control: u, bounds: [0, 1e6], maximize: 2*x/(1 + x)*(1 - exp(-u)), steps: 10, from: [1]}
  needle: {model: sum, control: u, bounds: [0, 1], maximize: 2*exp(-(1e5*(u - 0.71234))^2) - (u - 0.3)^2, steps: 2, from: [0]}
  afar: {model: afar, control: u, bounds: [999999, 1000001], minimize: (u - 1e6)^2, terminal: (x - 1e9)^2, steps: 2, from: [1e9 + 1]}
claims:
  - {id: plateau, best_constant: {problem: effort, objective: 1.0000}, expect: refuted}
  - {id: peak, best_constant: {problem: effort, objective: 2.1921}, expect: confirmed}
  - {id: broad-peak, objective: {problem: needle, control: optimal, printed: 0.000}, expect: refuted}
  - {id: level, best_constant: {problem: afar, level: 999999.91176}, expect: confirmed}
