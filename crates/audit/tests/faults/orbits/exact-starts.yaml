# Starts that are bound to something unstable. What an orbit beside them does settles nothing.
# With y = 0 the predator stays absent, and x follows the logistic map. The logistic map takes 1 to 0,
# and fixes 1 - 1/r. Two equal patches stay equal, and then follow the logistic map.
format: 1
id: exact-starts
models:
  pp:
    state: [x, y]
    parameters: [a, b]
    map: {x: a*x*(1 - x) - x*y, y: x*y/b}
    points: {both: {at: [b, a*(1 - b) - 1]}, prey: {at: [1 - 1/a, 0]}}
  shifted:
    state: [w, x, y]
    map: {w: w/2, x: 0.1 + (2.5*(x - 0.1)*(1 - (x - 0.1)) - (x - 0.1)*(y + 0.7)), y: (x - 0.1)*(y + 0.7)/0.4 - 0.7}
    points: {prey: {at: [0, 0.7, -0.7]}}
  logistic: {state: [x], parameters: [r], map: {x: r*x*(1 - x)}, points: {inner: {at: [1 - 1/r]}}}
  henon: {state: [x, y], map: {x: 1 - 1.4*x^2 + y, y: 0.3*x}}
  tent: {state: [w, x], map: {w: w/2, x: "2*min(x, 1 - x)"}}
  patches:
    state: [x, y]
    define: {f: 2.8*x*(1 - x), g: 2.8*y*(1 - y)}
    map: {x: f - 0.3*(x - y), y: g - 0.3*(y - x)}
  root: {state: [x, y], map: {x: x*exp(1 - x - y), y: x*sqrt(y)}, points: {prey: {at: [1, 0]}}}
  # The shares keep their sum of 1, but an error in the sum doubles at each step.
  shares: {state: [x, y], map: {x: (x + y)*(0.9*x + 0.2*y), y: (x + y)*(0.1*x + 0.8*y)}, points: {mixed: {at: [2/3, 1/3]}}}
  # (1, -3) is the stable direction of a saddle.
  saddle: {state: [x, y], map: {x: 2*x + y/2, y: y/2}, points: {zero: {at: [0, 0]}}}
  # The unit circle is invariant and repels, and no linear relation describes it.
  ring: {state: [x, y], define: {g: x^2 + y^2}, map: {x: g*(0.28*x - 0.96*y), y: g*(0.96*x + 0.28*y)}}
claims:
  - {id: shares, model: shares, attractor: {from: [0.3, 0.7], point: mixed}, expect: confirmed}
  - {id: saddle, model: saddle, attractor: {from: [0.1, -0.3], point: zero}, expect: confirmed}
  - {id: ring, model: ring, attractor: {from: [0.6, 0.8], period: 1}, expect: undecided}
  - {id: other-ring, model: ring, attractor: {from: [5/13, 12/13], escapes: true}, expect: undecided}
  - {id: prey, model: pp, attractor: {with: {a: 2.5, b: 0.4}, from: [0.3, 0], point: prey}, expect: confirmed}
  - {id: both, model: pp, attractor: {with: {a: 2.5, b: 0.4}, from: [0.3, 0], point: both}, expect: refuted}
  - {id: loop, model: pp, attractor: {with: {a: 2.8, b: 0.31}, from: [0.3, 0], loop: true}, expect: refuted}
  - {id: region, model: pp, region: {over: {a: [2, 2.8]}, with: {b: 0.4}, from: [0.3, 0], point: both}, expect: refuted}
  - {id: prey-region, model: pp, region: {over: {a: [2, 3]}, with: {b: 0.4}, from: [0.3, 0], point: prey}, expect: confirmed}
  - {id: no-chaos, model: pp, attractor: {with: {a: 3.2, b: 0.2}, from: [0.3, 0], chaotic: true}, expect: refuted}
  - {id: no-predators, model: pp, attractor: {with: {a: 3.9, b: 0.3}, from: [0.3, 0], statistic: {max: y, above: 0.01}}, expect: refuted}
  # The multipliers of the prey's point are 0.6/0.4 and 2 - a.
  - {id: invasion-rate, model: pp, lyapunov: {with: {a: 2.5, b: 0.4}, from: [0.3, 0], printed: [0.405, -0.693]}, expect: confirmed}
  - {id: shifted, model: shifted, attractor: {from: [1, 0.4, -0.7], point: prey}, expect: confirmed}
  - {id: escapes, model: logistic, attractor: {with: {r: 4.5}, from: [1], escapes: true}, expect: refuted}
  - {id: lands, model: logistic, attractor: {with: {r: 4}, from: [0.5], chaotic: true}, expect: refuted}
  - {id: lands-exponent, model: logistic, lyapunov: {with: {r: 4}, from: [0.75], printed: 0.693}, expect: confirmed}
  - {id: on-a-repeller, model: logistic, attractor: {with: {r: 3.3}, from: [1 - 1/3.3], point: inner}, expect: confirmed}
  - {id: not-its-neighbour, model: logistic, attractor: {with: {r: 3.3}, from: [1 - 1/3.3], period: 2}, expect: refuted}
  - {id: irrational, model: henon, attractor: {from: [(sqrt(6.09) - 0.7)/2.8, 0.3*(sqrt(6.09) - 0.7)/2.8], chaotic: true}, expect: refuted}
  - {id: tent, model: tent, attractor: {from: [1, 0.3], period: 2}, expect: confirmed}
  - {id: long-decimal, model: tent, attractor: {from: [1, 0.3141592], chaotic: true}, expect: confirmed}
  - {id: equal-patches, model: patches, attractor: {from: [0.3, 0.3], period: 1}, expect: confirmed}
  - {id: infinite-slope, model: root, attractor: {from: [0.5, 0], point: prey}, expect: confirmed}
