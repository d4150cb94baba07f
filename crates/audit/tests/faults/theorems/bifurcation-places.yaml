# At b = 0.4, `prey` flips at a = 3. `both` flips at a = 15 and has its pair at a = 5, where that is ±i. At b = 0.25 the pair
# is at a = 2. In `crowded` the multiplier is 1 - x - x/(1 + x), which is -1 at x = √2, and r = x + ln(1 + x) = 2.2955871494.
format: 1
id: bifurcation-places
models:
  predator:
    state: [x, y]
    parameters: [a, b]
    assume: a > 0 and b > 0
    map: {x: a*x*(1 - x) - x*y, y: x*y/b}
    points:
      prey: {at: [1 - 1/a, 0], when: a > 1}
      both: {at: [b, a*(1 - b) - 1], when: a*(1 - b) > 1}
  crowded:
    state: [x]
    parameters: [r]
    assume: r > 0
    map: {x: x*exp(r - x)/(1 + x)}
    points: {positive: {where: x > 0}, printed: {near: [1.414]}}
  # The logistic point reaches the cap just as its multiplier reaches -1.
  capped: {state: [x], parameters: [r], map: {x: "min(r*x*(1 - x), 2/3)"}, points: {P: {at: ["min(1 - 1/r, 2/3)"], when: r > 1}}}
claims:
  - {id: on-a-corner, model: capped, expect: undecided, bifurcation: {kind: flip, point: P, parameter: r, printed: 3.00}}
  - {id: own, model: predator, expect: confirmed, bifurcation: {kind: flip, point: prey, parameter: a, with: {b: 0.4}, printed: 3.00}}
  - {id: anothers, model: predator, expect: refuted, bifurcation: {kind: flip, point: both, parameter: a, with: {b: 0.4}, printed: 3.00}}
  - {id: cut-off, model: predator, expect: refuted, bifurcation: {kind: flip, point: prey, parameter: a, with: {b: 0.4}, printed: 2.9}}
  - {id: none-inside, model: predator, expect: confirmed, bifurcation: {kind: flip, point: both, parameter: a, with: {b: 0.4}, between: [2, 15], absent: true}}
  - {id: one-inside, model: predator, expect: refuted, bifurcation: {kind: flip, point: both, parameter: a, with: {b: 0.4}, between: [2, 16], absent: true}}
  - {id: resonance, model: predator, expect: undecided, bifurcation: {kind: hopf, point: both, parameter: a, with: {b: 0.4}, printed: 5}}
  - {id: fraction, model: predator, expect: confirmed, bifurcation: {kind: hopf, point: both, parameter: a, with: {b: 0.15}, printed: 10/7, criticality: supercritical}}
  - {id: opposite, model: predator, expect: refuted, bifurcation: {kind: hopf, point: both, parameter: a, with: {b: 0.25}, printed: 2, criticality: subcritical}}
  - {id: not-exactly, model: predator, expect: refuted, bifurcation: {kind: hopf, point: both, parameter: a, with: {b: 0.15}, printed: 1.42857142857, exactly: true}}
  - {id: formula, model: crowded, expect: confirmed, bifurcation: {kind: flip, point: positive, parameter: r, printed: sqrt(2) + ln(1 + sqrt(2))}}
  - {id: by-digits, model: crowded, expect: confirmed, bifurcation: {kind: flip, point: printed, parameter: r, printed: 2.2956}}
  - {id: formula-of-any, model: crowded, expect: confirmed, bifurcation: {kind: flip, parameter: r, printed: sqrt(2) + ln(1 + sqrt(2))}}
  - {id: not-exactly-of-any, model: crowded, expect: refuted, bifurcation: {kind: flip, parameter: r, printed: 2.2956, exactly: true}}
