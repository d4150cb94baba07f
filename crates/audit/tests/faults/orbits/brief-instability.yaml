# Stability that is lost only between two samples. The greatest value of a*exp(-0.48*a) is 1/(0.48*e) = 0.76642,
# so the growth rate peaks at 2.00034 for c = 2.61, and at 1.99958 for c = 2.609.
# ricker: the point flips at a rate of 2; y is a slower bystander. delayed: it turns into a loop at a rate of 1.
# logistic: the 3-cycle is stable near r = 3.83, and orbits escape beyond 4.
format: 1
id: brief-instability
models:
  ricker: {state: [x, y], parameters: [a, c], map: {x: x*exp(c*a*exp(-0.48*a)*(1 - x)), y: 0.999*y}, points: {P: {at: [1, 0]}}}
  delayed: {state: [x, y], parameters: [a], map: {x: x*exp(1.305*a*exp(-0.48*a)*(1 - y)), y: x}, points: {P: {at: [1, 1]}}}
  logistic: {state: [x], parameters: [r], map: {x: r*x*(1 - x)}}
claims:
  - {id: flip, model: ricker, region: {over: {a: [0.1, 30]}, with: {c: 2.61}, from: [0.3, 1], point: P}, expect: refuted}
  - {id: no-flip, model: ricker, region: {over: {a: [0.1, 10]}, with: {c: 2.609}, from: [0.3, 1], point: P}, expect: confirmed}
  - {id: loop, model: delayed, region: {over: {a: [0.1, 30]}, from: [0.3, 0.3], point: P}, expect: refuted}
  - {id: wide-range, model: logistic, region: {over: {r: [0, 1000]}, from: [0.3], somewhere: true, period: 3}, expect: confirmed}
