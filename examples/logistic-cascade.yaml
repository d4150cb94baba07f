# Well-known results on the logistic map, and a few common mistakes. Each `expect` is the right verdict.
format: 1
id: logistic-cascade
title: The period-doubling cascade of the logistic map

models:
  logistic:
    state: [x]
    parameters: [r]
    assume: 0 < r
    map: {x: r*x*(1 - x)}
    domain: 0 <= x <= 1
    points:
      origin: {at: [0]}
      interior: {at: [1 - 1/r], when: r > 1}

claims:
  - id: fixed-points
    fixed_points: {are: [origin, interior], with: {r: 3.2}, box: {x: [0, 1]}}
    expect: confirmed

  - id: exchange-of-stability
    bifurcation: {kind: transcritical, parameter: r, printed: 1.000000}
    expect: confirmed

  - id: first-flip
    bifurcation: {kind: flip, parameter: r, printed: 3.000000000, criticality: supercritical}
    expect: confirmed

  - id: stable-at-the-flip
    says: At r = 3 the multiplier is -1, and the point still attracts.
    stability: {point: interior, is: stable, iff: r <= 3}
    expect: confirmed

  - id: period-two
    region: {over: {r: [3, 1 + sqrt(6)]}, from: [0.3], period: 2}
    expect: confirmed

  - id: mean-of-period-two
    attractor: {with: {r: 3.2}, period: 2, statistic: {mean: x, equals: (r + 1)/(2*r)}}
    expect: confirmed

  - id: second-flip
    bifurcation: {kind: flip, period: 2, parameter: r, printed: 1 + sqrt(6)}
    expect: confirmed

  - id: third-flip
    bifurcation: {kind: flip, period: 4, parameter: r, printed: 3.544090360}
    expect: confirmed

  - id: fourth-flip
    bifurcation: {kind: flip, period: 8, parameter: r, printed: 3.5644073}
    expect: confirmed

  - id: accumulation
    says: The flips accumulate, and chaos begins, at r = 3.569946.
    onset: {parameter: r, between: [2.8, 4], from: [0.3], printed: 3.569946}
    expect: confirmed

  - id: chaos-ever-after
    says: A common mistake is that every orbit past the cascade is chaotic.
    region: {over: {r: [3.57, 4]}, from: [0.3], chaotic: true}
    expect: refuted

  - id: bands-merge
    crisis: {kind: merging, parameter: r, between: [3.58, 3.9], from: [0.3], printed: 3.68}
    expect: confirmed

  - id: period-three-is-born
    bifurcation: {kind: fold, period: 3, parameter: r, printed: 3.828427125}
    expect: confirmed

  - id: period-three-too-early
    window: {period: 3, parameter: r, printed: 3.81}
    expect: refuted
    correction:
      window: {period: 3, parameter: r, printed: 3.83}

  - id: period-three-flips
    window: {period: 3, parameter: r, at: end, printed: 3.8415}
    expect: confirmed

  - id: window-closes
    crisis: {kind: widening, parameter: r, between: [3.8, 3.9], from: [0.3], printed: 3.857}
    expect: confirmed

  - id: full-chaos
    lyapunov: {with: {r: 4}, from: [0.3], printed: [0.6931]}
    expect: confirmed

  - id: past-four
    attractor: {with: {r: 4.01}, from: [0.3], escapes: true}
    expect: confirmed

figures:
  - id: diagram
    caption: The cascade, with the Lyapunov exponent beneath it.
    bifurcation_diagram:
      {parameter: r, range: [2.8, 4], from: [0.3], show: x, mark: [accumulation, period-three-is-born]}
