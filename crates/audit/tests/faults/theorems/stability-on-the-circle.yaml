# The Ricker map has a negative Schwarzian derivative, so its point still attracts at r = 2. At r = 1 the logistic map
# is x - x², which brings x > 0 to the origin and drives x < 0 away. x + kx³ attracts exactly for k < 0.
format: 1
id: stability-on-the-circle
models:
  ricker: {state: [x], parameters: [r], assume: r > 0, map: {x: x*exp(r*(1 - x))}, points: {one: {at: [1]}}}
  half-line: {state: [x], parameters: [r], assume: r > 0, domain: x >= 0, map: {x: r*x*(1 - x)}, points: {zero: {at: [0]}}}
  line: {state: [x], parameters: [r], assume: r > 0, map: {x: r*x*(1 - x)}, points: {zero: {at: [0]}}}
  growth: {state: [x], domain: x >= 0, map: {x: x + x^2}, points: {zero: {at: [0]}}}
  cubic: {state: [x], parameters: [r, k], map: {x: r*x + k*x^3}, points: {zero: {at: [0]}}}
  # A turn by a sixth of the circle, with the radius times 1 + k*(x² + y²).
  spiral:
    state: [x, y]
    parameters: [k]
    define: {g: 1 + k*(x^2 + y^2)}
    map: {x: g*(x - sqrt(3)*y)/2, y: g*(sqrt(3)*x + y)/2}
    points: {zero: {at: [0, 0]}}
  # Both multipliers are 1.
  jordan: {state: [x, y], map: {x: x + y - x^3, y: y - y^3}, points: {zero: {at: [0, 0]}}}
  # At b = 1 the origin has the multipliers 1 and -1/2, and crowding lowers the births of every positive population.
  stages:
    state: [x, y]
    parameters: [b]
    assume: b > 0
    domain: x >= 0 and y >= 0
    map: {x: b*y/(1 + y), y: (x + y)/2}
    points: {zero: {at: [0, 0]}}
  # Only for c = 0 is the repelling side cut off.
  floor: {state: [x], parameters: [c], domain: x >= c, map: {x: x*(1 - x)}, points: {zero: {at: [0]}}}
claims:
  - {id: below-the-point, model: floor, expect: confirmed, stability: {point: zero, is: unstable, if: c < 0}}
  - {id: up-to-the-point, model: floor, expect: refuted, stability: {point: zero, is: unstable, if: c <= 0}}
  - {id: corner, model: stages, expect: confirmed, stability: {point: zero, is: stable, if: b <= 1}}
  - {id: corner-denied, model: stages, expect: refuted, stability: {point: zero, is: unstable, if: b >= 1}}
  - {id: up-to-the-flip, model: ricker, expect: confirmed, stability: {point: one, is: stable, iff: r <= 2}}
  - {id: from-the-flip, model: ricker, expect: refuted, stability: {point: one, is: unstable, if: r >= 2}}
  - {id: inner-side, model: half-line, expect: confirmed, stability: {point: zero, is: stable, if: r <= 1}}
  - {id: inner-side-denied, model: half-line, expect: refuted, stability: {point: zero, is_not: stable, with: {r: 1}}}
  - {id: both-sides, model: line, expect: refuted, stability: {point: zero, is: stable, if: r <= 1}}
  - {id: repelling-side, model: growth, expect: confirmed, stability: {point: zero, is: unstable}}
  - {id: cubic-term, model: cubic, expect: confirmed, stability: {point: zero, is: stable, if: r = 1 and k < 0}}
  - {id: zero-coefficient, model: cubic, expect: undecided, stability: {point: zero, is: stable, if: r = 1 and k <= 0}}
  - {id: at-minus-one, model: cubic, expect: refuted, stability: {point: zero, is: stable, if: -1 <= r <= 1 and k < 0}}
  - {id: inwards, model: spiral, expect: confirmed, stability: {point: zero, is: stable, if: k < 0}}
  - {id: outwards, model: spiral, expect: refuted, stability: {point: zero, is: stable, if: k != 0}}
  - {id: not-simple, model: jordan, expect: undecided, stability: {point: zero, is: stable}}
