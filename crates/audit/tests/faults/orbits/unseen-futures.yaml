# A run shows nothing of a forcing that is slower than it, nor of values that it is too short to meet.
# warming: the growth rate falls without end, so x tends to 0. season: x follows 0.5 + 0.3*sin(w*n), and
# its mean is 0.5 since logarithms telescope. fading: the map tends to one with the sink 0.6; fed tends to 0.
# Under the arcsine density of the logistic map at r = 4, 1/x is unbounded and has no finite mean.
# Ricker's map keeps an orbit above the second image of its maximum.
format: 1
id: unseen-futures
models:
  warming: {state: [x], map: {x: x*exp(3 - 1e-7*n - x)}}
  season: {state: [x], parameters: [w], map: {x: x*exp(0.5 + 0.3*sin(w*n) - x)}}
  fading: {state: [x], map: {x: (2.5 + 1.3*0.9^n)*x*(1 - x)}, points: {inner: {at: [0.6]}}}
  fed: {state: [x], map: {x: x/2 + 1/(n + 1)}, points: {zero: {at: [0]}}}
  logistic: {state: [x], map: {x: 4*x*(1 - x)}}
  ricker: {state: [x], map: {x: x*exp(8*(1 - x))}}
claims:
  - {id: transient, model: warming, attractor: {from: [0.3], chaotic: true}, expect: undecided}
  - {id: part-of-a-turn, model: season, attractor: {with: {w: 3e-6}, from: [0.2], statistic: {mean: x, equals: 0.5}}, expect: undecided}
  - {id: trough, model: season, attractor: {with: {w: 2*pi/100000}, from: [0.2], statistic: {min: x, below: 0.21}}, expect: confirmed}
  - {id: faded, model: fading, attractor: {from: [0.3], point: inner}, expect: confirmed}
  - {id: never-fixed, model: fed, attractor: {from: [1], point: zero}, expect: confirmed}
  - {id: no-mean, model: logistic, attractor: {from: [0.3], statistic: {mean: 1/x, below: 1e9}}, expect: undecided}
  - {id: large, model: logistic, attractor: {from: [0.3], statistic: {max: 1/x, above: 1e6}}, expect: confirmed}
  - {id: persists, model: ricker, attractor: {from: [0.5], statistic: {min: x, above: 0}}, expect: confirmed}
