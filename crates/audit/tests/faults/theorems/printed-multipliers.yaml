# Printed multipliers are matched one to one, and the spectral radius is their largest modulus.
format: 1
id: printed-multipliers
models:
  # At `both` the trace is 2 - a*b and the determinant a*(1 - 2*b).
  predator:
    state: [x, y]
    parameters: [a, b]
    assume: a > 0 and b > 0
    map: {x: a*x*(1 - x) - x*y, y: x*y/b}
    points:
      prey: {at: [1 - 1/a, 0], when: a > 1}
      both: {at: [b, a*(1 - b) - 1], when: a*(1 - b) > 1}
      slip: {at: [b, a*(1 - b)]}
  # The multipliers at the origin are the roots of λ^3 - p*λ^2 - q*λ - s.
  companion:
    state: [x, y, z]
    parameters: [p, q, s]
    map: {x: p*x + q*y + s*z - x^2, y: x, z: y}
    points: {origin: {at: [0, 0, 0]}}
  # Over two steps the origin is multiplied by (r + 1/2)*(r - 1/2).
  seasons:
    state: [x]
    parameters: [r]
    map: {x: (r + (-1)^n/2)*x/(1 + x^2)}
    points: {origin: {at: [0]}}
claims:
  # At a = 2.5, b = 0.4 they are (1 ± i)/2.
  - {id: pair, model: predator, multipliers: {point: both, with: &given {a: 2.5, b: 0.4}, printed: 0.500 ± 0.500i}, expect: confirmed}
  - {id: spellings, model: predator, multipliers: {point: both, with: *given, printed: [0.50 − j0.50, 0.50+0.50*i]}, expect: confirmed}
  - {id: exact-pair, model: predator, multipliers: {point: both, with: *given, printed: (1 +- i)/2}, expect: confirmed}
  - {id: negative-root, model: predator, multipliers: {point: both, with: *given, printed: (1 ± sqrt(-1))/2}, expect: confirmed}
  - {id: one-twice, model: predator, multipliers: {point: both, with: *given, printed: [0.50 + 0.50i, 0.50 + 0.50i]}, expect: refuted}
  - {id: real-parts, model: predator, multipliers: {point: both, with: *given, printed: [0.50, 0.50]}, expect: refuted}
  - {id: not-fixed, model: predator, multipliers: {point: slip, with: *given, printed: 0.5}, expect: undecided}
  - {id: modulus, model: predator, value: {of: radius(both), with: *given, printed: 0.7071}, expect: confirmed}
  - {id: no-modulus, model: predator, value: {of: radius(slip), with: *given, printed: 0.7071}, expect: undecided}
  # At a = 3, b = 1/3 they are (1 ± i*sqrt(3))/2.
  - {id: half-exact, model: predator, multipliers: {point: both, with: {a: 3, b: 1/3}, printed: 1/2 ± 0.866i}, expect: confirmed}
  # At `prey` they are 2 - a and (1 - 1/a)/b.
  - {id: formulas, model: predator, multipliers: {point: prey, printed: [(a - 1)/(a*b), 2 - a]}, expect: confirmed}
  - {id: wrong-formula, model: predator, multipliers: {point: prey, printed: [(a - 1)/b, 2 - a]}, expect: refuted}
  - {id: one-formula, model: predator, multipliers: {point: prey, printed: -1, if: a = 3}, expect: confirmed}
  - {id: not-double, model: predator, multipliers: {point: prey, printed: [2 - a, 2 - a]}, expect: refuted}
  - {id: quadratic, model: predator, multipliers: {point: both, printed: (2 - a*b ± sqrt((2 - a*b)^2 - 4*a*(1 - 2*b)))/2}, expect: confirmed}
  - {id: loose-integer, model: predator, multipliers: {point: prey, with: {a: 2.7, b: 1}, printed: [-1, 0.63]}, expect: refuted}
  - {id: unmet, model: predator, multipliers: {point: prey, with: *given, printed: -0.5, if: a > 3}, expect: vacuous}
  # a = 2.532 gives -0.532 and 1.5126.
  - {id: rounded, model: predator, multipliers: {point: prey, with: {a: 2.53, b: 0.4}, rounded: a, printed: [-0.532, 1.513]}, expect: confirmed}
  - {id: not-together, model: predator, multipliers: {point: prey, with: {a: 2.53, b: 0.4}, rounded: a, printed: [-0.534, 1.510]}, expect: refuted}
  # (λ - 1/2)^2*(λ + 1/3)
  - {id: double, model: companion, multipliers: {point: origin, with: &double {p: 2/3, q: 1/12, s: -1/12}, printed: [1/2, -1/3, 1/2]}, expect: confirmed}
  - {id: wrong-double, model: companion, multipliers: {point: origin, with: *double, printed: [0.500, -0.333, -0.333]}, expect: refuted}
  # The real root of λ^3 = λ + 1 is the plastic number, 1.324718.
  - {id: plastic, model: companion, multipliers: {point: origin, with: &plastic {p: 0, q: 1, s: 1}, printed: [-0.6624 ± 0.5623i, 1.3247]}, expect: confirmed}
  - {id: plastic-radius, model: companion, value: {of: radius(origin), with: *plastic, printed: 1.324717957}, expect: confirmed}
  - {id: wrong-radius, model: companion, value: {of: radius(origin), with: *plastic, printed: 1.3257}, expect: refuted}
  # The roots of λ^3 = s have the modulus |s|^(1/3).
  - {id: cube-roots, model: companion, holds: {that: radius(origin) < 2, iff: -8 < s < 8, with: {p: 0, q: 0}}, expect: confirmed}
  - {id: on-the-circle, model: companion, holds: {that: 1 < radius(origin), if: s >= 1, with: {p: 0, q: 0}}, expect: refuted}
  - {id: period, model: seasons, multipliers: {point: origin, printed: r^2 - 1/4}, expect: confirmed}
  - {id: one-season, model: seasons, multipliers: {point: origin, with: {r: 1}, printed: 1.50}, expect: refuted}
  - {id: period-radius, model: seasons, value: {of: radius(origin), with: {r: 1}, printed: 3/4}, expect: confirmed}
