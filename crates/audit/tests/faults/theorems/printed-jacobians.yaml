# A whole Jacobian, and chains of derivatives in `define`.
format: 1
id: printed-jacobians
models:
  predator:
    state: [x, y]
    parameters: [a, b]
    assume: a > 0 and b > 0
    define:
      f: next(x)
      c11: at(both, diff(f, x, y))
      c20: at(both, diff(diff(f, x), x))/2
      T: trace(both)
      height: at(both, y)
    map: {x: a*x*(1 - x) - x*y, y: x*y/b}
    points:
      both: {at: [b, a*(1 - b) - 1], when: a*(1 - b) > 1}
  # Feedback around the parent's point: the multiplier 2 - r becomes 2 - r - k.
  steered:
    extends: logistic
    parameters: [k]
    map: {x: "next(x) - k*(x - at(inner, x))"}
  harvested:
    extends: logistic
    parameters: [h]
    assume: h > 0
    map: {x: next(x) - h*x}
    points: {reduced: {at: [1 - (1 + h)/r]}}
  logistic:
    state: [x]
    parameters: [r]
    assume: r > 1
    define: {slope: trace(inner), growth: r*(1 - x)}
    map: {x: growth*x}
    points: {inner: {at: [1 - 1/r]}, any: {where: x > 0}}
  thirds: {state: [x, y], parameters: [a], map: {x: a*x - y/3, y: x}}
claims:
  - {id: constant-entry, model: thirds, jacobian: {printed: [[a, -0.333], [1, 0]]}, expect: confirmed}
  - {id: other-constant, model: thirds, jacobian: {printed: [[a, -0.335], [1, 0]]}, expect: refuted}
  - {id: general, model: predator, jacobian: {printed: [[a - 2*a*x - y, -x], [y/b, x/b]]}, expect: confirmed}
  - {id: at-the-point, model: predator, jacobian: {point: both, printed: [[1 - a*b, -x], [y/b, 1]]}, expect: confirmed}
  - {id: sign, model: predator, jacobian: {point: both, printed: [[1 - a*b, b], [y/b, 1]]}, expect: refuted}
  # At a = 3, b = 0.3 the entry (2, 1) is 11/3.
  - {id: digits, model: predator, jacobian: {point: both, with: &given {a: 3, b: 0.3}, printed: [[0.10, -0.30], [3.67, 1]]}, expect: confirmed}
  - {id: transposed, model: predator, jacobian: {point: both, with: *given, printed: [[0.10, 3.67], [-0.30, 1]]}, expect: refuted}
  - {id: exact-zero, model: predator, jacobian: {point: both, with: *given, printed: [[0, -b], [y/b, 1]]}, expect: refuted}
  - {id: some-values, model: predator, jacobian: {point: both, with: {b: 1/3}, printed: [[1 - a*b, -0.333], [y/b, 1]]}, expect: confirmed}
  - {id: values-under-if, model: predator, jacobian: {point: both, if: b = 1/3, printed: [[1 - a*b, -0.333], [y/b, 1]]}, expect: undecided}
  - {id: mixed-derivative, model: predator, identity: {left: c11 + c20, right: -1 - a}, expect: confirmed}
  - {id: forgotten-half, model: predator, identity: {left: c20, right: -2*a}, expect: refuted}
  - {id: when-comes-along, model: predator, holds: {that: height > 0 and T < 2}, expect: confirmed}
  - {id: follows-the-map, model: steered, identity: {left: slope, right: 2 - r - k}, expect: confirmed}
  - {id: still-fixed, model: steered, fixed_point: {point: inner}, expect: confirmed}
  - {id: moved, model: harvested, fixed_point: {point: inner}, expect: refuted}
  - {id: own-point, model: harvested, multipliers: {point: reduced, printed: 2 + h - r}, expect: confirmed}
