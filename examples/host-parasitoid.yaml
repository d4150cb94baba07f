format: 1
id: host-parasitoid
title: May's host-parasitoid model with negative-binomial attacks
notes: >-
  A model-labelled statement of well-known results. Hosts H multiply by R a step. Attacks by parasitoids P are
  clumped, the more so the smaller k is, and the Nicholson-Bailey model is the limit of large k.

models:
  clumped:
    state: [H, P]
    parameters: [R, a, c, k]
    assume: R > 1 and a > 0 and c > 0 and k > 0
    define:
      escape: (1 + a*P/k)^(-k)
      P_s: k*(R^(1/k) - 1)/a
    map:
      H: R*H*escape
      P: c*H*(1 - escape)
    points:
      origin: {at: [0, 0]}
      interior: {at: [R*P_s/(c*(R - 1)), P_s]}
  random:
    says: The Nicholson-Bailey model, in which attacks fall at random.
    state: [H, P]
    parameters: [R, a, c]
    assume: R > 1 and a > 0 and c > 0
    map:
      H: R*H*exp(-a*P)
      P: c*H*(1 - exp(-a*P))
    points:
      interior: {at: [R*ln(R)/(a*c*(R - 1)), ln(R)/a]}

claims:
  - id: interior-is-fixed
    says: Hosts and parasitoids have a positive equilibrium.
    model: clumped
    fixed_point: {point: interior}
    expect: confirmed
  - id: origin-is-saddle
    says: Hosts can invade an empty habitat.
    model: clumped
    stability: {point: origin, is: saddle}
    expect: confirmed
  - id: determinant
    says: The product of the multipliers depends on R and k alone.
    model: clumped
    identity: {left: det(interior), right: k*R*(1 - R^(-1/k))/(R - 1)}
    expect: confirmed
  - id: stable-exactly-below-one
    says: The equilibrium is stable exactly when k < 1.
    model: clumped
    stability: {point: interior, is: sink, iff: k < 1}
    expect: confirmed
  - id: stable-up-to-one
    says: A deliberate slip, which takes in the boundary case k = 1.
    model: clumped
    stability: {point: interior, is: sink, if: k <= 1}
    expect: refuted
  - id: loses-stability-at-one
    says: A pair of multipliers crosses the unit circle at k = 1.
    model: clumped
    bifurcation: {kind: neimark_sacker, parameter: k, with: {R: 2, a: 1, c: 1}, from: [2, 1], printed: 1.000000}
    expect: confirmed
  - id: clumping-settles
    says: With strong clumping an orbit spirals in.
    model: clumped
    attractor: {with: {R: 2, a: 1, c: 1, k: 0.5}, from: [2, 1], point: interior}
    expect: confirmed
  - id: random-jacobian
    says: The linearisation at the equilibrium, with random attacks.
    model: random
    jacobian: {point: interior, printed: [[1, -a*H], [c*(1 - 1/R), ln(R)/(R - 1)]]}
    expect: confirmed
  - id: random-never-stable
    says: With random attacks the equilibrium always repels.
    model: random
    stability: {point: interior, is: source}
    expect: confirmed

figures:
  - id: spiral
    caption: An orbit at k = 0.5.
    model: clumped
    phase_portrait: {with: {R: 2, a: 1, c: 1, k: 0.5}, from: [2, 1], steps: 60}
