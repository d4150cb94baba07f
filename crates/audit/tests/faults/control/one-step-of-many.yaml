# The weight is 1 except at n = 1235, where it is 2. A formula without it is wrong at that step alone: in `state` the
# adjoint is 4*x + 0.8*p there, with x > 0; in `effort` the best u is 1 - p/40, with p about 5.
format: 1
id: one-step-of-many
models:
  m: {state: [x], parameters: [u], map: {x: 0.8*x + u}}
problems:
  state: {control: u, bounds: [0, 1], minimize: '(1 + max(0, 1 - abs(n - 1235)))*x^2 + (u - 1)^2', steps: 1500, from: [1]}
  effort: {control: u, bounds: [0, 1], minimize: 'x + (1 + max(0, 1 - abs(n - 1235)))*10*(u - 1)^2', steps: 1500, from: [1]}
  before: {control: u, bounds: [0, 1], minimize: '(1 + max(0, 1 - abs(n - 1235)))*x^2 + (u - 1)^2', steps: 100, from: [1]}
claims:
  - {id: adjoint, adjoint: {problem: state, costates: [p], of: x, printed: 2*x + 0.8*p}, expect: refuted}
  - {id: law, control_law: {problem: effort, costates: [q], printed: 1 - q/20}, expect: refuted}
  - {id: never-reached, adjoint: {problem: before, costates: [p], of: x, printed: 2*x + 0.8*p}, expect: confirmed}
