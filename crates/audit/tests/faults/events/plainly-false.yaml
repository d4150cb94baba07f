# Ordinary claims that are false must be refuted.
# A map of one variable has no complex multipliers. Ricker's map flips at r = 2 whatever K is, and its 2-cycle is stable
# up to r = 2.526. The logistic fixed point runs off to infinity at r = 0, and first flips at 3.
# capped: the fixed point 1 - 1/r reaches the cap 0.7 at r = 10/3, and from there on it is superstable.
# theta: the multiplier at x = 1 is 1 - r·θ, so the flip is at 2/θ.
format: 1
id: plainly-false
models:
  logistic: {state: [x], parameters: [r], map: {x: r*x*(1 - x)}}
  ricker: {state: [x], parameters: [r, K], assume: r > 0, map: {x: x*exp(r*(1 - x/K))}}
  floored: {state: [x], parameters: [r], map: {x: "max(0, r*x*(1 - x))"}}
  capped: {state: [x], parameters: [r], map: {x: "min(0.7, r*x*(1 - x))"}}
  theta: {state: [x], parameters: [r, theta], map: {x: x*exp(r*(1 - x^theta))}}
claims:
  - {id: no-pair, model: logistic, bifurcation: {kind: neimark_sacker, parameter: r, printed: 3.5}, expect: refuted}
  - {id: across-a-pole, model: logistic, bifurcation: {kind: flip, parameter: r, between: [-0.5, 2.5]}, expect: refuted}
  - {id: early-onset, model: ricker, onset: {parameter: r, between: [1, 2.5], with: {K: 1}, printed: 2.30}, expect: refuted}
  - id: level-trend
    model: ricker
    trend: {bifurcation: flip, parameter: r, between: [1, 3], against: K, values: [1, 10, 100], is: rising}
    expect: refuted
  - {id: beside-a-corner, model: floored, bifurcation: {kind: flip, parameter: r, printed: 2.5}, expect: refuted}
  - {id: from-a-corner, model: capped, window: {period: 1, parameter: r, at: start, printed: 3.333}, expect: confirmed}
  - {id: past-a-corner, model: capped, window: {period: 1, parameter: r, printed: 3.2}, expect: refuted}
  - {id: root-at-zero, model: theta, bifurcation: {kind: flip, parameter: r, with: {theta: 0.5}, printed: 3.50}, expect: refuted}
  - id: falling-flip
    model: theta
    trend: {bifurcation: flip, parameter: r, between: [0.5, 5], against: theta, values: [0.5, 1, 2], is: falling}
    expect: confirmed
