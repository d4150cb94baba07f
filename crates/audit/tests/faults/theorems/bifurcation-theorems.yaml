# In `predator` the point `both` has trace 2 - ab and determinant a(1 - 2b). So its pair is on the circle at
# a = 1/(1 - 2b) for b < 4/9, with the sum 0 at b = 2/5 and -1 at b = 3/7. It has -1 at a(3b - 1) = 3, twice at b = 4/9.
# `prey` has the multipliers 2 - a and (1 - 1/a)/b.
format: 1
id: bifurcation-theorems
models:
  predator:
    state: [x, y]
    parameters: [a, b]
    assume: a > 0 and b > 0
    map: {x: a*x*(1 - x) - x*y, y: x*y/b}
    points:
      prey: {at: [1 - 1/a, 0], when: a > 1}
      both: {at: [b, a*(1 - b) - 1], when: a*(1 - b) > 1}
      inner: {where: x > 0 and y > 0}
      astray: {at: [b, a*(1 - b)]}
  # The fixed points meet at x = 1/2 when h = r/4.
  harvest:
    state: [x]
    parameters: [r, h]
    assume: r > 0 and h > 0
    map: {x: x + r*x*(1 - x) - h}
    points: {top: {at: [(1 + sqrt(1 - 4*h/r))/2], when: 4*h < r}, any: {where: x > 0}}
  # Its own normal form.
  cubic:
    state: [x]
    parameters: [r, k]
    map: {x: r*x + k*x^3}
    points: {zero: {at: [0]}}
  # The slope at 0 is -r, and there is no second derivative.
  kinked:
    state: [x]
    parameters: [r]
    map: {x: -r*x + x*abs(x)}
    points: {zero: {at: [0]}}
  # The determinant is 1 throughout, and the multipliers are real for r > 2.
  shear:
    state: [x, y]
    parameters: [r]
    map: {x: r*x - y + x^2, y: x}
    points: {zero: {at: [0, 0]}}
  # Over one period the multiplier at 0 is r*(r + 1), which is 1 at the golden section.
  seasons:
    state: [x]
    parameters: [r]
    assume: r > 0
    map: {x: (r + (1 + cos(pi*n))/2)*x/(1 + x)}
    points: {zero: {at: [0]}}
  # Two Ricker maps side by side.
  twins:
    state: [x, y]
    parameters: [r, s]
    assume: r > 0 and s > 0
    map: {x: x*exp(r*(1 - x)), y: y*exp(s*(1 - y))}
    points: {one: {at: [1, 1]}}
  # For t = 2 it is odd, with the cubic term -r*x³.
  power: {state: [x], parameters: [r, t], map: {x: r*x/(1 + x^t)}, points: {zero: {at: [0]}}}
  # At e = 0 it is the plain Ricker map.
  breathing: {state: [x], parameters: [r, e], map: {x: x*exp(r*(1 + e*cos(pi*n))*(1 - x))}, points: {one: {at: [1]}}}
