# Claims without a start. On the x axis `rivals` is Ricker's map, whose positive orbits tend to 1. Hénon's
# map sends distant points to infinity. The logistic map at r = 3.2 has the multiplier -1.2 at its inner
# point, and has a stable 7-cycle near r = 3.702. Beverton and Holt's map is bounded, which no sample shows.
format: 1
id: unstated-starts
models:
  rivals: {state: [x, y], map: {x: x*exp(1 - x - y/2), y: y*exp(1 - y - x/2)}, points: {alone: {at: [1, 0]}, moved: {at: [2, 2]}}}
  henon: {state: [x, y], map: {x: 1 - 1.4*x^2 + y, y: 0.3*x}}
  logistic: {state: [x], parameters: [r], map: {x: r*x*(1 - x)}, points: {inner: {at: [1 - 1/r]}}}
  holt: {state: [x], map: {x: 2*x/(1 + x)}, domain: x >= 0}
claims:
  - {id: on-an-axis, model: rivals, attractor: {point: alone}, expect: confirmed}
  - {id: not-fixed, model: rivals, attractor: {point: moved}, expect: refuted}
  - {id: escapes, model: henon, attractor: {escapes: true}, expect: confirmed}
  - {id: no-escape-seen, model: holt, attractor: {escapes: true}, expect: undecided}
  - {id: repels, model: logistic, attractor: {with: {r: 3.2}, point: inner}, expect: refuted}
  - {id: window, model: logistic, region: {over: {r: [3, 4]}, somewhere: true, period: 7}, expect: confirmed}
