# A claim on a `where` point covers every branch of fixed points, also those that are hard to reach.
format: 1
id: other-branches
models:
  toggle:
    state: [x, y]
    parameters: [a, k, d]
    assume: a > 0 and k > 0 and 0 < d < 1
    map: {x: x + d*(a/(1 + y^k) - x), y: y + d*(a/(1 + x^k) - y)}
    points: {P: {where: x > 0 and y > 0}}
claims:
  # For k > 1 the symmetric point splits at a = k/(k - 1)^(1 + 1/k), into a pair off the diagonal.
  - {id: symmetric, holds: {point: P, that: x = y, if: k < 1.4}, expect: refuted}
