# Only the states and costates of feasible paths can refute a formula. In cake eating the costate is constant:
# the terminal slope, or the multiplier of x >= 0. It is positive, and the marginal utility equals it.
format: 1
id: values-that-occur
models:
  cake: {state: [x], parameters: [c], domain: x >= 0, map: {x: x - c}}
  growth: {state: [k], parameters: [c], domain: k > 0, map: {k: k^0.3 - c}}
  shift: {state: [x], parameters: [u], map: {x: x + u}}
  closed: {state: [S, I], parameters: [u], map: {S: S - S*I/2 + u*I, I: I + S*I/2 - u*I}}
  counted: {state: [x, y], parameters: [u], map: {x: x + u, y: y/2 + x}}
  chaos: {state: [x], parameters: [h], map: {x: x*exp(3.2*(1 - x) - h)}}
problems:
  far: {model: shift, control: u, bounds: [-1, 1], minimize: (x - 1e6)^2 + u^2, steps: 4, from: [1000002]}
  log: {model: cake, control: c, bounds: [0.001, 1], maximize: ln(c), terminal: ln(x), steps: 4, from: [1]}
  root: {model: cake, control: c, bounds: [0, 1], maximize: sqrt(c), terminal: sqrt(x), steps: 3, from: [1]}
  eaten: {model: cake, control: c, bounds: [0, 1], maximize: ln(c), steps: 5, from: [1]}
  power: {model: cake, control: c, bounds: [0, 1], maximize: c^(1 - g)/(1 - g), steps: 5, from: [1], with: {g: 0.7}}
  saving: {model: growth, control: c, bounds: [0.001, 2], maximize: ln(c), terminal: ln(k), steps: 5, from: [0.5]}
  rising: {model: shift, control: u, bounds: [0, 1], minimize: abs(x) + (u - 1)^2, steps: 4, from: [1]}
  dented: {model: shift, control: u, bounds: [-9, 9], minimize: -u^2/10, terminal: x^2, steps: 1, from: [1]}
  epidemic: {model: closed, control: u, bounds: [0, 0.5], minimize: I + u^2, steps: 8, from: [0.9, 0.1]}
  idle: {model: counted, control: u, bounds: [-1, 1], minimize: x^2 + u^2, steps: 4, from: [1, 0]}
  chaotic: {model: chaos, control: h, bounds: [0, 0.02], maximize: h*x - h^2, steps: 300, from: [0.5]}
claims:
  - {id: log, control_law: {problem: log, costates: [p], printed: 1/p}, expect: confirmed}
  - {id: log-cut, control_law: {problem: log, costates: [p], printed: "min(1, max(0.001, 1/p))"}, expect: confirmed}
  - {id: log-within-stock, control_law: {problem: log, costates: [p], printed: "min(x, 1/p)"}, expect: confirmed}
  - {id: log-doubled, control_law: {problem: log, costates: [p], printed: 2/p}, expect: refuted}
  - {id: log-inverted, control_law: {problem: log, costates: [p], printed: p}, expect: refuted}
  - {id: root, control_law: {problem: root, costates: [p], printed: 1/(4*p^2)}, expect: confirmed}
  - {id: root-capped, control_law: {problem: root, costates: [p], printed: "min(1, 1/(4*p^2))"}, expect: confirmed}
  - {id: root-wrong, control_law: {problem: root, costates: [p], printed: 1/(2*p^2)}, expect: refuted}
  - {id: eaten, control_law: {problem: eaten, costates: [p], printed: "min(1, 1/p)"}, expect: confirmed}
  - {id: eaten-wrong, control_law: {problem: eaten, costates: [p], printed: 1/sqrt(p)}, expect: refuted}
  - {id: eaten-adjoint, adjoint: {problem: eaten, costates: [p], of: x, printed: 0.9*p}, expect: refuted}
  - {id: power, control_law: {problem: power, costates: [p], printed: p^(-1/g)}, expect: confirmed}
  - {id: power-wrong, control_law: {problem: power, costates: [p], printed: p^(-g)}, expect: refuted}
  - {id: saving, control_law: {problem: saving, costates: [p], printed: "min(2, max(0.001, 1/p))"}, expect: confirmed}
  - {id: saving-wrong-step, control_law: {problem: saving, costates: [p], current: [q], printed: 1/q}, expect: refuted}

  # Equal shares are optimal, which a feedback can say without any costate.
  - {id: feedback, control_law: {problem: eaten, costates: [p], printed: x/(5 - n)}, expect: confirmed}
  - {id: feedback-wrong, control_law: {problem: eaten, costates: [p], printed: x/(6 - n)}, expect: refuted}
  # (1 + u)^2 - u^2/10 is least at u = -10/9 = 5p, although the Hamiltonian is greatest there.
  - {id: only-stationary, control_law: {problem: dented, costates: [p], printed: 5*p}, expect: confirmed}

  # x stays above 1, and S + I stays 1.
  - {id: one-side-of-a-kink, adjoint: {problem: rising, costates: [p], of: x, printed: 1 + p}, expect: confirmed}
  - {id: conserved, adjoint: {problem: epidemic, costates: [p, q], of: S, printed: p + (q - p)*(1 - S)/2}, expect: confirmed}
  - {id: not-conserved, adjoint: {problem: epidemic, costates: [p, q], of: S, printed: p + (q - p)*S/2}, expect: refuted}
  # y never reaches the payoff, so its costate is zero.
  - {id: idle-dropped, adjoint: {problem: idle, costates: [p, q], of: x, printed: 2*x + p}, expect: confirmed}
  - {id: idle-misprinted, adjoint: {problem: idle, costates: [p, q], of: x, printed: 2*x + p - q}, expect: undecided}
  - {id: chaotic, adjoint: {problem: chaotic, costates: [p], of: x, printed: h + p*exp(3.2*(1 - x) - h)}, expect: refuted}
  - {id: small-beside-large, adjoint: {problem: far, costates: [p], of: x, printed: 1.000000001*p + 2*x - 2e6}, expect: refuted}
