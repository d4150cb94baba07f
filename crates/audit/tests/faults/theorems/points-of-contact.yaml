# Each false claim fails only by equality, or in a band that floats cannot resolve.
format: 1
id: points-of-contact
models:
  pair:
    state: [x, y]
    parameters: [a, b]
    assume: 0 < a < 1 and 0 < b < 1
    domain: x > 0 and y > 0
    define:
      V: x - a - a*ln(x/a) + y - b - b*ln(y/b)
      W: (x - a)^2*exp(y) + (y - b)^2*(2 + sin(x))
    map: {x: x*exp(a - x), y: y*exp(b - y)}
  harvested:
    state: [x]
    parameters: [r, h]
    assume: r > 0 and 0 <= h < 1
    map: {x: (1 - h)*x*exp(r - x)}
    points: {O: {at: [0]}, E: {at: [r + ln(1 - h)], when: r + ln(1 - h) > 0}}
  season:
    state: [x]
    parameters: [r, u]
    assume: r > 0
    map: {x: r*(2 + sin(u) + cos(u))*x/(1 + x)}
    points: {O: {at: [0]}}
  lagged:
    state: [x, y, z, w]
    parameters: [b]
    map: {x: x - b*w, y: x, z: y, w: z}
    points: {O: {at: [0, 0, 0, 0]}}
  ricker:
    state: [x]
    parameters: [r]
    assume: r > 0
    domain: x > 0
    define: {f: x*exp(r*(1 - x)), f2: f*exp(r*(1 - f)), f3: f2*exp(r*(1 - f2))}
    map: {x: f}
  threshold:
    state: [x]
    parameters: [r, h, T]
    assume: 1 < r <= 4 and h > 0 and T > 0
    map: {x: "min(r*x*(1 - x), max(T, r*x*(1 - x) - h))"}
    points: {L: {at: [(r - 1 - sqrt((r - 1)^2 - 4*r*h))/(2*r)], when: (r - 1)^2 >= 4*r*h}}
claims:
  # V and W vanish at the fixed point (a, b), and are positive elsewhere.
  - {id: definite, model: pair, holds: {that: V > 0}, expect: refuted}
  - {id: semidefinite, model: pair, holds: {that: V >= 0}, expect: confirmed}
  - {id: at-rest, model: pair, holds: {that: W > 0}, expect: refuted}
  - {id: off-rest, model: pair, holds: {that: W > 0, if: x != a}, expect: confirmed}
  # By Cauchy-Schwarz, equality holds at u = v = sqrt(1/2) alone.
  - {id: disc, model: pair, holds: {that: u + v < sqrt(2), if: u^2 + v^2 <= 1, names: [u, v]}, expect: refuted}
  - {id: open-disc, model: pair, holds: {that: u + v < sqrt(2), if: u^2 + v^2 < 1, names: [u, v]}, expect: confirmed}
  # The multiplier is 1 on the edge, at u = pi/4.
  - {id: crest, model: season, stability: {point: O, is: sink, if: r <= 1/(2 + sqrt(2))}, expect: refuted}
  - {id: below-crest, model: season, stability: {point: O, is: sink, if: r < 1/(2 + sqrt(2))}, expect: confirmed}
  # The multipliers are (1 - h)*exp(r) and 1 - r - ln(1 - h), so h just below 1 makes each a sink.
  - {id: sliver, model: harvested, stability: {point: O, is: source, if: r > 40}, expect: refuted}
  - {id: thin-sliver, model: harvested, stability: {point: E, is: source, if: r > 1000}, expect: refuted}
  - {id: no-sliver, model: harvested, stability: {point: O, is: source, if: r > 40 and h < 0.999}, expect: confirmed}
  - {id: given, model: harvested, stability: {point: O, is: source, with: {h: 2}}, expect: vacuous}
  # E is a sink at r = 1, h = 0, so a condition that never holds is not necessary.
  - {id: never, model: harvested, stability: {point: E, is: sink, iff: r < 0}, expect: refuted}
  # Levin and May: with a lag of k steps, a pair is on the circle at b = 2cos(k pi/(2k + 1)).
  - {id: lag-edge, model: lagged, stability: {point: O, is: sink, if: 0 < b <= 2*cos(3*pi/7)}, expect: refuted}
  - {id: lag, model: lagged, stability: {point: O, is: sink, iff: 0 < b < 2*cos(3*pi/7)}, expect: confirmed}
  - {id: pentagon, model: ricker, holds: {that: cos(2*pi*n/5) > -(1 + sqrt(5))/4}, expect: refuted}  # n = 2
  # A 2-cycle is born at r = 2, and a pair of 3-cycles at 3.1024.
  - {id: new-2-cycle, model: ricker, holds: {that: x = 1, if: f2 = x and r < 2.001}, expect: refuted}
  - {id: new-3-cycle, model: ricker, holds: {that: x = 1, if: f3 = x and r < 3.11}, expect: refuted}
  - {id: no-3-cycle, model: ricker, holds: {that: x = 1, if: f3 = x and r < 3.1}, expect: confirmed}
  # Equality holds at r = sqrt(8) and x = 100 + sqrt(2), for which no exact values are found.
  - id: shifted-fold
    model: ricker
    holds: {that: 100 + r*(x - 100)^2/(2 + (x - 100)^2) < x, if: r^2 <= 8 and x > 100}
    expect: undecided
  # The point exists on its fold too, where the multiplier is 1.
  - {id: on-the-fold, model: threshold, stability: {point: L, is: source, if: x > T}, expect: refuted}
