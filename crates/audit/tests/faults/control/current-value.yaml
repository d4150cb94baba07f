# With p_n = D(n) q_n and b = D(n + 1)/D(n), the adjoint p_n = D(n) g_x + p_(n+1) f_x becomes
# q_n = g_x + b q_(n+1) f_x, the law follows from g_u + b q f_u = 0, and q_T is the terminal slope over D(T).
# With p_(n+1) = D(n) q instead, b moves in front of the whole adjoint and leaves the law.
format: 1
id: current-value
models:
  stock: {state: [x], parameters: [r, h], map: {x: r*x*(1 - x) - h*x}}
  cake: {state: [x], parameters: [c], domain: x >= 0, map: {x: 1.02*x - c}}
  pair: {state: [x, y], parameters: [h], map: {x: x*(2 - x - y), y: 1.5*x*y - h*y}}
problems:
  power: {model: stock, control: h, bounds: [0, 0.6], maximize: d^n*(h*x - h^2), terminal: d^n*x^2, steps: 12, from: [0.3], with: {r: 2.5, d: 0.9}}
  rate: {model: stock, control: h, bounds: [0, 0.6], maximize: (h*x - h^2)/(1 + i)^n, steps: 12, from: [0.3], with: {r: 2.5, i: 0.05}}
  exponential: {model: stock, control: h, bounds: [0, 0.6], minimize: exp(-delta*n)*h^2 - h*x*exp(-delta*n), steps: 12, from: [0.3], with: {r: 2.5, delta: 0.1}}
  priced: {model: stock, control: h, bounds: [0, 0.6], maximize: 0.9^n*1.02^n*(h*x - h^2), steps: 12, from: [0.3], with: {r: 2.5}}
  adopted: {model: stock, control: h, bounds: [0, 0.6], maximize: d^n*(h*x - h^2), steps: 12, from: [0.3], with: {r: 2.5, d: 0.9}}
  both: {model: stock, control: h, bounds: [0, 0.6], maximize: d^n*(h*x - h^2), steps: 12, from: [0.3], with: {r: 2.5, d: 0.9}}
  eating: {model: cake, control: c, bounds: [0, 1], maximize: 0.95^n*ln(c), steps: 8, from: [1]}
  prey: {model: pair, control: h, bounds: [0, 0.3], maximize: (1/1.1)^(n + 1)*(h*y - h^2), steps: 8, from: [0.6, 0.3]}
claims:
  - {id: power, adjoint: {problem: power, costates: [q], of: x, printed: h + d*q*(r - 2*r*x - h)}, expect: reconstructed}
  - {id: present, adjoint: {problem: power, costates: [q], of: x, printed: d^n*h + q*(r - 2*r*x - h)}, expect: confirmed}
  - {id: lagged, adjoint: {problem: power, costates: [q], of: x, printed: d*(h + q*(r - 2*r*x - h))}, expect: reconstructed}
  - {id: undiscounted, adjoint: {problem: power, costates: [q], of: x, printed: h + q*(r - 2*r*x - h)}, expect: refuted}
  - {id: twice, adjoint: {problem: power, costates: [q], of: x, printed: h + d^2*q*(r - 2*r*x - h)}, expect: refuted}
  - {id: last, adjoint: {problem: power, costates: [q], of: x, terminal: true, printed: 2*x}, expect: reconstructed}
  - {id: last-halved, adjoint: {problem: power, costates: [q], of: x, terminal: true, printed: x}, expect: refuted}
  - {id: slope, adjoint: {problem: power, costates: [q], of: h, printed: x - 2*h - d*q*x}, expect: reconstructed}
  - {id: law, control_law: {problem: power, costates: [q], printed: "min(0.6, max(0, x*(1 - d*q)/2))"}, expect: reconstructed}
  - {id: law-divided, control_law: {problem: power, costates: [q], printed: "min(0.6, max(0, x*(1 - q/d)/2))"}, expect: refuted}
  - {id: law-present, control_law: {problem: power, costates: [q], printed: "min(0.6, max(0, x*(1 - q/d^n)/2))"}, expect: confirmed}
  - {id: rate, adjoint: {problem: rate, costates: [q], of: x, printed: h + q*(r - 2*r*x - h)/(1 + i)}, expect: reconstructed}
  - {id: rate-inverted, adjoint: {problem: rate, costates: [q], of: x, printed: h + q*(r - 2*r*x - h)*(1 + i)}, expect: refuted}
  - {id: exponential, adjoint: {problem: exponential, costates: [q], of: x, printed: exp(-delta)*q*(r - 2*r*x - h) - h}, expect: reconstructed}
  - {id: exponential-first-order, adjoint: {problem: exponential, costates: [q], of: x, printed: (1 - delta)*q*(r - 2*r*x - h) - h}, expect: refuted}
  - {id: growing-price, adjoint: {problem: priced, costates: [q], of: x, printed: 1.02^n*h + 0.9*q*(2.5 - 5*x - h)}, expect: reconstructed}
  - {id: eating, control_law: {problem: eating, costates: [q], printed: 1/(0.95*q)}, expect: reconstructed}
  - {id: eating-present, control_law: {problem: eating, costates: [q], printed: 0.95^n/q}, expect: confirmed}
  - {id: eating-inverted, control_law: {problem: eating, costates: [q], printed: 0.95/q}, expect: refuted}
  - {id: two-states, adjoint: {problem: prey, costates: [p, q], of: y, printed: h + (q*(1.5*x - h) - p*x)/1.1}, expect: reconstructed}

  # A right Hamiltonian fixes the convention for the formulas with the same costates, and only for those.
  - {id: hamiltonian, hamiltonian: {problem: adopted, costates: [q], printed: h*x - h^2 + d*q*(r*x*(1 - x) - h*x)}, expect: confirmed}
  - {id: adopted, adjoint: {problem: adopted, costates: [q], of: x, printed: h + d*q*(r - 2*r*x - h)}, expect: confirmed}
  - {id: adopted-law, control_law: {problem: adopted, costates: [q], printed: x*(1 - d*q)/2}, expect: confirmed}
  - {id: against-adopted, control_law: {problem: adopted, costates: [q], printed: x*(1 - q)/2}, expect: refuted}
  - {id: present-hamiltonian, hamiltonian: {problem: both, costates: [p], printed: d^n*(h*x - h^2) + p*(r*x*(1 - x) - h*x)}, expect: confirmed}
  - {id: renamed, adjoint: {problem: both, costates: [q], of: x, printed: h + d*q*(r - 2*r*x - h)}, expect: reconstructed}
  - {id: lagrangian, hamiltonian: {problem: adopted, costates: [m], printed: d^n*(h*x - h^2 + d*m*(r*x*(1 - x) - h*x - x))}, expect: confirmed}
  - {id: wrong-hamiltonian, hamiltonian: {problem: both, costates: [w], printed: d*(h*x - h^2) + w*(r*x*(1 - x) - h*x)}, expect: refuted}
