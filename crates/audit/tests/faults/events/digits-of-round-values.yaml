# Digits are matched by what they say. The logistic map exchanges stability at exactly 1, flips at exactly 3 and
# loses its attractor at exactly 4, and none of these is cut to 0.9, 2.9 or 3.9. The map x·exp(s(1 - x)) flips at
# s = 2, so `slow` flips at r = 2.9, which one digit gives as 3. The logistic 3-cycle is born at 1 + √8 = 3.82843.
format: 1
id: digits-of-round-values
models:
  logistic: {state: [x], parameters: [r], map: {x: r*x*(1 - x)}}
  slow: {state: [x], parameters: [r], map: {x: x*exp(r*(1 - x)/1.45)}}
claims:
  - {id: exchange, model: logistic, bifurcation: {kind: transcritical, parameter: r, printed: 0.9}, expect: refuted}
  - {id: flip, model: logistic, bifurcation: {kind: flip, parameter: r, printed: 2.9}, expect: refuted}
  - {id: flip-at-two, model: logistic, bifurcation: {kind: flip, parameter: r, printed: 2}, expect: refuted}
  - {id: flip-at-three, model: logistic, bifurcation: {kind: flip, parameter: r, printed: 3}, expect: confirmed}
  - {id: many-digits, model: logistic, bifurcation: {kind: transcritical, parameter: r, printed: 1.0000000000}, expect: confirmed}
  - {id: last-of-many, model: logistic, bifurcation: {kind: transcritical, parameter: r, printed: 0.9999999999}, expect: refuted}
  - {id: destroyed, model: logistic, crisis: {kind: boundary, parameter: r, from: [0.3], printed: 3.9}, expect: refuted}
  - {id: no-two-cycle, model: logistic, window: {period: 2, parameter: r, printed: 2.9}, expect: refuted}
  - {id: no-three-cycle, model: logistic, window: {period: 3, parameter: r, printed: 3.82}, expect: refuted}
  - {id: cut-start, model: logistic, window: {period: 3, parameter: r, at: start, printed: 3.82}, expect: confirmed}
  - {id: one-digit, model: slow, bifurcation: {kind: flip, parameter: r, printed: 2}, expect: refuted}
  - {id: one-digit-rounded, model: slow, bifurcation: {kind: flip, parameter: r, printed: 3}, expect: confirmed}
