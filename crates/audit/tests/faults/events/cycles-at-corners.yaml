# A cycle of a piecewise linear map begins on a corner. Every slope of the tent map is ±r, so no cycle is stable for r > 1.
# The Lozi cycle of period 2 has x = (0.7 ± r)/(0.49 + r²). It needs one of each sign, so it begins at r = 0.7, stable.
format: 1
id: cycles-at-corners
models:
  tent: {state: [x], parameters: [r], map: {x: "r*min(x, 1 - x)"}}
  lozi: {state: [x, y], parameters: [r], map: {x: 1 - r*abs(x) + y, y: 0.3*x}}
claims:
  - {id: never-stable, model: tent, window: {period: 3, parameter: r, between: [1.1, 2], absent: true}, expect: confirmed}
  - {id: begins, model: lozi, window: {period: 2, parameter: r, from: [0.1, 0.1], at: start, printed: 0.7000}, expect: confirmed}
  - {id: begins-later, model: lozi, window: {period: 2, parameter: r, from: [0.1, 0.1], at: start, printed: 0.6997}, expect: refuted}
