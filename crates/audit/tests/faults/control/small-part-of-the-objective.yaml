# What the controls move may be a small part of J. With x' = x/2 + u and the payoff x - u^2, a unit of u at step n
# earns 1 + 1/2 + ... over the later steps, so in five steps u = 15/16, 7/8, 3/4, 1/2, 0 and J = 2.45703125. The best
# constant is their mean, 0.6125. A constant added to the payoff changes neither. With the discount 0.8^n the unit
# earns 0.8/(1 - 0.4), so u = 2/3 until near the end, and the last u is 0. Four equal shares are best for sqrt(u).
format: 1
id: small-part-of-the-objective
models:
  half: {state: [x], parameters: [u], map: {x: x/2 + u}}
  double: {state: [x], parameters: [u], map: {x: 2*x + u}}
  cake: {state: [x], parameters: [u], domain: x >= 0, map: {x: x - u}}
problems:
  offset: {model: half, control: u, bounds: [0, 1], maximize: 1e9 + x - u^2, steps: 5, from: [0]}
  level: {model: half, control: u, bounds: [0, 1], maximize: 1e9 + 0.6*u - u^2, steps: 5, from: [0]}
  growth: {model: double, control: u, bounds: [0, 1], maximize: x - 3*u^2, steps: 40, from: [1]}
  late: {model: half, control: u, bounds: [0, 2], maximize: 0.8^n*(x - u^2), steps: 200, from: [0]}
  shares: {model: cake, control: u, bounds: [0, 1], maximize: 1e8 + sqrt(u), steps: 4, from: [1]}
claims:
  - {id: said-constant, best_constant: {problem: offset, is_optimal: true}, expect: refuted}
  - {id: changes, best_constant: {problem: offset, is_optimal: false}, expect: confirmed}
  - {id: level, best_constant: {problem: offset, level: 0.61250}, expect: confirmed}
  - {id: level-wrong, best_constant: {problem: offset, level: 0.61255}, expect: refuted}
  - {id: greatest, optimal_path: {problem: offset, max: u, printed: 0.9375}, expect: confirmed}
  - {id: greatest-wrong, optimal_path: {problem: offset, max: u, printed: 0.9372}, expect: refuted}
  - {id: optimum, objective: {problem: offset, control: optimal, printed: 5000000002.457}, expect: confirmed}
  - {id: optimum-wrong, objective: {problem: offset, control: optimal, printed: 5000000002.400}, expect: refuted}
  - {id: is-constant, best_constant: {problem: level, is_optimal: true}, expect: confirmed}
  - {id: last-steps-differ, best_constant: {problem: growth, is_optimal: true}, expect: refuted}
  - {id: late-steps-differ, best_constant: {problem: late, is_optimal: true}, expect: refuted}
  - {id: late-level, optimal_path: {problem: late, min: u, over: [150, 160], printed: 0.6667}, expect: confirmed}
  - {id: never-stops, optimal_path: {problem: late, min: u, above: 0.3}, expect: refuted}
  - {id: on-the-edge, optimal_path: {problem: shares, max: u, printed: 0.250}, expect: confirmed}
