# What long strides skip: the end of a way that has none, and a passing exit from the domain.
format: 1
id: skipped-by-strides
models:
  sum:
    state: [x, C]
    parameters: [p]
    map: {x: x/(1 + x), C: C + x^p}
  dip:
    state: [x, y]
    map: {x: (1 - 1e-8)*x, y: y + 1e-8*x*(1 - 2*x)}
    domain: y >= 0
claims:
# x = 1/(n + 2), so C is the harmonic series: false, but no run shows it.
- id: harmonic-series
  model: sum
  expect: undecided
  attractor: {with: {p: 1}, from: [0.5, 0], period: 1}
# y = y0 - x + x^2 up to 1e-8, which is least at x = 1/2.
- id: dips-outside
  model: dip
  expect: confirmed
  attractor: {from: [1, 0.24], escapes: true}
- id: stays-inside
  model: dip
  expect: refuted
  attractor: {from: [1, 0.26], escapes: true}
# True, by 1e-7, which is within the error of the strides.
- id: grazes
  model: dip
  expect: undecided
  attractor: {from: [1, 0.2499999], escapes: true}
