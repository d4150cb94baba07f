# A law without costates is judged beside the best control, at every step and within that path's errors.
format: 1
id: feedback-laws
models:
  cake: {state: [x], parameters: [u], map: {x: 1.05*(x - u)}, domain: x >= 0}
  half: {state: [x], parameters: [u], map: {x: x/2 + u}}
  sum: {state: [x], parameters: [u], map: {x: x + u}}
problems:
  cake: {model: cake, control: u, bounds: [0, 10], maximize: 0.9^n*ln(u), steps: 10, from: [1]}
  shifted: {model: sum, control: u, bounds: [-5, 5], minimize: (x - 1e9)^2 + 2*u^2, terminal: 2*(x - 1e9)^2, steps: 10, from: [1e9 + 1]}
  late: {model: half, control: u, bounds: [0, 1], maximize: 0.3^n*(x - u^2), steps: 30, from: [0]}
  wells: {model: sum, control: u, bounds: [-3, 3], minimize: u^2, terminal: (x^2 - 1)^2, steps: 4, from: [0]}
claims:
  # With a logarithm, each step eats its share of the weights that remain.
  - {id: cake, control_law: {problem: cake, costates: [p], printed: "0.1*x/(1 - 0.9^(10 - n))"}, expect: confirmed}
  - {id: cake-endless, control_law: {problem: cake, costates: [p], printed: "0.1*x"}, expect: refuted}
  # Riccati's equation has the fixed point 2, which gives the gain 1/2 at any origin.
  - {id: shifted, control_law: {problem: shifted, costates: [p], printed: "-(x - 1e9)/2"}, expect: confirmed}
  # u = (3/17)(1 - 0.15^(29 - n)), which is 0.15 at step 28.
  - {id: late, control_law: {problem: late, costates: [p], printed: "3/17"}, expect: refuted}
  # Even steps to either root of x^2 = 7/8 are optimal.
  - {id: upper-well, control_law: {problem: wells, costates: [p], printed: "(sqrt(7/8) - x)/(4 - n)"}, expect: confirmed}
  - {id: lower-well, control_law: {problem: wells, costates: [p], printed: "(-sqrt(7/8) - x)/(4 - n)"}, expect: confirmed}
  # The state stays positive, so the logarithm never has a value.
  - {id: void, adjoint: {problem: late, costates: [p], of: x, printed: 0.3^n + p/2 + 0*ln(-1 - x)}, expect: undecided}
