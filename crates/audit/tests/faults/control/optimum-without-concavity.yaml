# Optima that no tangent plane bounds. The values are those of dynamic programming on a grid of 1501 states,
# polished by SciPy's SLSQP. Each step of `narrow` earns at most 4/e^2, at h = 2, and each of `entropy` 1/e.
format: 1
id: optimum-without-concavity
models:
  shift: {state: [x], parameters: [h], map: {x: x + h}}
  allee: {state: [x], parameters: [h], domain: x >= 0, map: {x: x + 1.5*x*(x - 0.2)*(1 - x) - h}}
  runaway: {state: [x, z], parameters: [h], map: {x: x + h, z: z^2 + 2}}
problems:
  narrow: {model: shift, control: h, bounds: [0, 1e6], maximize: h^2*exp(-h) + h/(1e6 + h), steps: 4, from: [0]}
  entropy: {model: runaway, control: h, bounds: [0, 1], maximize: -h*ln(h), steps: 14, from: [0, 3]}
  hills: {model: shift, control: h, bounds: [-1, 1], maximize: sin(3*x) - 0.3*h^2 + 0.1*x, steps: 8, from: [0]}
  allee: {model: allee, control: h, bounds: [0, 0.3], maximize: 0.95^n*h, steps: 20, from: [0.5]}
claims:
  - {id: hills, objective: {problem: hills, control: optimal, printed: 7.2897}, expect: confirmed}
  - {id: hills-high, objective: {problem: hills, control: optimal, printed: 7.2899}, expect: refuted}
  - {id: allee, objective: {problem: allee, control: optimal, printed: 1.98}, expect: confirmed}
  - {id: allee-high, objective: {problem: allee, control: optimal, printed: 1.977}, expect: refuted}
  - {id: narrow, objective: {problem: narrow, control: optimal, printed: 2.1654}, expect: confirmed}
  - {id: at-the-far-bound, objective: {problem: narrow, control: optimal, printed: 2.0000}, expect: refuted}
  # z overflows, but bears on nothing.
  - {id: entropy, objective: {problem: entropy, control: optimal, printed: 5.1503}, expect: confirmed}
  - {id: entropy-high, objective: {problem: entropy, control: optimal, printed: 5.1505}, expect: refuted}
  - {id: beside-overflow, adjoint: {problem: entropy, costates: [p, q], of: h, printed: p - ln(h)}, expect: refuted}