claims:
  - {id: forcing-off, model: breathing, expect: confirmed, bifurcation: {kind: flip, point: one, parameter: r, if: r = 2 and e = 0}}
  - {id: forcing-off-at-a-place, model: breathing, expect: refuted, bifurcation: {kind: pitchfork, point: one, parameter: r, with: {e: 0}, printed: 2.00}}
  - {id: by-the-entries, model: predator, expect: confirmed, bifurcation: {kind: hopf, point: both, parameter: a, if: det(both) = 1 and 0 < trace(both) < 2}}
  - {id: whole-exponent, model: power, expect: confirmed, bifurcation: {kind: pitchfork, point: zero, parameter: r, if: r = 1 and t = 2, criticality: supercritical}}
  - {id: born, model: predator, expect: confirmed, bifurcation: {kind: neimark_sacker, point: both, parameter: a, if: a = 1/(1 - 2*b) and b < 2/5, criticality: supercritical}}
  - {id: born-implicitly, model: predator, expect: confirmed, bifurcation: {kind: hopf, point: inner, parameter: b, if: a*(1 - 2*b) = 1 and b < 2/5, criticality: supercritical}}
  - {id: opposite, model: predator, expect: refuted, bifurcation: {kind: hopf, point: both, parameter: a, if: a = 1/(1 - 2*b) and b < 2/5, criticality: subcritical}}
  - {id: misnamed, model: predator, expect: refuted, bifurcation: {kind: flip, point: both, parameter: a, if: a = 1/(1 - 2*b) and b < 2/5}}
  - {id: resonant, model: predator, expect: undecided, bifurcation: {kind: hopf, point: both, parameter: a, if: a = 1/(1 - 2*b) and b < 4/9}}
  - {id: excused, model: predator, expect: confirmed, bifurcation: {kind: hopf, point: both, parameter: a, if: a = 1/(1 - 2*b) and b < 4/9, generic: true}}
  - {id: not-thin, model: predator, expect: undecided, bifurcation: {kind: hopf, point: both, parameter: a, if: a = 5 and b = 2/5, generic: true}}
  - {id: real-pair, model: predator, expect: refuted, bifurcation: {kind: hopf, point: both, parameter: a, if: a = 1/(1 - 2*b), generic: true}}
  - {id: double, model: predator, expect: refuted, bifurcation: {kind: flip, point: both, parameter: a, if: a*(3*b - 1) = 3}}
  - {id: double-generically, model: predator, expect: undecided, bifurcation: {kind: flip, point: both, parameter: a, if: a*(3*b - 1) = 3, generic: true}}
  - {id: double-excluded, model: predator, expect: confirmed, bifurcation: {kind: flip, point: both, parameter: a, if: a*(3*b - 1) = 3 and b != 4/9}}
  - {id: empty, model: predator, expect: vacuous, bifurcation: {kind: flip, point: both, parameter: a, if: a*(3*b - 1) = 3 and b < 1/3}}
  - {id: not-fixed, model: predator, expect: undecided, bifurcation: {kind: hopf, point: astray, parameter: a, if: a = 1/(1 - 2*b) and b < 2/5}}
  - {id: example, model: predator, expect: confirmed, applies: {claim: born, with: {a: 2, b: 1/4}}}
  - {id: invasion, model: predator, expect: confirmed, bifurcation: {kind: transcritical, point: prey, parameter: b, if: b = 1 - 1/a and a != 3}}
  - {id: entering, model: predator, expect: confirmed, bifurcation: {kind: transcritical, point: both, parameter: b, if: b = 1 - 1/a and a != 3}}
  - {id: loose-fold, model: predator, expect: undecided, bifurcation: {kind: fold, point: prey, parameter: b, if: b = 1 - 1/a and a != 3}}
  - {id: no-pitchfork, model: predator, expect: refuted, bifurcation: {kind: pitchfork, point: prey, parameter: b, if: b = 1 - 1/a and a != 3}}
  - {id: fold, model: harvest, expect: confirmed, bifurcation: {kind: fold, point: top, parameter: h, if: h = r/4}}
  - {id: fold-implicitly, model: harvest, expect: confirmed, bifurcation: {kind: fold, point: any, parameter: r, if: h = r/4}}
  - {id: no-crossing, model: harvest, expect: refuted, bifurcation: {kind: transcritical, point: top, parameter: h, if: h = r/4}}
  - {id: pitchfork, model: cubic, expect: confirmed, bifurcation: {kind: pitchfork, point: zero, parameter: r, if: r = 1 and k < 0, criticality: supercritical}}
  - {id: linear-too, model: cubic, expect: undecided, bifurcation: {kind: flip, point: zero, parameter: r, if: r = -1 and k >= 0, criticality: supercritical}}
  - {id: symmetric, model: cubic, expect: refuted, bifurcation: {kind: transcritical, point: zero, parameter: r, if: r = 1}}
  - {id: idle-parameter, model: cubic, expect: undecided, bifurcation: {kind: flip, point: zero, parameter: k, if: r = -1, generic: true}}
  - {id: kink, model: kinked, expect: undecided, bifurcation: {kind: flip, point: zero, parameter: r, if: r = 1, criticality: supercritical}}
  - {id: stays-on-circle, model: shear, expect: undecided, bifurcation: {kind: hopf, point: zero, parameter: r, if: 1/2 < r < 1}}
  - {id: neutral-saddle, model: shear, expect: refuted, bifurcation: {kind: hopf, point: zero, parameter: r, if: r = 3}}
  - {id: over-a-period, model: seasons, expect: confirmed, bifurcation: {kind: transcritical, point: zero, parameter: r, if: r = (sqrt(5) - 1)/2}}
  - {id: at-one-step, model: seasons, expect: refuted, bifurcation: {kind: transcritical, point: zero, parameter: r, if: r = 1}}
  - {id: first-block, model: twins, expect: confirmed, bifurcation: {kind: flip, point: one, parameter: r, if: r = 2 and s != 2, criticality: supercritical}}
  - {id: either-block, model: twins, expect: undecided, bifurcation: {kind: flip, point: one, parameter: r, if: (r = 2 and s < 2) or (s = 2 and r < 2)}}
