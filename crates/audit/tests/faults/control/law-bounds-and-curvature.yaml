# For h*x - c*h^2 the Hamiltonian is best at x*(1 - p)/(2*c), cut to the bounds. At the last step p = 0 and
# x is near 0.4, so the cap 0.6 binds there and the cap 1e6 does not; after a crash p exceeds 1.
format: 1
id: law-bounds-and-curvature
models:
  m: {state: [x], parameters: [r, h, c], domain: x > 0, map: {x: r*x*(1 - x) - h*x}}
  two: {state: [x], parameters: [u, v], map: {x: x + u + v}}
  shift: {state: [x], parameters: [u], map: {x: x + u}}
problems:
  regulator: {model: shift, control: u, bounds: [-10, 10], minimize: x^2 + u^2, steps: 4, from: [5]}
  capped: {model: m, control: h, bounds: [0, 0.6], maximize: h*x - c*h^2, steps: 12, from: [0.3], with: {r: 2.5, c: 0.2}}
  wide: {model: m, control: h, bounds: [0, 1e6], maximize: h*x - c*h^2, steps: 12, from: [0.3], with: {r: 2.5, c: 0.2}}
  convex: {model: m, control: h, bounds: [0, 0.6], maximize: h*x + c*x*h^2, steps: 12, from: [0.3], with: {r: 2.5, c: 0.2}}
  worst: {model: m, control: h, bounds: [0, 0.6], minimize: h*x - c*h^2, steps: 12, from: [0.3], with: {r: 2.5}, unstated: {c: [0.1, 1]}}
  quartic: {model: two, control: [u, v], bounds: [-2, 2], maximize: x + u^4/4 - v^2, steps: 3, from: [0]}
  saddle: {model: two, control: [u, v], bounds: [-9, 9], minimize: u^2 - 3*u*v + v^2 + x, steps: 3, from: [0]}
  lopsided: {model: two, control: [u, v], bounds: [[-9, 9], [-0.5, 9]], minimize: u^2 + u*v + v^2, terminal: x^2, steps: 1, from: [7]}
claims:
  - {id: scaled, control_law: {problem: capped, costates: [p], printed: "min(1.2*c, max(0, x*(1 - p)))/(2*c)"}, expect: confirmed}
  - {id: by-abs, control_law: {problem: capped, costates: [p], printed: "min(0.6, (abs(x*(1 - p)) + x*(1 - p))/(4*c))"}, expect: confirmed}
  - {id: uncut, control_law: {problem: capped, costates: [p], printed: x*(1 - p)/(2*c)}, expect: confirmed}
  - {id: cap-too-high, control_law: {problem: capped, costates: [p], printed: "min(1.8*c, max(0, x*(1 - p)))/(2*c)"}, expect: refuted}
  - {id: cap-too-low, control_law: {problem: capped, costates: [p], printed: "min(c, max(0, x*(1 - p)))/(2*c)"}, expect: refuted}
  - {id: cap-missing, control_law: {problem: capped, costates: [p], printed: "max(0, x*(1 - p)/(2*c))"}, expect: refuted}
  - {id: abs, control_law: {problem: capped, costates: [p], printed: "abs(x*(1 - p))/(2*c)"}, expect: refuted}
  - {id: abs-capped, control_law: {problem: capped, costates: [p], printed: "min(0.6, abs(x*(1 - p))/(2*c))"}, expect: refuted}
  # The optimal u stays above -4, but other feasible paths need the whole range.
  - {id: cut-beyond-the-optimum, control_law: {problem: regulator, costates: [p], printed: "max(-5, min(10, -p/2))"}, expect: refuted}
  - {id: slightly-off, control_law: {problem: capped, costates: [p], printed: 2.50001*x*(1 - p)}, expect: refuted}
  - {id: cap-never-needed, control_law: {problem: wide, costates: [p], printed: "max(0, x*(1 - p)/(2*c))"}, expect: confirmed}
  - {id: one-sided-wrong, control_law: {problem: wide, costates: [p], printed: "max(0, x*(1 - p)/c)"}, expect: refuted}

  # Each gives a stationary point that is not the best.
  - {id: convex, control_law: {problem: convex, costates: [p], printed: "min(0.6, max(0, (p - 1)/(2*c)))"}, expect: refuted}
  - {id: convex-uncut, control_law: {problem: convex, costates: [p], printed: (p - 1)/(2*c)}, expect: refuted}
  - {id: wrong-sense, control_law: {problem: worst, costates: [p], printed: "min(0.6, max(0, x*(1 - p)/(2*c)))"}, expect: refuted}
  - {id: quartic, control_law: {problem: quartic, costates: [p], of: u, printed: -p^(1/3)}, expect: refuted}
  - {id: saddle, control_law: {problem: saddle, costates: [p], of: u, printed: p}, expect: refuted}

  # v rests on -0.5 at the optimum, so u is -(p + v)/2 and not -p/3.
  - {id: other-on-a-bound, control_law: {problem: lopsided, costates: [p], of: u, printed: "max(-9, min(9, -p/3))"}, expect: refuted}
  - {id: with-the-other, control_law: {problem: lopsided, costates: [p], of: u, printed: "max(-9, min(9, -(p + v)/2))"}, expect: confirmed}
