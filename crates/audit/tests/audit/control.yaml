# Each `expect` follows from a closed form, which `says` gives where it is not plain.
format: 1
id: control
title: Control problems with known answers

models:
  shift:
    state: [x]
    parameters: [u]
    map: {x: x + u}
  pair:
    state: [x]
    parameters: [u, v]
    map: {x: x + u + v}
  drain:
    state: [x]
    parameters: [u]
    map: {x: x - u}
    domain: x >= 0
  logistic:
    state: [x]
    parameters: [r, h]
    map: {x: r*x*(1 - x) - h*x}
  chain:
    state: [x, y]
    parameters: [h]
    map: {x: x*exp(0.7*(1 - x - y)), y: 1.75*x*y - 0.2*y - h*y}

problems:
  regulator: {model: shift, control: u, bounds: [-10, 10], minimize: x^2 + u^2, steps: 4, from: [5]}
  negated: {model: shift, control: u, bounds: [-10, 10], minimize: x^2 + u^2, steps: 4, from: [5]}
  unsigned: {model: shift, control: u, bounds: [-10, 10], minimize: x^2 + u^2, steps: 4, from: [5]}
  worst: {model: shift, control: u, bounds: [-1, 1], maximize: u^2, terminal: x^2, steps: 3, from: [0]}
  linear: {model: shift, control: u, bounds: [0, 1], maximize: x - 2*u, steps: 5, from: [0]}
  quartic: {model: shift, control: u, bounds: [-2, 2], maximize: x - u^4/4, steps: 3, from: [0]}
  coupled:
    model: pair
    control: [u, v]
    bounds: [[-9, 9], [-9, 9]]
    minimize: u^2 + u*v + v^2
    terminal: x^2
    steps: 1
    from: [7]
  capped:
    model: shift
    control: u
    bounds: [0, M]
    maximize: u - u^2
    steps: 4
    from: [0]
    unstated: {M: [0.2, 1]}
  weighted:
    model: shift
    control: u
    bounds: [0, 1]
    maximize: x - c*u^2
    steps: 4
    from: [0]
    assumed: {c: 2}
  two-readings:
    model: shift
    control: u
    bounds: [0, 1]
    maximize: x
    steps: 4
    from: [1]
    readings: [{says: The payoff is the square., maximize: x^2}]
  drained: {model: drain, control: u, bounds: [0, 1], maximize: u, steps: 5, from: [1]}
  harvest:
    model: logistic
    control: h
    bounds: [0, 0.6]
    maximize: h*x - c*h^2
    steps: 20
    from: [0.3]
    with: {r: 2.5, c: 0.2}
  one-step-too-many:
    {model: logistic, control: h, bounds: [0, 0.6], maximize: h*x - 0.2*h^2, steps: 21, from: [0.3], with: {r: 2.5}}
  lone-row:
    model: logistic
    control: h
    bounds: [0, 0.6]
    maximize: h*x - c*h^2
    steps: 20
    from: [0.3]
    with: {r: 2.5}
    unstated: {c: [0, 1]}
  misprinted:
    model: logistic
    control: h
    bounds: [0, 0.6]
    maximize: h*x - c*h^2
    steps: 20
    from: [0.3]
    with: {r: 2.5}
    unstated: {c: [0, 1]}
  chaotic: {model: logistic, control: h, bounds: [0, 1], maximize: x, steps: 200, from: [0.3], with: {r: 4}}
  runaway: {model: logistic, control: h, bounds: [0, 1], maximize: x, steps: 40, from: [2], with: {r: 4}}
  unbounded:
    {model: chain, control: h, bounds: [0, 0.9], maximize: 0.5*h*y - 0.1*h^2, steps: 60, from: [0.5, 0.3]}

