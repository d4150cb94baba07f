# Values that the hypothesis seems to allow, and does not: a negative step, a float beside a corner.
format: 1
id: only-where-assumed
models:
  linear: {state: [y], parameters: [c], map: {y: y/2 + ln(c)}, points: {E: {at: [2*ln(c)]}}}
  m:
    state: [x]
    parameters: [r, T]
    assume: r > 0 and T >= 0
    map: {x: "r*x/(1 + x) - 6*max(0, x - T)"}
    points: {L: {at: [r - 1], when: r > 1}}
claims:
  # With n = 0, 1, 2, ... a power of r <= 1 is at most 1.
  - {id: doubles, model: m, holds: {that: r > 1, if: r^n = 2}, expect: confirmed}
  - {id: doubles-later, model: m, holds: {that: r > 1, if: r^(n + 1) = 2}, expect: confirmed}
  - {id: doubles-at-once, model: m, holds: {that: r = 2, if: r^n = 2}, expect: refuted}
  - {id: no-step, model: m, holds: {that: r > 1, if: 0 < n < 1}, expect: vacuous}
  # The hypothesis puts L on the corner, where the map has no derivative.
  - {id: on-the-corner, model: m, stability: {point: L, is: source, if: r = T + 1}, expect: undecided}
  - {id: before-the-corner, model: m, stability: {point: L, is: sink, if: r < T + 1}, expect: confirmed}
  # The root has no value on the part T < 3 of the line.
  - {id: part-of-a-line, model: m, holds: {that: sqrt(T - 3) < r, if: r = T + 1}, expect: undecided}
  # No T exceeds ln(n + 1) at every step.
  - {id: outgrown, model: m, stability: {point: L, is: sink, if: r < 1.5 and T > 1 + ln(n + 1)}, expect: undecided}
  # The slope is 1/2 wherever there is a map, and for c < 0 there is neither map nor point.
  - {id: slope, model: linear, holds: {that: trace(E) < 1, if: c > 0}, expect: confirmed}
  - {id: steep, model: linear, holds: {that: trace(E) > 1, if: c < 1}, expect: refuted}
  - {id: no-point, model: linear, holds: {that: trace(E) < 1, if: c < 0}, expect: undecided}
  - {id: no-value, model: linear, value: {of: det(E), printed: 0.5, with: {c: -1}}, expect: undecided}
