# Textbook bifurcation theorems, fixed points that have no formula, and a few mistakes.
# Each `expect` is the right verdict.
format: 1
id: local-bifurcations
title: Bifurcation theorems and implicit points

models:
  delayed:
    says: The delayed logistic map, in which a share s of the adults survives. y is the last value of x.
    state: [x, y]
    parameters: [r, s]
    assume: r > 0 and 0 <= s < 1
    map: {x: s*x + r*x*(1 - y), y: x}
    points:
      extinct: {at: [0, 0]}
      steady: {at: [1 - (1 - s)/r, x], when: r + s > 1}
  # The multipliers at `steady` solve λ² - λ + r + s - 1 = 0.

  overshoot:
    says: A second-order map whose multipliers at the origin have the sum k and the product r.
    state: [x, y]
    parameters: [r, k]
    assume: r > 0
    map: {x: k*x - r*y - x^3, y: x}
    points:
      origin: {at: [0, 0]}

  stocked:
    says: A Ricker population to which a constant number u is added at each step.
    state: [x]
    parameters: [r, u]
    assume: r > 0 and u > 0
    map: {x: x*exp(r - x) + u}
    points:
      level: {where: x > 0}
      computed: {near: [1.8064]}
  # At a fixed point exp(r - x) = 1 - u/x, so the multiplier is (1 - x)*(1 - u/x).

claims:
  - id: invasion
    says: The population can invade once r + s passes 1.
    model: delayed
    bifurcation: {kind: transcritical, point: extinct, parameter: r, if: r + s = 1}
    expect: confirmed

  - id: loop-is-born
    says: At r + s = 2 the steady state gives way to a stable loop.
    model: delayed
    bifurcation: {kind: neimark_sacker, point: steady, parameter: r, if: r + s = 2, criticality: supercritical}
    expect: confirmed

  - id: period-doubles
    says: A mistake; no multiplier is -1 there.
    model: delayed
    bifurcation: {kind: flip, point: steady, parameter: r, if: r + s = 2}
    expect: refuted

  - id: whose-loop
    says: A mistake; the loop is born from the other point.
    model: delayed
    bifurcation: {kind: hopf, point: extinct, parameter: r, with: {s: 0.25}, printed: 1.75}
    expect: refuted
    correction:
      bifurcation: {kind: hopf, point: steady, parameter: r, with: {s: 0.25}, printed: 1.75, exactly: true}

  - id: exact-place
    says: A printed formula is exact.
    model: delayed
    bifurcation: {kind: hopf, point: steady, parameter: r, with: {s: 1/3}, printed: 5/3}
    expect: confirmed

  - id: spiral
    model: delayed
    multipliers: {point: steady, with: {r: 1.5, s: 0.25}, printed: 0.500 ± 0.707i}
    expect: confirmed

  - id: rate-of-return
    model: delayed
    value: {of: radius(steady), with: {r: 1.5, s: 0.25}, printed: 0.8660}
    expect: confirmed

  - id: linearisation
    says: A mistake; entry (1, 2) has lost its sign.
    model: delayed
    jacobian: {point: steady, printed: [[1, r + s - 1], [1, 0]]}
    expect: refuted
    correction:
      jacobian: {point: steady, printed: [[1, 1 - r - s], [1, 0]]}

  - id: every-angle
    says: The usual theorem does not cover the strong resonances, at k = 0 and k = -1.
    model: overshoot
    bifurcation: {kind: hopf, point: origin, parameter: r, if: r = 1 and -2 < k < 2}
    expect: undecided

  - id: almost-every-angle
    model: overshoot
    bifurcation: {kind: hopf, point: origin, parameter: r, if: r = 1 and -2 < k < 2, generic: true}
    expect: confirmed

  - id: one-level
    says: There is exactly one positive fixed point.
    model: stocked
    fixed_points: {count: 1, where: x > 0}
    expect: confirmed

  - id: stable-levels
    model: stocked
    stability: {point: level, is: sink, iff: (x - 1)*(x - u) < x}
    expect: confirmed

  - id: digits-of-the-level
    model: stocked
    fixed_point: {point: computed, with: {r: 1, u: 1}}
    expect: confirmed

  - id: level-flips
    says: With u = 1 the multiplier is -1 at x = (3 + sqrt(5))/2, where r = x + ln(1 - 1/x).
    model: stocked
    bifurcation: {kind: flip, point: level, parameter: r, with: {u: 1}, printed: 2.136822}
    expect: confirmed
