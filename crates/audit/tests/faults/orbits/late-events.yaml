# What happens after an orbit seems to have settled.
format: 1
id: late-events
models:
  threshold:
    state: [x]
    parameters: [c]
    map: {x: x*(1 - x)/2}
    domain: x > c
  harvest:
    state: [x]
    parameters: [T]
    map: {x: '2*x/(1 + x/100)*(1 - 0.6*min(1, max(0, n - T)))'}
    points:
      capacity: {at: ['100']}
claims:
# x at least halves at each step, so it passes any positive threshold.
- id: limit-outside-the-domain
  model: threshold
  expect: confirmed
  attractor: {with: {c: 1e-50}, from: [0.3], escapes: true}
# After step T the growth factor is at most 0.8, so x tends to 0.
- id: late-harvest
  model: harvest
  expect: refuted
  attractor: {with: {T: 1e5}, from: [30], point: capacity}
