# A count may change in a part of the hypothesis that is too thin or too far out for samples.
format: 1
id: counts-between-samples

models:
  # r*(1 - x/K) = x/(1 + x^2) has a triple root at K = 3*sqrt(3) = 5.19615, r = 3*sqrt(3)/8 = 0.649519.
  # A wedge with three roots opens from there towards greater K and smaller r.
  budworm:
    state: [x]
    parameters: [r, K]
    assume: r > 0 and K > 0
    map: {x: x + r*x*(1 - x/K) - x^2/(1 + x^2)}
  # The point with x = y splits in three where (k - 1)*x^k = 1, which for k = 1.05 is at a = 364.
  toggle:
    state: [x, y]
    parameters: [a, k]
    domain: x >= 0 and y >= 0
    assume: a > 0 and k > 0
    map: {x: a/(1 + y^k), y: a/(1 + x^k)}

claims:
  - id: wedge-at-an-open-edge
    model: budworm
    fixed_points: {count: 1, where: x > 0, if: r > 0.6495}
    expect: refuted
  - id: far-along-an-edge
    model: toggle
    fixed_points: {count: 1, if: k <= 1.05}
    expect: refuted
