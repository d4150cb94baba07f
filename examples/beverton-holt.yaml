# Well-known results on the Beverton-Holt model in a periodic environment, and a mistake.
# Each `expect` is the right verdict.
format: 1
id: beverton-holt
title: The periodic Beverton-Holt model

models:
  alternating:
    says: The carrying capacity alternates between K + d and K - d.
    state: [x]
    parameters: [mu, K, d]
    assume: mu > 1 and K > d and d >= 0
    define: {capacity: K + d*(-1)^n}
    map: {x: mu*capacity*x/(capacity + (mu - 1)*x)}
    points:
      extinct: {at: [0]}
      full: {at: [K], when: d = 0}
  monthly:
    says: The carrying capacity has twelve seasons.
    extends: alternating
    define: {capacity: K + d*cos(2*pi*n/12)}

claims:
  - id: constant-environment
    model: alternating
    attractor: {with: {mu: 2, K: 100, d: 0}, from: [5], point: full}
    expect: confirmed

  - id: only-extinction-is-steady
    model: alternating
    fixed_points: {are: [extinct], with: {mu: 2, K: 100, d: 50}, box: {x: [0, 1000]}}
    expect: confirmed

  - id: steady-only-without-seasons
    model: alternating
    fixed_points: {count: 1, where: x > 0, iff: d = 0}
    expect: confirmed

  - id: forced-cycle
    says: The population takes on the period of its environment.
    model: alternating
    region: {over: {mu: [1.05, 10], d: [0, 100]}, with: {K: 100}, from: [5], period: 2}
    expect: confirmed

  # In u = 1/x the map is linear, which gives the cycle 64.2857..., 90.
  - id: cycle-mean
    model: alternating
    attractor: {with: {mu: 2, K: 100, d: 50}, from: [5], period: 2, statistic: {mean: x, printed: 77.1429}}
    expect: confirmed

  - id: attenuation
    says: A fluctuating environment lowers the mean population below the mean capacity.
    model: alternating
    region: {over: {mu: [1.05, 10], d: [1, 100]}, with: {K: 100}, from: [5], statistic: {mean: x, below: K}}
    expect: confirmed

  - id: attenuation-monthly
    model: monthly
    attractor: {with: {mu: 1.5, K: 100, d: 40}, from: [5], period: 12, statistic: {mean: x, below: K}}
    expect: confirmed

  - id: means-agree
    says: A mistake; it is the harmonic means of population and capacity that agree.
    model: alternating
    attractor: {with: {mu: 2, K: 100, d: 50}, from: [5], statistic: {mean: x, equals: K}}
    expect: refuted
    correction:
      attractor: {with: {mu: 2, K: 100, d: 50}, from: [5], statistic: {mean: 1/x, equals: K/(K^2 - d^2)}}

  - id: exponent
    says: Nearby orbits close in by the factor mu each step.
    model: alternating
    lyapunov: {with: {mu: 2, K: 100, d: 50}, from: [5], printed: [-0.6931]}
    expect: confirmed

figures:
  - id: approach
    caption: The approach to the cycle.
    model: monthly
    time_series: {with: {mu: 1.5, K: 100, d: 40}, from: [5], steps: 60, show: [x]}
