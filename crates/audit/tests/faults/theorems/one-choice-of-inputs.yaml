# Rounded inputs excuse a miss only if one choice of them makes the whole claim true.
format: 1
id: one-choice-of-inputs
models:
  predator:
    state: [x, y]
    parameters: [a, b]
    map: {x: a*x*(1 - x) - x*y, y: x*y/b}
    points: {both: {at: [b, a*(1 - b) - 1]}, prey: {at: [1 - 1/a, 0]}}
  ricker: {state: [x], parameters: [r, K], map: {x: x*exp(r*(1 - x/K))}, points: {P: {at: [2.5]}}}
  capped: {state: [x], parameters: [r], assume: r <= 1, map: {x: r*x}, points: {O: {at: [0]}}}
claims:
  # The determinant is a*(1 - 2*b) for every b, and that is b + 0.6 at b = 19/60.
  - {id: shifted, model: predator, expect: refuted, value: {of: det(both), with: &given {a: 2.5, b: 0.3}, rounded: [b], printed: a*(1 - 2*b) + 0.001}}
  - {id: crossing, model: predator, expect: confirmed, value: {of: det(both), with: *given, rounded: [b], printed: b + 0.6}}
  # P is fixed only at K = 2.5, with the multiplier 1 - r.
  - {id: not-fixed, model: ricker, expect: refuted, multipliers: {point: P, with: &ricker {r: 1.5, K: 2.5}, rounded: [K], printed: -0.48}}
  - {id: no-radius, model: ricker, expect: refuted, value: {of: radius(P), with: *ricker, rounded: [K], printed: 0.48}}
  - {id: still-fixed, model: ricker, expect: confirmed, multipliers: {point: P, with: *ricker, rounded: [r, K], printed: -0.48}}
  # The multiplier 2 - a is -0.54 only for a >= 2.535.
  - {id: outside, model: predator, expect: refuted, multipliers: {point: prey, with: *given, rounded: [a], if: a <= 2.5, printed: -0.54}}
  - {id: inside, model: predator, expect: confirmed, multipliers: {point: prey, with: *given, rounded: [a], if: a <= 2.5, printed: -0.47}}
  - {id: assumed, model: capped, expect: refuted, value: {of: radius(O), with: {r: 1.0}, rounded: [r], printed: 1.03}}
  # The rows are (2 - a, 1/a - 1) and (0, (1 - 1/a)/b). The entry -0.6047 needs a = 2.53.
  - {id: together, model: predator, expect: confirmed, jacobian: {point: prey, with: *given, rounded: [a, b], printed: [[-0.5300, -0.6047], [0, 1.8898]]}}
  - {id: apart, model: predator, expect: refuted, jacobian: {point: prey, with: *given, rounded: [a, b], printed: [[-0.4700, -0.6047], [0, 1.8898]]}}
  - {id: mixed, model: predator, expect: confirmed, jacobian: {point: prey, with: *given, rounded: [a], printed: [[2 - a, -0.6047], [0, (1 - 1/a)/b]]}}
  - {id: entry-outside, model: predator, expect: refuted, jacobian: {point: prey, with: *given, rounded: [a], if: a <= 2.5, printed: [[2 - a, -0.6047], [0, (1 - 1/a)/b]]}}
