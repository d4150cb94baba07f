# What lies between the samples of a search.
# logistic: stable windows are dense; the cascade has period 64; the limit 1 - 1/r is 0.4 at r = 5/3.
# allee: 0 is superstable, with a basin of width 1e-7.
format: 1
id: between-samples
models:
  logistic: {state: [x], parameters: [r], map: {x: r*x*(1 - x)}}
  allee: {state: [x], map: {x: 1e7*x^2/(1 + x^2)}}
claims:
  - {id: window, model: logistic, region: {over: {r: [3.999, 4]}, from: [0.3], chaotic: true}, expect: refuted}
  - {id: cascade, model: logistic, region: {over: {r: [3, 3.6]}, from: [0.3], somewhere: true, period: 64}, expect: confirmed}
  - {id: dip, model: logistic, region: {over: {r: [1, 3]}, from: [0.3], statistic: {mean: (x - 0.4)^2, above: 1e-8}}, expect: refuted}
  - {id: small-basin, model: allee, attractor: {statistic: {mean: x, below: 1}}, expect: confirmed}
