# x' = 2x/(1 + x) tends to 1, and the domain moves with n. The seasonal ceiling falls below 1 at
# n = 149, the floor passes 1 at n = 2304, and the high ceiling never falls below 1.4.
format: 1
id: moving-domains
models:
  seasonal: {state: [x], map: {x: 2*x/(1 + x)}, domain: x <= 1.5 + 0.6*cos(2*pi*n/365)}
  rising: {state: [x], map: {x: 2*x/(1 + x)}, domain: x >= 0.1*1.001^n, points: {one: {at: [1]}}}
  high: {state: [x], map: {x: 2*x/(1 + x)}, domain: x <= 2 + 0.6*cos(2*pi*n/12), points: {one: {at: [1]}}}
claims:
  - {id: seasonal, model: seasonal, attractor: {from: [0.5], escapes: true}, expect: confirmed}
  - {id: rising, model: rising, attractor: {from: [0.5], point: one}, expect: refuted}
  - {id: high, model: high, attractor: {from: [0.5], point: one}, expect: confirmed}
