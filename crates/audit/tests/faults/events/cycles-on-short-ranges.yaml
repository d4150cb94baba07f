# A cycle or a pair of bifurcations counts however small a part of the claimed range it takes.
# `bubble` is the logistic map with a rate that peaks at `top` for r = 1.23. That map has a stable cycle of period 2
# above 3, of period 4 above 1 + √6 = 3.44949, and of period 3 above 1 + √8 = 3.82843.
# The fixed points of `island` lie on a circle of radius 0.01 around r = 2.3, which has two folds.
format: 1
id: cycles-on-short-ranges
models:
  bubble: {state: [x], parameters: [r, top], map: {x: (top - (r - 1.23)^2/(1 + r^2))*x*(1 - x)}}
  island: {state: [x], parameters: [r], map: {x: x + 0.1*(0.0001 - (r - 2.3)^2 - (x - 5)^2)}}
claims:
  - {id: period-2, model: bubble, window: {period: 2, parameter: r, with: {top: 3.000001}, between: [0, 20], absent: true}, expect: refuted}
  - {id: close-flips, model: bubble, bifurcation: {kind: flip, parameter: r, with: {top: 3.000001}, between: [0, 20], absent: true}, expect: refuted}
  - {id: period-4, model: bubble, window: {period: 4, parameter: r, with: {top: 3.45}, between: [0, 5], absent: true}, expect: refuted}
  - {id: near-miss, model: bubble, window: {period: 4, parameter: r, with: {top: 3.449}, between: [0, 5], absent: true}, expect: confirmed}
  - {id: period-3, model: bubble, window: {period: 3, parameter: r, with: {top: 3.829}, between: [0, 10], absent: true}, expect: refuted}
  - {id: closed-curve, model: island, bifurcation: {kind: fold, parameter: r, between: [0, 10], absent: true}, expect: refuted}
