# Values at points that have no formula.
format: 1
id: printed-at-roots
models:
  # A positive fixed point has x + ln(1 + x) = r, and the multiplier 1 - x - x/(1 + x).
  crowded:
    state: [x]
    parameters: [r]
    map: {x: x*exp(r - x)/(1 + x)}
    points:
      positive: {where: x > 0}
      printed: {near: [0.5571]}
      misprinted: {near: [0.5771]}
  # The fixed points ±1 both have the multiplier 0, and the origin has 3/2.
  cubic:
    state: [x]
    map: {x: (3*x - x^3)/2}
    points: {outer: {where: x^2 > 1/4}, upper: {where: x > -1/2}}
claims:
  - {id: place, model: crowded, value: {of: "at(positive, x)", with: {r: 1}, printed: 0.557146}, expect: confirmed}
  - {id: multiplier, model: crowded, multipliers: {point: printed, with: {r: 1}, printed: 0.0851}, expect: confirmed}
  - {id: wrong-slope, model: crowded, jacobian: {point: positive, with: {r: 1}, printed: 0.0951}, expect: refuted}
  - {id: none, model: crowded, multipliers: {point: positive, with: {r: -1}, printed: 0.5}, expect: vacuous}
  - {id: no-such-digits, model: crowded, multipliers: {point: misprinted, with: {r: 1}, printed: 0.0851}, expect: undecided}
  # The point moves with r at the speed (1 + x)/(2 + x).
  - {id: speed, model: crowded, value: {of: "diff(at(positive, x), r)", with: {r: 1}, printed: 0.6089}, expect: confirmed}
  - {id: both, model: cubic, multipliers: {point: outer, printed: 0.00}, expect: confirmed}
  - {id: one-of-two, model: cubic, multipliers: {point: upper, printed: 0.00}, expect: refuted}
