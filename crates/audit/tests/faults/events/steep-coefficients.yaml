# A coefficient may pass through all its interesting sizes within a thousandth of the claimed range.
# The logistic map gains its 3-cycle at r = 1 + sqrt(8) and loses its attractor at r = 4.
format: 1
id: steep-coefficients
models:
  pole: {state: [x], parameters: [m], map: {x: 0.0001/(m - 1)*x*(1 - x)}}
  harvest: {state: [x], parameters: [h], assume: 0 <= h <= 1, map: {x: 5000*(1 - h)*x*(1 - x)}}
  effort: {state: [x], parameters: [E], map: {x: 1e6*exp(-E)*x*(1 - x)}}
claims:
  # m = 1 + 0.0001/r
  - {id: fold, model: pole, bifurcation: {kind: fold, period: 3, parameter: m, between: [0, 3]}, expect: confirmed}
  - {id: window, model: pole, window: {period: 3, parameter: m, between: [0, 3], absent: true}, expect: refuted}
  - {id: pole, model: pole, crisis: {kind: boundary, parameter: m, from: [0.3], between: [0.5, 3], absent: true}, expect: refuted}
  # h = 1 - 4/5000
  - {id: end, model: harvest, crisis: {kind: boundary, parameter: h, from: [0.3], between: [0, 1], absent: true}, expect: refuted}
  # E = ln(250000) = 12.43
  - {id: decay, model: effort, crisis: {kind: boundary, parameter: E, from: [0.3], between: [0, 1000], absent: true}, expect: refuted}
