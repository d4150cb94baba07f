# Steps whose terms cancel beyond 32 digits. The first five maps are x' = c·x·exp(-b·x) in disguise:
# positive and bounded, and the mean of x is ln(c)/b because ln x telescopes. Under `replicator` the
# logit changes by -a(x - b), so (0, 1) is invariant, the mean is b, and a 2-cycle sums to 2b.
format: 1
id: lost-steps
models:
  increment: {state: [x], parameters: [r], map: {x: x + x*(exp(r*(1 - x)) - 1)}}
  mortality: {state: [x], parameters: [R], define: {m: 1 - exp(-x)}, map: {x: R*x*(1 - m)}}
  harvest: {state: [x], parameters: [r, q], map: {x: x*exp(r*(1 - x)) - q*x*exp(r*(1 - x))}}
  surplus: {state: [v], parameters: [r], map: {v: 1 + (v - 1)*exp(r*(2 - v))}}
  deficit: {state: [v], parameters: [r], map: {v: 1 - (1 - v)*exp(r*v)}}
  replicator: {state: [x], parameters: [a, b], map: {x: x/(x + (1 - x)*exp(a*(x - b)))}}
  allee: {state: [x], map: {x: 3*x^2/(1 + x^2)}, points: {upper: {at: [(3 + sqrt(5))/2]}}}
claims:
  - {id: increment, model: increment, attractor: {with: {r: 5.4777}, from: [0.3], escapes: true}, expect: refuted}
  - {id: mortality, model: mortality, attractor: {with: {R: 123.1}, from: [1], escapes: false}, expect: confirmed}
  - {id: harvest, model: harvest, attractor: {with: {r: 5.8553, q: 0.3}, from: [0.3], escapes: false}, expect: confirmed}
  - {id: surplus, model: surplus, attractor: {with: {r: 5.2843}, from: [1.7], escapes: false}, expect: confirmed}
  # True, but a variable that lies below its origin has no logarithm to be followed in.
  - {id: deficit, model: deficit, attractor: {with: {r: 5.2843}, from: [0.3], escapes: false}, expect: undecided}
  - {id: mean, model: replicator, attractor: {with: {a: 47.74, b: 0.7}, from: [0.2], statistic: {mean: x, equals: b}}, expect: confirmed}
  # False, but 1 - x falls to 1e-36, so no arithmetic in use follows the orbit.
  - {id: phantom, model: replicator, attractor: {with: {a: 274.35, b: 0.3}, from: [0.6], period: 2}, expect: undecided}
  # True, as the map increases and the start is above its threshold, but only in the 36th digit.
  - {id: threshold, model: allee, attractor: {from: [(3 - sqrt(5))/2 + 1e-36], point: upper}, expect: undecided}
