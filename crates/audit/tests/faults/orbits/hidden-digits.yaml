# Differences that the digits in use hide. The delayed logistic map has |multiplier|² = r - 1 at its
# interior point, wherever its origin is. Under `rivals` the ratio y/x grows once it exceeds 1.
# The cobweb diverges for any b > 1. Logistic growth at r = 3 fixes 0 and 2/3, which no decimal reaches.
format: 1
id: hidden-digits
models:
  delayed: {state: [x, y], parameters: [r, c], map: {x: c + r*(x - c)*(1 - (y - c)), y: x}, points: {inner: {at: [c + 1 - 1/r, c + 1 - 1/r]}}}
  rivals: {state: [x, y], map: {x: x*exp(1 - x - 2*y), y: y*exp(1 - y - 2*x)}, points: {saddle: {at: [1/3, 1/3]}}}
  cobweb: {state: [p], parameters: [b], map: {p: 1 - b*p}}
  logistic: {state: [x], map: {x: 3*x*(1 - x)}, points: {zero: {at: [0]}, inner: {at: [2/3]}}}
  ricker: {state: [x], map: {x: x*exp(2*(1 - 1e9*x))}, points: {zero: {at: [0]}}}
  solow: {state: [k], map: {k: 0.2*k^0.3 + 0.9*k}, points: {zero: {at: [0]}, steady: {at: [2^(1/0.7)]}}}
claims:
  - {id: source, model: delayed, attractor: {with: {r: 2.0001, c: 1e9}, from: [c + 0.3, c + 0.3], point: inner}, expect: refuted}
  - {id: off-diagonal, model: rivals, attractor: {from: [0.2, 0.2 + 1e-40], point: saddle}, expect: undecided}
  - {id: nearly-neutral, model: cobweb, attractor: {with: {b: 1 + 1e-35}, from: [0.2], period: 2}, expect: undecided}
  - {id: neutral, model: cobweb, attractor: {with: {b: 1}, from: [0.2], period: 2}, expect: confirmed}
  - {id: short-box, model: logistic, fixed_points: {are: [zero], box: {x: [0, 0.6666666666666666]}}, expect: confirmed}
  - {id: just-outside, model: logistic, fixed_points: {are: [zero, inner], box: {x: [0, 2/3 - 1e-18]}}, expect: refuted}
  - {id: on-the-edge, model: logistic, fixed_points: {are: [zero], box: {x: [0, 2/3]}}, expect: refuted}
  # 1e-9 is fixed too.
  - {id: speck, model: ricker, fixed_points: {are: [zero], box: {x: [0, 1e10]}}, expect: refuted}
  # k^0.7 = 2 has one root, and the slope at 0 is infinite.
  - {id: steep, model: solow, fixed_points: {are: [zero, steady], box: {k: [0, 100]}}, expect: confirmed}
