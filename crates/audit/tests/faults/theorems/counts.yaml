# Numbers of fixed points go wrong at thresholds, where roots meet, leave the region or fill a curve.
format: 1
id: counts

models:
  # The positive fixed points solve x + ln(1 + x) = r, whose left side rises from 0. At r = 1 that is 0.55715.
  crowded:
    state: [x]
    parameters: [r]
    assume: r > 0
    map: {x: x*exp(r - x)/(1 + x)}
    points:
      origin: {at: [0]}
      positive: {where: x > 0}
      printed: {near: [0.5571]}
      misprinted: {near: [0.5591]}
  # r*x*(1 - x/K) has the greatest value r*K/4.
  harvested:
    state: [x]
    parameters: [r, K, h]
    assume: r > 0 and K > 0 and h > 0
    map: {x: x + r*x*(1 - x/K) - h}
  # x - ln(x) = r, and the left side has the least value 1.
  allee:
    state: [x]
    parameters: [r]
    map: {x: x^2*exp(r - x)}
  # y/(1 - exp(-y)) rises from 1, and c*(r*exp(-y) - 1) falls from c*(r - 1).
  parasitoid:
    state: [x, y]
    parameters: [r, c]
    assume: r > 1 and c > 0
    map: {x: r*x*exp(-y)/(1 + x), y: c*x*(1 - exp(-y))}
  predator:
    state: [x, y]
    parameters: [a, b]
    assume: a > 0 and b > 0
    map: {x: a*x*(1 - x) - x*y, y: x*y/b}
    points:
      origin: {at: [0, 0]}
      prey: {at: [1 - 1/a, 0], when: a > 1}
      both: {at: [b, a*(1 - b) - 1], when: a*(1 - b) > 1}
      anywhere: {at: [b, a*(1 - b) - 1]}
  # Two lines, which coincide if a*b = 1 and r = a*s.
  rivals:
    state: [x, y]
    parameters: [r, s, a, b]
    assume: r > 0 and s > 0 and a > 0 and b > 0
    map: {x: x*exp(r - x - a*y), y: y*exp(s - y - b*x)}
  # y/a = x/b = (x + y)^2 gives x = b/(a + b)^2.
  duopoly:
    state: [x, y]
    parameters: [a, b]
    assume: a > 0 and b > 0
    map: {x: sqrt(y/a) - y, y: sqrt(x/b) - x}
  cubic:
    state: [x]
    parameters: [p, q]
    map: {x: x + x^3 + p*x + q}
  # The root x = a of the numerator is a hole; the other is 1.
  holed:
    state: [x]
    parameters: [a]
    map: {x: x + (x - a)*(x - 1)/(x - a)}
  # Each step has a positive fixed point, but only a = 0 gives both the same one.
  seasonal:
    state: [x]
    parameters: [a]
    assume: 0 <= a < 1
    map: {x: x*exp(1 + a*(-1)^n - x)}

claims:
  - {id: one, model: crowded, fixed_points: {count: 1, where: x > 0}, expect: confirmed}
  - {id: edge-counts, model: crowded, fixed_points: {count: 1, where: x >= 0}, expect: refuted}
  - {id: never, model: crowded, fixed_points: {count: 5, if: r < 0}, expect: vacuous}
  - {id: by-condition, model: crowded, fixed_points: {are: [origin, positive], where: x >= 0}, expect: confirmed}
  - {id: by-digits, model: crowded, fixed_points: {are: [origin, printed], box: {x: [0, 9]}, with: {r: 1}}, expect: confirmed}
  - {id: wrong-digits, model: crowded, fixed_points: {are: [origin, misprinted], where: x >= 0, with: {r: 1}}, expect: refuted}

  - {id: two-below, model: harvested, fixed_points: {count: 2, where: x > 0, iff: h < r*K/4}, expect: confirmed}
  - {id: one-at, model: harvested, fixed_points: {count: 1, where: x > 0, iff: h = r*K/4}, expect: confirmed}
  - {id: roots-meet, model: harvested, fixed_points: {count: 2, where: x > 0, if: h <= r*K/4}, expect: refuted}
  - {id: double-root, model: harvested, fixed_points: {count: 1, with: {r: 1, K: 1, h: 0.25}}, expect: confirmed}
  - {id: example, applies: {claim: two-below, with: {r: 1, K: 1, h: 0.2}}, model: harvested, expect: confirmed}
  - {id: no-example, applies: {claim: two-below, with: {r: 1, K: 1, h: 0.3}}, model: harvested, expect: refuted}

  - {id: above-fold, model: allee, fixed_points: {count: 2, where: x > 0, iff: r > 1}, expect: confirmed}
  - {id: at-fold, model: allee, fixed_points: {at_least: 1, where: x > 0, iff: r > 1}, expect: refuted}

  - {id: interior, model: parasitoid, fixed_points: {count: 1, where: x > 0 and y > 0, iff: c*(r - 1) > 1}, expect: confirmed}
  - {id: root-leaves, model: parasitoid, fixed_points: {count: 1, where: x > 0 and y > 0, if: c*(r - 1) >= 1}, expect: refuted}

  - {id: all, model: predator, fixed_points: {are: [origin, prey, both], where: x >= 0 and y >= 0}, expect: confirmed}
  - {id: one-missing, model: predator, fixed_points: {are: [origin, both], where: x >= 0 and y >= 0}, expect: refuted}
  - {id: not-always-there, model: predator, fixed_points: {are: [anywhere], where: x > 0 and y > 0}, expect: refuted}

  - {id: lines-coincide, model: rivals, fixed_points: {at_most: 1, where: x > 0 and y > 0}, expect: refuted}
  - {id: lines-cross, model: rivals, fixed_points: {at_most: 1, where: x > 0 and y > 0, if: a*b != 1}, expect: confirmed}
  - {id: nash, model: duopoly, fixed_points: {count: 1, where: x > 0 and y > 0}, expect: confirmed}
  - {id: discriminant, model: cubic, fixed_points: {count: 3, iff: 4*p^3 + 27*q^2 < 0}, expect: confirmed}
  - {id: hole, model: holed, fixed_points: {count: 1, iff: a != 1}, expect: confirmed}
  - {id: root-in-hole, model: holed, fixed_points: {at_least: 1}, expect: refuted}
  - {id: every-step, model: seasonal, fixed_points: {count: 1, where: x > 0, iff: a = 0}, expect: confirmed}
