# With a concave cost of ordering, an optimal lot covers a whole number of steps' demand (Wagner and Whitin). In `log`,
# three lots of 2 cost 3 ln 3 + 3*0.27 = 4.105837, and the stock is 1 at three of the seven states. In `root`,
# a lot of 4 costs (2 + 6*0.12)/4 = 0.68 a step, less than one of 3 or 5.
format: 1
id: concave-costs
models:
  stock: {state: [x], parameters: [u], domain: x >= 0, map: {x: x + u - 1}}
problems:
  log: {control: u, bounds: [0, 5], minimize: ln(1 + u) + 0.27*x, steps: 6, from: [0]}
  root: {control: u, bounds: [0, 10], minimize: sqrt(u) + 0.12*x, steps: 8, from: [0]}
claims:
  - {id: best, objective: {problem: log, control: optimal, printed: 4.1058}, expect: confirmed}
  - {id: second-best, objective: {problem: log, control: optimal, printed: 4.1235}, expect: refuted}
  - {id: mean-stock, optimal_path: {problem: log, mean: x, printed: 0.4286}, expect: confirmed}
  - {id: on-cusps, objective: {problem: root, control: optimal, printed: 5.4400}, expect: confirmed}