claims:
  # The regulator's optimum is 525/13 = 40.384615.
  - {id: optimum, objective: {problem: regulator, control: optimal, printed: 40.3846}, expect: confirmed}
  - {id: optimum-cut-off, objective: {problem: regulator, control: Optimal, printed: 40.38461}, expect: confirmed}
  - {id: optimum-too-poor, objective: {problem: regulator, control: optimal, printed: 40.3847}, expect: refuted}
  - {id: optimum-too-good, objective: {problem: regulator, control: optimal, printed: 40.3845}, expect: refuted}
  - {id: beyond-a-bound, objective: {problem: harvest, control: optimal, printed: 3.0000}, expect: refuted}
  - {id: local, objective: {problem: harvest, control: optimal, printed: 2.9607}, expect: confirmed}
  - {id: beyond-the-search, objective: {problem: unbounded, control: optimal, printed: 1.5000}, expect: undecided}
  - {id: tied, objective: {problem: worst, control: optimal, printed: 12.000}, expect: confirmed}
  - id: bang-bang
    says: The control at step n is worth 4 - n - 2.
    objective: {problem: linear, control: optimal, printed: 3.000}
    expect: confirmed
  - id: two-controls
    says: u = v = -2, so the cost is 12 + 9.
    objective: {problem: coupled, control: optimal, printed: 21.00}
    expect: confirmed
  - {id: two-levels, objective: {problem: coupled, control: [-1, -2], printed: 23.00}, expect: confirmed}

  # A constant u = -1 gives 25 + 16 + 9 + 4 + 4.
  - {id: held, objective: {problem: regulator, control: -1, printed: 58.00}, expect: confirmed}
  - {id: held-wrong, objective: {problem: regulator, control: -1, printed: 58.01}, expect: refuted}
  - {id: held-at-a-tie, objective: {problem: drained, control: 0.15, printed: 0.8}, expect: confirmed}
  - {id: leaves-domain, objective: {problem: drained, control: 0.3, printed: 1.50}, expect: confirmed}
  - {id: on-the-edge, objective: {problem: drained, control: optimal, printed: 1.00}, expect: confirmed}
  - {id: sensitive, objective: {problem: chaotic, control: 0, printed: 100.1234}, expect: undecided}
  - {id: overflows, objective: {problem: runaway, control: 0, printed: 1.0}, expect: refuted}
  - {id: other-reading, objective: {problem: two-readings, control: 1, printed: 30.0}, expect: reconstructed}
  - {id: no-reading, objective: {problem: two-readings, control: 1, printed: 31.0}, expect: refuted}
  - {id: assumed-is-no-ground, objective: {problem: weighted, control: 1, printed: -2.000}, expect: undecided}
  - {id: assumed-refutes-nothing, objective: {problem: weighted, control: optimal, printed: 0.1}, expect: undecided}

  # Below M = 1/2 the optimum is 4M(1 - M).
  - {id: some-cap, objective: {problem: capped, control: optimal, printed: 0.8400}, expect: undecided}
  - {id: any-large-cap, objective: {problem: capped, control: optimal, printed: 1.0000}, expect: reconstructed}
  - {id: below-every-cap, objective: {problem: capped, control: optimal, printed: 0.5000}, expect: refuted}
  - {id: above-every-cap, objective: {problem: capped, control: optimal, printed: 1.1000}, expect: refuted}

  # With c = 0.2 and 20 steps, h = 0.2, 0.3, 0.4, 0.5 give 1.8663, 2.4535, 2.8102, 2.9367.
  - {id: lone-row, objective: {problem: lone-row, control: 0.3, printed: 2.4535}, expect: undecided}
  - {id: slip-1, objective: {problem: one-step-too-many, control: 0.2, printed: 1.8663}, expect: reconstructed}
  - {id: slip-2, objective: {problem: one-step-too-many, control: 0.3, printed: 2.4535}, expect: reconstructed}
  - {id: row-1, objective: {problem: misprinted, control: 0.2, printed: 1.8663}, expect: reconstructed}
  - {id: row-2, objective: {problem: misprinted, control: 0.3, printed: 2.4535}, expect: reconstructed}
  - {id: row-3, objective: {problem: misprinted, control: 0.4, printed: 2.8120}, expect: undecided}
  - {id: row-4, objective: {problem: misprinted, control: 0.5, printed: 2.9367}, expect: reconstructed}
  - {id: row-optimum, objective: {problem: misprinted, control: optimal, printed: 2.9607}, expect: reconstructed}
  - {id: row-no-optimum, objective: {problem: misprinted, control: optimal, printed: 2.93}, expect: undecided}

  - {id: hamiltonian, hamiltonian: {problem: regulator, costates: [p], printed: x^2 + u^2 + p*(x + u)}, expect: confirmed}
  - {id: adjoint, adjoint: {problem: regulator, costates: [p], of: x, printed: 2*x + p}, expect: confirmed}
  - {id: adjoint-sign, adjoint: {problem: regulator, costates: [p], of: x, printed: p - 2*x}, expect: refuted}
  - {id: law, control_law: {problem: regulator, costates: [p], printed: -p/2}, expect: confirmed}
  - {id: law-cut, control_law: {problem: regulator, costates: [p], printed: "max(-10, min(10, -p/2))"}, expect: confirmed}
  - {id: law-miscut, control_law: {problem: regulator, costates: [p], printed: "max(0, min(10, -p/2))"}, expect: refuted}
  - {id: law-factor, control_law: {problem: regulator, costates: [p], printed: -p}, expect: refuted}
  - {id: law-current, control_law: {problem: regulator, costates: [p], current: [q], printed: x - q/2}, expect: confirmed}
  - {id: law-wrong-step, control_law: {problem: regulator, costates: [p], current: [q], printed: -q/2}, expect: refuted}
  - {id: negated, hamiltonian: {problem: negated, costates: [p], printed: p*(x + u) - x^2 - u^2}, expect: confirmed}
  - {id: negated-adjoint, adjoint: {problem: negated, costates: [p], of: x, printed: p - 2*x}, expect: confirmed}
  - {id: negated-law, control_law: {problem: negated, costates: [p], printed: p/2}, expect: confirmed}
  - {id: no-convention, adjoint: {problem: unsigned, costates: [p], of: x, printed: p - 2*x}, expect: reconstructed}
  - {id: final, adjoint: {problem: worst, costates: [p], of: x, terminal: true, printed: 2*x}, expect: confirmed}
  - {id: final-zero, adjoint: {problem: worst, costates: [p], of: x, terminal: true, printed: 0}, expect: refuted}
  - {id: law-of-the-worst, control_law: {problem: worst, costates: [p], printed: -p/2}, expect: refuted}
  - {id: law-switch, control_law: {problem: linear, costates: [p], printed: (1 + (p - 2)/abs(p - 2))/2}, expect: confirmed}
  - {id: law-switch-reversed, control_law: {problem: linear, costates: [p], printed: (1 - (p - 2)/abs(p - 2))/2}, expect: refuted}
  - {id: law-not-quadratic, control_law: {problem: quartic, costates: [p], printed: p}, expect: refuted}
  - {id: law-in-the-other, control_law: {problem: coupled, costates: [p], of: u, printed: -(p + v)/2}, expect: confirmed}
  - {id: law-solved, control_law: {problem: coupled, costates: [p], of: u, printed: -p/3}, expect: confirmed}
  - {id: law-missolved, control_law: {problem: coupled, costates: [p], of: u, printed: -p/2}, expect: refuted}
  - {id: in-numbers, adjoint: {problem: harvest, costates: [p], of: h, printed: x - 0.4*h - p*x}, expect: confirmed}
  - {id: term, adjoint: {problem: harvest, costates: [p], of: x, printed: h + p*(r - r*x - h)}, expect: refuted}

figures:
  - {id: control, optimal_control: {problem: linear}}
  - {id: states, controlled_states: {problem: linear, constant: 0.5}}
  - {id: unstated-cap, optimum_by_cap: {problem: capped}}
  - {id: stated-cap, optimum_by_cap: {problem: linear}}
  - {id: constants, constant_controls: {problem: misprinted}}
  - {id: assumed, optimal_control: {problem: weighted}}
  - {id: unknown, optimal_control: {problem: lone-row}}
