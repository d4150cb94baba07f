# Statistics of orbits that never repeat. y tends to 0 whatever x does. The logistic map fills
# [f(r/4), r/4], and at r = 4 its mean is 1/2. On a bounded orbit of Ricker's map the logarithms
# telescope, so the mean is 1. On the 2-cycle the factor cos(2*pi*n/3) averages to 0.
format: 1
id: statistics
models:
  fading: {state: [x, y], parameters: [r], map: {x: r*x*(1 - x), y: y/2}}
  ricker: {state: [x], map: {x: x*exp(3*(1 - x))}}
  delayed: {state: [x, y], map: {x: y, y: 2.1*y*(1 - x)}}
  driven: {state: [x], map: {x: x/2 + 1 + sin(n)}}
claims:
  - {id: dies, model: fading, attractor: {with: {r: 3.9}, from: [0.3, 1], statistic: {max: y, below: 0.001}}, expect: confirmed}
  - {id: survives, model: fading, attractor: {with: {r: 3.9}, from: [0.3, 1], statistic: {min: y, above: 0.001}}, expect: refuted}
  - {id: vanishes, model: fading, attractor: {with: {r: 3.9}, from: [0.3, 1], chaotic: true, statistic: {mean: y, equals: 0}}, expect: confirmed}
  - {id: peak, model: fading, attractor: {with: {r: 3.9}, from: [0.3, 1], statistic: {max: x, printed: 0.975}}, expect: confirmed}
  - {id: low-peak, model: fading, attractor: {with: {r: 3.9}, from: [0.3, 1], statistic: {max: x, below: 0.974}}, expect: refuted}
  - {id: half, model: fading, attractor: {with: {r: 4}, from: [0.3, 1], statistic: {mean: x, printed: 0.50}}, expect: confirmed}
  - {id: not-half, model: fading, attractor: {with: {r: 4}, from: [0.3, 1], statistic: {mean: x, printed: 0.55}}, expect: refuted}
  - {id: throughout, model: fading, region: {over: {r: [3.6, 4]}, from: [0.3, 1], statistic: {max: y, below: 0.001}}, expect: confirmed}
  - {id: own-period, model: fading, attractor: {with: {r: 3.2}, from: [0.3, 1], statistic: {mean: x*cos(2*pi*n/3), equals: 0}}, expect: confirmed}
  - {id: capacity, model: ricker, attractor: {from: [0.5], statistic: {mean: x, equals: 1}}, expect: confirmed}
  - {id: near-capacity, model: ricker, attractor: {from: [0.5], statistic: {mean: x, equals: 1.001}}, expect: refuted}
  - {id: on-a-loop, model: delayed, attractor: {from: [0.3, 0.3], statistic: {min: x, above: 0.1}}, expect: confirmed}
  - {id: bounded, model: driven, attractor: {from: [0], escapes: false}, expect: confirmed}
  - {id: driven, model: driven, attractor: {from: [0], statistic: {mean: x, printed: 2.00}}, expect: confirmed}
