# Equations of higher order, and formulas several steps ahead.
format: 1
id: lags
models:
  lyness:
    state: x
    parameters: a
    assume: a > 0
    domain: x > 0
    map: {x: (a + x)/x(n - 1)}
    points:
      rest: {at: (1 + sqrt(1 + 4*a))/2}
  delayed:
    state: x
    parameters: r
    assume: r > 1
    map:
      x: r*x[n]*(1 - x[n-1])
    points:
      rest: {at: 1 - 1/r}
      positive: {where: x > 0}
      printed: {near: 0.3333}
  seasonal:
    state: x
    map: {x: x + n}
claims:
  # For a = 1 the values are u, v, (1 + v)/u, (1 + u + v)/(u v), (1 + u)/v, and then u again.
  - {id: five, model: lyness, identity: {left: "next(x, 5)", right: x, with: {a: 1}}, expect: confirmed}
  - {id: not-for-two, model: lyness, identity: {left: "next(x, 5)", right: x, with: {a: 2}}, expect: refuted}
  - {id: one-orbit, model: lyness, attractor: {with: {a: 1}, from: [[1, 2]], period: 5}, expect: confirmed}
  # Lyness's invariant.
  - id: invariant
    model: lyness
    identity:
      left: next((1 + 1/x)*(1 + 1/x(n-1))*(a + x + x(n-1)))
      right: (1 + 1/x)*(1 + 1/x(n-1))*(a + x + x(n-1))
    expect: confirmed
  # The domain covers the past value, without which the quotient could be negative.
  - {id: positive, model: lyness, holds: {that: next(x) > 0}, expect: confirmed}
  - {id: rests, model: lyness, fixed_point: {point: rest}, expect: confirmed}
  # The multipliers solve z^2 - z + r - 1 = 0.
  - {id: sink, model: delayed, stability: {point: rest, is: sink, iff: r < 2}, expect: confirmed}
  - {id: as-if-no-lag, model: delayed, stability: {point: positive, is: sink, if: r < 3}, expect: refuted}
  - {id: digits, model: delayed, fixed_point: {point: printed, with: {r: 1.5}}, expect: confirmed}
  - {id: only-one, model: delayed, fixed_points: {count: 1, where: x > 0}, expect: confirmed}
  - {id: by-the-past, model: delayed, identity: {left: "diff(next(x), x(n - 1))", right: -r*x}, expect: confirmed}
  # Two steps add n and then n + 1.
  - {id: step-moves, model: seasonal, identity: {left: "next(x - n, 2)", right: x + n - 1}, expect: confirmed}
