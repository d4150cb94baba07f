# `faint`: u = 0.5 + 1e-6*(1 - 0.5^(7 - n)), whatever constant is added. `sine`: sin(pi*n) = 0, so J = 1 + 0.1*u_1*x_1 <= 1.11.
# `afar`: Riccati's recursion for x' = x + u with the cost x^2 + u^2 gives 21/13 = 1.61538462 in four steps, at any origin.
# `growth`: the best saving rates are 1/3 and 0, so J = ln(2/3) + ln(1/3)/2 = -0.9547713.
# The cake's optimum exists with ln(x) at the end; without it the best value needs x = 0, which is forbidden.
format: 1
id: rounding-and-logarithms
models:
  half: {state: [x], parameters: [u], map: {x: x/2 + u}}
  grow: {state: [x], parameters: [u], map: {x: x*(1 + 0.1*u)}}
  sum: {state: [x], parameters: [u], map: {x: x + u}}
  capital: {state: [k], parameters: [u], map: {k: u*k^0.5}}
  cake: {state: [x], parameters: [u], domain: x > 0, map: {x: x - u}}
problems:
  faint: {model: half, control: u, bounds: [0, 1], maximize: 1e6 + u - u^2 + 1e-6*x, steps: 8, from: [1]}
  sine: {model: grow, control: u, bounds: [0, 1], maximize: x*(-1)^n + u*sqrt(abs(sin(pi*n))), steps: 3, from: [1]}
  afar: {model: sum, control: u, bounds: [-5, 5], minimize: (x - 1e9)^2 + u^2, steps: 4, from: [1e9 + 1]}
  growth: {model: capital, control: u, bounds: [0, 1], maximize: ln((1 - u)*k^0.5), steps: 2, from: [1]}
  bequest: {model: cake, control: u, bounds: [0, 1], maximize: ln(u), terminal: ln(x), steps: 5, from: [1]}
  eaten: {model: cake, control: u, bounds: [0, 1], maximize: ln(u), steps: 5, from: [1]}
claims:
  - {id: said-constant, best_constant: {problem: faint, is_optimal: true}, expect: refuted}
  - {id: float-digits, objective: {problem: sine, control: optimal, printed: 1.11000003}, expect: undecided}
  - {id: afar, objective: {problem: afar, control: optimal, printed: 1.6153846}, expect: confirmed}
  - {id: afar-wrong, objective: {problem: afar, control: optimal, printed: 1.6153843}, expect: refuted}
  - {id: growth-wrong, objective: {problem: growth, control: optimal, printed: -0.9547710}, expect: refuted}
  - {id: exists, optimum_exists: {problem: bequest}, expect: confirmed}
  - {id: only-approached, optimum_exists: {problem: eaten}, expect: undecided}
