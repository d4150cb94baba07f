# A format 1 file with every kind of claim and figure. Never edit it or its proof record:
# every later release must read both, and reach the verdicts under `expect`.
format: 1
id: format-1
title: Every kind of format 1
authors: [The Corrigenda developers]
published: Unpublished
doi: 10.0000/none
notes: Textbook facts, some of them misstated on purpose.

models:
  logistic:
    says: The logistic map.
    state: [x]
    parameters: [r]
    assume: r > 0
    define: {s: 1 - 1/r}
    map: {x: r*x*(1 - x)}
    domain: 0 <= x <= 1
    points:
      origin: {at: [0]}
      interior: {at: [s], when: r > 1}
    values: {r: 3.2}
    box: {x: [0, 1]}
  shear:
    state: [x, y]
    map: {x: x + y*(-1)^n, y: y/2}
    period: 2
    points:
      axis: {at: [t, 0], free: [t]}
  ricker:
    state: [x]
    parameters: [r, k]
    map: {x: x*exp(k*r*(1 - x))}
  steered:
    state: [x]
    parameters: [u]
    map: {x: x + u}

problems:
  regulator:
    model: steered
    control: u
    bounds: [-5, M]
    minimize: x^2 + u^2
    terminal: 0
    steps: 4
    sum_from: 0
    from: [5]
    with: {M: 5}
  weighted:
    model: steered
    control: [u]
    bounds: [[-1, M]]
    maximize: x - c*u^2
    steps: T
    from: [1]
    unstated: {c: [0, 1], T: [2, 20]}
    integers: [T]
    assumed: {M: 1}
    readings: [{says: The sum starts at 1., sum_from: 1}]

causes:
  late-flip: {title: The flip is placed too late, says: It is at r = 3., impact: conclusion}

claims:
  - {id: fixed, where: Lemma 1, says: It is fixed., model: logistic, fixed_point: {point: interior}, expect: confirmed}
  - {id: family, model: shear, fixed_point: {point: axis}, expect: confirmed}
  - {id: slope, model: logistic, identity: {left: det(interior), right: 2 - r, if: r < 4}, expect: confirmed}
  - id: sink
    model: logistic
    cause: late-flip
    stability: {point: interior, is: sink, if: r < 4}
    correction: {says: Up to 3., stability: {point: interior, is: sink, iff: r < 3}}
    expect: refuted
  - {id: never, model: logistic, supplement: true, stability: {point: origin, is_not: saddle}, expect: confirmed}
  - {id: empty, model: logistic, stability: {point: origin, is: source, if: r^2 < r - 1}, expect: vacuous}
  - {id: means, holds: {that: a + b >= 2*sqrt(a*b), given: a > 0 and b > 0, names: [a, b]}, expect: confirmed}
  - {id: example, applies: {claim: sink, with: {r: 2.5}}, expect: confirmed}
  - {id: rounded, model: logistic, value: {of: s, with: {r: 2.5}, rounded: [r], printed: 0.605}, expect: confirmed}
  - id: blurred
    model: logistic
    damaged: The decimal point is lost.
    value: {of: s, with: {r: 2.5}, printed: 60}
    readings: [{says: It is 0.60., value: {of: s, with: {r: 2.5}, printed: 0.60}}]
    expect: reconstructed
  - {id: cycle, model: logistic, attractor: {with: {r: 3.2}, from: [0.3], period: 2}, expect: confirmed}
  - {id: flip, model: logistic, bifurcation: {kind: flip, parameter: r, from: [0.3], printed: 3.000}, expect: confirmed}
  - {id: exponent, model: logistic, lyapunov: {with: {r: 2.5}, from: [0.3], printed: [-0.693]}, expect: confirmed}
  - {id: onset, model: logistic, onset: {parameter: r, between: [2.8, 4], from: [0.3], printed: 3.57}, expect: confirmed}
  - {id: window, model: logistic, window: {period: 3, parameter: r, printed: 3.83}, expect: confirmed}
  - {id: crisis, model: logistic, crisis: {kind: widening, parameter: r, between: [3.8, 3.9], printed: 3.857}, expect: confirmed}
  - {id: region, model: logistic, region: {over: {r: [3.1, 3.4]}, from: [0.3], period: 2}, expect: confirmed}
  - id: trend
    model: ricker
    trend: {bifurcation: flip, parameter: r, between: [0.5, 2.4], against: k, values: [1, 2], is: falling, from: [0.5]}
    expect: confirmed
  - {id: all, model: logistic, fixed_points: {are: [origin, interior], with: {r: 3.2}}, expect: confirmed}
  - {id: optimum, headline: true, objective: {problem: regulator, control: optimal, printed: 40.3846}, expect: confirmed}
  - {id: row-1, objective: {problem: weighted, control: 0.13, printed: 9.69451}, expect: reconstructed}
  - {id: row-2, objective: {problem: weighted, control: 0.47, printed: 16.40611}, expect: reconstructed}
  - {id: row-3, objective: {problem: weighted, control: 0.81, printed: 22.63219}, expect: reconstructed}
  - {id: hamiltonian, hamiltonian: {problem: regulator, costates: [p], printed: x^2 + u^2 + p*(x + u)}, expect: confirmed}
  - {id: adjoint, adjoint: {problem: regulator, costates: [p], of: x, printed: 2*x + p}, expect: confirmed}
  - {id: law, control_law: {problem: regulator, costates: [p], printed: "min(max(-p/2, -5), M)"}, expect: confirmed}
  - {id: aim, not_checkable: It is an aim., expect: not_checkable}

figures:
  - {id: series, where: Figure 1, caption: An orbit., assumed: [the start], model: logistic, time_series: {with: {r: 3.2}, from: [0.3], steps: 20}}
  - {id: portrait, model: shear, phase_portrait: {from: [0, 1], steps: 20, show: [x, y]}}
  - {id: cobweb, model: logistic, cobweb: {with: {r: 3.2}, from: [0.3], steps: 20}}
  - {id: diagram, model: logistic, bifurcation_diagram: {parameter: r, range: [2.8, 4], from: [0.3], columns: 50, mark: [flip]}}
  - {id: plane, model: ricker, lyapunov_plane: {x: {parameter: r, range: [1, 3]}, y: {parameter: k, range: [1, 2]}, from: [0.5], columns: 20, rows: 20}}
  - {id: control, optimal_control: {problem: regulator}}
  - {id: states, controlled_states: {problem: regulator, show: [x], constant: -1}}
  - {id: caps, optimum_by_cap: {problem: weighted}}
  - {id: constants, constant_controls: {problem: weighted}}
  - {id: photograph, not_drawable: It is a photograph.}
