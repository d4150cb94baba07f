# Well-known results on Hénon's map, and a few mistakes. Each `expect` is the right verdict.
format: 1
id: henon
title: Hénon's map

models:
  henon:
    state: [x, y]
    parameters: [a, b]
    define: {root: sqrt((1 - b)^2 + 4*a)}
    map: {x: 1 - a*x^2 + y, y: b*x}
    points:
      right: {at: [(b - 1 + root)/(2*a), b*x], when: a != 0 and (1 - b)^2 + 4*a >= 0}
      left: {at: [(b - 1 - root)/(2*a), b*x], when: a != 0 and (1 - b)^2 + 4*a >= 0}

claims:
  - id: two-fixed-points
    fixed_points: {are: [left, right], with: {a: 1.4, b: 0.3}, box: {x: [-10, 10], y: [-10, 10]}}
    expect: confirmed

  - id: one-fixed-point
    says: A mistake; it forgets the saddle on the edge of the basin.
    fixed_points: {are: [right], with: {a: 1.4, b: 0.3}, box: {x: [-10, 10], y: [-10, 10]}}
    expect: refuted

  - id: two-above-the-fold
    fixed_points: {count: 2, iff: a != 0 and 4*a > -(1 - b)^2}
    expect: confirmed

  - id: fixed-points-are-born
    says: The fixed points appear at a = -(1 - b)^2/4.
    bifurcation: {kind: fold, parameter: a, with: {b: 0.3}, printed: -0.122500000}
    expect: confirmed

  - id: first-flip
    says: One of them flips at a = 3(1 - b)^2/4.
    bifurcation: {kind: flip, parameter: a, with: {b: 0.3}, printed: 0.367500000, criticality: supercritical}
    expect: confirmed

  - id: flip-for-any-b
    says: That holds for every dissipative map with b > 0, and the new cycle is stable.
    bifurcation: {kind: flip, point: right, parameter: a, if: a = 3*(1 - b)^2/4 and 0 < b < 1, criticality: supercritical}
    expect: confirmed

  - id: saddle-multipliers
    says: The fixed point on the strange attractor is a saddle.
    multipliers: {point: right, with: {a: 1.4, b: 0.3}, printed: [-1.9237, 0.1559]}
    expect: confirmed

  - id: second-flip
    says: The cycle of period 2 flips at a = (1 - b)^2 + (1 + b)^2/4.
    bifurcation: {kind: flip, period: 2, parameter: a, with: {b: 0.3}, printed: 0.912500000}
    expect: confirmed

  - id: onset-of-chaos
    onset: {parameter: a, between: [0.2, 1.4], with: {b: 0.3}, from: [0, 0], printed: 1.058}
    expect: confirmed

  - id: period-seven
    attractor: {with: {a: 1.24, b: 0.3}, from: [0, 0], period: 7}
    expect: confirmed

  - id: strange-attractor
    attractor: {with: {a: 1.4, b: 0.3}, from: [0, 0], chaotic: true}
    expect: confirmed

  - id: exponents
    lyapunov: {with: {a: 1.4, b: 0.3}, from: [0, 0], printed: [0.419, -1.623]}
    expect: confirmed

  - id: exponents-in-bits
    says: A mistake; these are the exponents in base 2.
    lyapunov: {with: {a: 1.4, b: 0.3}, from: [0, 0], printed: [0.603, -2.34]}
    expect: refuted

  - id: attractor-is-destroyed
    crisis: {kind: boundary, parameter: a, between: [1.3, 1.5], with: {b: 0.3}, from: [0, 0], printed: 1.427}
    expect: confirmed

  - id: far-start
    attractor: {with: {a: 1.4, b: 0.3}, from: [2, 0], escapes: true}
    expect: confirmed

figures:
  - id: attractor
    caption: The strange attractor.
    phase_portrait: {with: {a: 1.4, b: 0.3}, from: [0, 0], steps: 4000, skip: 100, show: [x, y]}
