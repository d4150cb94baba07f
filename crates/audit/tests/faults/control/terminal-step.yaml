# The last costate is the terminal payoff's slope at n = steps.
format: 1
id: terminal-step
models:
  m: {state: [x], parameters: [h], map: {x: 2.5*x*(1 - x) - h*x}}
problems:
  fixed: {control: h, bounds: [0, 0.6], maximize: d^n*(h*x - h^2), terminal: d^n*x, steps: 20, from: [0.3], with: {d: 0.9}}
  named: {control: h, bounds: [0, 0.6], maximize: h*x - h^2, terminal: exp(-n/10)*x^2, steps: T - 1, from: [0.3], with: {T: 11}}
  open: {control: h, bounds: [0, 0.6], maximize: h*x - h^2, terminal: n*x, steps: T, from: [0.3], unstated: {T: [5, 30]}}
claims:
  - {id: number, adjoint: {problem: fixed, costates: [q], of: x, terminal: true, printed: d^20}, expect: confirmed}
  - {id: step, adjoint: {problem: fixed, costates: [q], of: x, terminal: true, printed: d^n}, expect: confirmed}
  - {id: one-short, adjoint: {problem: fixed, costates: [q], of: x, terminal: true, printed: d^19}, expect: refuted}
  - {id: named, adjoint: {problem: named, costates: [q], of: x, terminal: true, printed: 2*x*exp((1 - T)/10)}, expect: confirmed}
  - {id: typed-in, adjoint: {problem: named, costates: [q], of: x, terminal: true, printed: 2*x/exp(1)}, expect: confirmed}
  - {id: one-long, adjoint: {problem: named, costates: [q], of: x, terminal: true, printed: 2*x*exp(-T/10)}, expect: refuted}
  - {id: open, adjoint: {problem: open, costates: [q], of: x, terminal: true, printed: T}, expect: confirmed}
  - {id: open-wrong, adjoint: {problem: open, costates: [q], of: x, terminal: true, printed: T - 1}, expect: refuted}
