# Claims that fail only just. The logistic map's fixed point flips at r = 3, its 2-cycle at
# 1 + sqrt(6) = 3.44949, and for r > 4 almost every orbit escapes, however late. The delayed
# logistic map's point gives way to a loop at r = 2.
format: 1
id: edges-and-transients
models:
  logistic: {state: [x], parameters: [r], map: {x: r*x*(1 - x)}, points: {p: {at: [1 - 1/r]}}}
  assumed: {state: [x], parameters: [r], assume: r < 3.0001, map: {x: r*x*(1 - x)}, points: {p: {at: [1 - 1/r]}}}
  sum: {state: [x], parameters: [a, b], map: {x: (a + b)*x*(1 - x)}}
  delayed: {state: [x, y], parameters: [r], map: {x: y, y: r*y*(1 - x)}, points: {p: {at: [1 - 1/r, 1 - 1/r]}}}
  circle: {state: [x], map: {x: x + 0.5 - sin(2*pi*x)/(2*pi)}}
claims:
  - {id: edge, model: logistic, region: {over: {r: [1, 3.002]}, from: [0.3], point: p}, expect: refuted}
  - {id: sliver, model: logistic, region: {over: {r: [1, 3.000001]}, from: [0.3], point: p}, expect: refuted}
  - {id: low-sliver, model: logistic, region: {over: {r: [0.99999, 3]}, from: [0.3], point: p}, expect: refuted}
  - {id: whole, model: logistic, region: {over: {r: [1, 3]}, from: [0.3], point: p}, expect: confirmed}
  - {id: rounded-end, model: logistic, region: {over: {r: [3, 3.45]}, from: [0.3], period: 2}, expect: undecided}
  - {id: assumed-edge, model: assumed, region: {over: {r: [1, 4]}, from: [0.3], point: p}, expect: refuted}
  - {id: corner, model: sum, region: {over: {a: [1, 2], b: [0.5, 1.001]}, from: [0.3], period: 1}, expect: refuted}
  - {id: past-a-loop, model: delayed, region: {over: {r: [1.5, 2.002]}, from: [0.3, 0.3], point: p}, expect: refuted}
  - {id: up-to-a-loop, model: delayed, region: {over: {r: [1.5, 2]}, from: [0.3, 0.3], point: p}, expect: confirmed}
  - {id: past-a-crisis, model: logistic, region: {over: {r: [3.9, 4.0000001]}, from: [0.3], escapes: false}, expect: refuted}
  - {id: transient, model: logistic, attractor: {with: {r: 4.00000001}, from: [0.3], chaotic: true}, expect: refuted}
  - {id: long-transient, model: logistic, attractor: {with: {r: 4.000000000001}, from: [0.3], escapes: true}, expect: confirmed}
  # The orbit has period 2 only modulo 1, which a paper file cannot say.
  - {id: modulo-one, model: circle, attractor: {from: [0.1], period: 2}, expect: undecided}
