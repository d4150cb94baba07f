# What lies just beyond the extremes that a sample of chaos reaches.
format: 1
id: rims-of-chaos
models:
  lozi:
    state: [x, y]
    parameters: [a]
    map: {x: 1 - a*abs(x) + y, y: x/2}
  wells:
    state: [x]
    map: {x: 2.00000001*(abs(x + 0.5) - abs(x - 0.5) - x)}
  capped:
    state: [x]
    map: {x: 'min(0.98749, (3.85 + 0.1*sin(n))*x*(1 - x))'}
claims:
# Without the cap x comes up to 3.95/4 = 0.9875. One step on the cap erases every offset.
- id: rare-cap-without-a-period
  model: capped
  expect: refuted
  attractor: {from: [0.3], chaotic: true}
# The attractor meets the edge of its basin at a = 2 - b/2 = 1.75.
- id: past-the-crisis
  model: lozi
  expect: refuted
  attractor: {with: {a: 1.7501}, from: [0.1, 0.1], chaotic: true}
- id: before-the-crisis
  model: lozi
  expect: confirmed
  attractor: {with: {a: 1.72}, from: [0.1, 0.1], chaotic: true}
# False: f(f(1/2)) < 0 joins the two wells, through a gap too narrow for a run to meet.
- id: merged-wells
  model: wells
  expect: undecided
  attractor: {from: [0.1234], statistic: {min: x, above: -0.5}}
