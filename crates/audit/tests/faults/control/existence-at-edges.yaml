# In `poles` the cost rises without bound at u = 0 and x = 0. In `slack` the optimum has u = 1/4 and y = 3/4. In `single`
# only u = 0.1 is feasible. In `past-pole` the cost falls without bound as u rises to 1/2. In `gap` the controls
# form two closed pieces; in `open-gap` the best value needs u = 0.4, which is left out.
format: 1
id: existence-at-edges
models:
  cake: {state: [x], parameters: [u], domain: x > 0, map: {x: x - u}}
  eaten: {state: [x, y], parameters: [u], domain: x > 0 and y < 0.8, map: {x: x - u, y: y + u}}
  closed: {state: [x], parameters: [u], domain: x >= 0, map: {x: x - u}}
problems:
  poles: {model: cake, control: u, bounds: [0, 1], minimize: 1/u, terminal: 1/x, steps: 3, from: [1]}
  slack: {model: eaten, control: u, bounds: [0, 1], maximize: ln(u), terminal: ln(x), steps: 3, from: [1, 0]}
  single: {model: closed, control: u, bounds: [0.1, 1], maximize: sqrt(u), steps: 10, from: [1]}
  past-pole: {model: closed, control: u, bounds: [0, 1], minimize: 1/(u - 0.5), steps: 1, from: [2]}
  gap: {model: closed, control: u, bounds: [0, 1], assume: u <= 0.4 or u >= 0.6, minimize: (u - 0.45)^2, steps: 2, from: [3]}
  open-gap: {model: closed, control: u, bounds: [0, 1], assume: u < 0.4 or u >= 0.6, minimize: (u - 0.45)^2, steps: 2, from: [3]}
claims:
  - {id: gap, optimum_exists: {problem: gap}, expect: confirmed}
  - {id: open-gap, optimum_exists: {problem: open-gap}, expect: undecided}
  - {id: poles, optimum_exists: {problem: poles}, expect: confirmed}
  - {id: slack, optimum_exists: {problem: slack}, expect: confirmed}
  - {id: single, optimum_exists: {problem: single}, expect: confirmed}
  - {id: past-pole, optimum_exists: {problem: past-pole}, expect: undecided}
