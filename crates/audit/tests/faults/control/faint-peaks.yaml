# A better control at another peak, whose gain is below the rounding of J.
format: 1
id: faint-peaks
models:
  leak: {state: [x], parameters: [u], map: {x: 0.5*x + u}}
  walk: {state: [x], parameters: [u], map: {x: x + u}}
  pair: {state: [x, y], parameters: [u, v], map: {x: 0.5*x + u, y: 0.5*y + v}}
problems:
  # Each step is convex in u. u = 0 pays 0, and u = 1 pays 0.25^n*(0.5 - n/61), which is negative from n = 31.
  switch: {model: leak, control: u, bounds: [0, 1], maximize: 0.25^n*(u^2 - (0.5 + n/61)*u), steps: 40, from: [0]}
  # The same, but it ends before the switch.
  short: {model: leak, control: u, bounds: [0, 1], maximize: 0.25^n*(u^2 - (0.5 + n/61)*u), steps: 30, from: [0]}
  # The faint steps come first: u = 1 pays 4^n*(n - 2.5)/80.
  early: {model: leak, control: u, bounds: [0, 1], maximize: 4^n*(u^2 - (1 - (n - 2.5)/80)*u), steps: 40, from: [0]}
  # From n = 31 the well at x = 1 pays -0.05*0.25^n, and that at x = -1, four steps away, as much above zero.
  # A first step to x = 0.4 already pays more, -0.0415*0.25^n.
  well:
    model: walk
    control: u
    bounds: [-0.6, 0.6]
    maximize: 0.25^n*(-0.01*(x^2 - 1)^2 + 0.1*max(-1, min(1, 61 - 2*n))*x/(1 + x^2))
    steps: 38
    from: [1]
  # u = 1 throughout. v = 1 pays 1e-9*(0.5 - n/10.5) and v = 0 nothing, so v switches at n = 6.
  scales:
    model: pair
    control: [u, v]
    bounds: [[0, 1], [0, 1]]
    maximize: 1e9*(2*u - u^2) + 1e-9*(v^2 - (0.5 + n/10.5)*v)
    steps: 8
    from: [0, 0]
  # Here v = 1 pays at every step, though v = 0 is a peak too.
  steady:
    model: pair
    control: [u, v]
    bounds: [[0, 1], [0, 1]]
    maximize: 1e9*(2*u - u^2) + 1e-9*(v^2 - (0.5 + n/100)*v)
    steps: 8
    from: [0, 0]
  # No weights, but the peaks all but tie: u = 1 pays 1e-11*(5.5 - n) more than u = 0.
  close: {model: leak, control: u, bounds: [0, 1], maximize: (2*u - 1)^2 + 1e-11*(5.5 - n)*u, steps: 8, from: [0]}
claims:
  - {id: switch, best_constant: {problem: switch, is_optimal: true}, expect: refuted}
  - {id: switch-contrary, best_constant: {problem: switch, is_optimal: false}, expect: confirmed}
  - {id: switch-law, control_law: {problem: switch, costates: [p], printed: 1}, expect: refuted}
  - {id: short, best_constant: {problem: short, is_optimal: true}, expect: confirmed}
  - {id: early, best_constant: {problem: early, is_optimal: false}, expect: confirmed}
  - {id: well, best_constant: {problem: well, is_optimal: false}, expect: confirmed}
  - {id: well-law, control_law: {problem: well, costates: [p], printed: 1 - x}, expect: refuted}
  - {id: scales, best_constant: {problem: scales, is_optimal: false}, expect: confirmed}
  - {id: steady, best_constant: {problem: steady, is_optimal: true}, expect: confirmed}
  - {id: close, best_constant: {problem: close, is_optimal: false}, expect: confirmed}
