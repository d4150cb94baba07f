format: 1
id: theorems
title: Textbook theorems, some of them false on purpose

models:
  logistic:
    state: [x]
    parameters: [r]
    assume: r > 0
    map: {x: r*x*(1 - x)}
    points:
      P: {at: [1 - 1/r], when: r > 1}
      wrong: {at: [1/r], when: r > 1}
  delayed:
    state: [x, y]
    parameters: [r]
    assume: r > 1
    map: {x: y, y: r*y*(1 - x)}
    points:
      P: {at: [1 - 1/r, 1 - 1/r]}
  diagonal:
    state: [x, y]
    parameters: [a, b]
    map: {x: a*x, y: b*y + x}
    points:
      O: {at: [0, 0]}
  ricker:
    state: [x]
    parameters: [r]
    map: {x: r*x*exp(-x)}
    points:
      P: {at: [ln(r)], when: r > 1}
  kinked:
    state: [x]
    parameters: [a]
    map: {x: a*abs(x)}
    points:
      O: {at: [0]}
  seasonal:
    state: [x]
    parameters: [a]
    period: 2
    map: {x: (a + (-1)^n)*x}
    points:
      O: {at: [0]}
  # The multipliers are the sixth roots of a.
  ring:
    state: [u1, u2, u3, u4, u5, u6]
    parameters: [a]
    map: {u1: u2, u2: u3, u3: u4, u4: u5, u5: u6, u6: a*u1}
    points:
      O: {at: [0, 0, 0, 0, 0, 0]}

claims:
  - {id: fixed, model: logistic, fixed_point: {point: P}, expect: confirmed}
  - {id: not-fixed, model: logistic, fixed_point: {point: wrong}, expect: refuted}
  - {id: fixed-once, model: logistic, fixed_point: {point: wrong, iff: r = 2}, expect: confirmed}
  - {id: class-of-no-point, model: logistic, stability: {point: wrong, is: sink, if: 1 < r < 3}, expect: undecided}
  - {id: slope, model: logistic, identity: {left: "jacobian(P, 1, 1)", right: 2 - r}, expect: confirmed}
  - {id: wrong-slope, model: logistic, identity: {left: "jacobian(1, 1)", right: r - r*x}, expect: refuted}
  - {id: sufficient, model: logistic, stability: {point: P, is: sink, if: r < 2}, expect: confirmed}
  - {id: not-necessary, model: logistic, stability: {point: P, is: sink, iff: r < 2}, expect: refuted}
  - {id: by-state, model: logistic, stability: {point: P, is: sink, iff: x < 2/3}, expect: confirmed}
  - {id: band, model: logistic, stability: {point: P, is: sink, if: r < 3.000000001}, expect: refuted}
  - {id: edge, model: logistic, stability: {point: P, is: sink, if: r <= 3}, expect: refuted}
  # At r = 3 the point does attract, though the linear part cannot tell.
  - {id: stable-edge, model: logistic, stability: {point: P, is: stable, if: r <= 3}, expect: confirmed}
  - {id: stable-beyond, model: logistic, stability: {point: P, is: stable, if: r <= 3.2}, expect: refuted}
  - {id: unstable, model: logistic, stability: {point: P, is: unstable, iff: r > 3}, expect: confirmed}
  - {id: never-saddle, model: logistic, stability: {point: P, is_not: saddle}, expect: confirmed}
  - {id: example, model: logistic, stability: {point: P, is: sink, with: {r: 2.5}}, expect: confirmed}
  - {id: absent, model: logistic, stability: {point: P, is: sink, with: {r: 0.5}}, expect: vacuous}
  - {id: delayed, model: delayed, stability: {point: P, is: sink, if: r < 3}, expect: refuted}
  - {id: plane, model: diagonal, stability: {point: O, is: sink, if: abs(a) < 1 and b < 1}, expect: refuted}
  - {id: ricker, model: ricker, stability: {point: P, is: non_hyperbolic, iff: r = exp(2)}, expect: confirmed}
  - {id: kink, model: kinked, stability: {point: O, is: sink, if: a > 2}, expect: undecided}
  # One period multiplies by (a + 1)(a - 1).
  - {id: seasonal, model: seasonal, stability: {point: O, is: sink, iff: 0 < a^2 < 2}, expect: confirmed}
  - {id: ring, model: ring, stability: {point: O, is: source, iff: abs(a) > 1}, expect: confirmed}
  - {id: ring-saddle, model: ring, stability: {point: O, is: saddle, if: a > 1}, expect: refuted}
  - {id: means, holds: {that: u + v >= 2*sqrt(u*v), given: u > 0 and v > 0, names: [u, v]}, expect: confirmed}
  - {id: strict-means, holds: {that: u + v > 2*sqrt(u*v), given: u > 0 and v > 0, names: [u, v]}, expect: refuted}

  - {id: applies, applies: {claim: sufficient, with: {r: 1.5}}, expect: confirmed}
  - {id: does-not-apply, applies: {claim: sufficient, with: {r: 2.5}}, expect: refuted}
  - {id: applies-partly, applies: {claim: plane, with: {a: 0.5}}, expect: undecided}

  - {id: rounded, value: {of: 2/3, printed: 0.6667}, expect: confirmed}
  - {id: truncated, value: {of: -2/3, printed: -0.6666}, expect: confirmed}
  - {id: last-digit, value: {of: 2/3, printed: 0.6668}, expect: refuted}
  - {id: trailing-zero, value: {of: 2/3, printed: 0.670}, expect: refuted}
  - {id: tie, value: {of: sqrt(2)^2/16, printed: 0.13}, expect: confirmed}
  - {id: one-unit-above, value: {of: 0.1 + 0.2, printed: 0.2}, expect: refuted}
  - {id: cancellation, value: {of: (exp(1e-20) - 1)*1e20, printed: 1.0000}, expect: confirmed}
  - {id: no-value, value: {of: 1/(k - 1), with: {k: 1}, printed: 1}, expect: undecided}
  - {id: roughly, value: {of: exp(1), printed: 2.700, approximately: true}, expect: confirmed}
  - {id: not-even-roughly, value: {of: exp(1), printed: 2.600, approximately: true}, expect: refuted}
  # 1.405^2 = 1.974025 and 1.415^2 = 2.002225.
  - {id: exact-input, value: {of: k^2, with: {k: 1.41}, printed: 2.000}, expect: refuted}
  - {id: rounded-input, value: {of: j^2, with: {k: 1.41, j: k}, rounded: [k], printed: 2.000}, expect: confirmed}
  - {id: beyond-rounding, value: {of: k^2, with: {k: 1.41}, rounded: [k], printed: 2.003}, expect: refuted}
