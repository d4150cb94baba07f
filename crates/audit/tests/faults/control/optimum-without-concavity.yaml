# Optima that no tangent plane bounds. The values are those of dynamic programming on a grid of 1501 states,
# polished by SciPy's SLSQP.
format: 1
id: optimum-without-concavity
models:
  shift: {state: [x], parameters: [h], map: {x: x + h}}
  allee: {state: [x], parameters: [h], domain: x >= 0, map: {x: x + 1.5*x*(x - 0.2)*(1 - x) - h}}
problems:
  hills: {model: shift, control: h, bounds: [-1, 1], maximize: sin(3*x) - 0.3*h^2 + 0.1*x, steps: 8, from: [0]}
  allee: {model: allee, control: h, bounds: [0, 0.3], maximize: 0.95^n*h, steps: 20, from: [0.5]}
claims:
  - {id: hills, objective: {problem: hills, control: optimal, printed: 7.2897}, expect: confirmed}
  - {id: hills-high, objective: {problem: hills, control: optimal, printed: 7.2899}, expect: refuted}
  - {id: allee, objective: {problem: allee, control: optimal, printed: 1.98}, expect: confirmed}
  - {id: allee-high, objective: {problem: allee, control: optimal, printed: 1.977}, expect: refuted}
