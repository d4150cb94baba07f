# In `host` the hosts alone settle on r - 1, where the parasitoid's multiplier is c*(r - 1). The logistic map sends x > 1
# below 0 and on to minus infinity. In `lagged` the point (1, 1) is a source for r > 1. In `threshold` the point
# x = 1/1000000 parts a tiny basin of 0 from the rest. In `gower` the second species alone is a sink for c1*(b2 - 1) > b1 - 1.
format: 1
id: all-starts
models:
  host:
    state: [x, y]
    parameters: [r, c]
    assume: r > 1 and c > 0
    map: {x: r*x*exp(-y)/(1 + x), y: c*x*(1 - exp(-y))}
    points: {alone: {at: [r - 1, 0]}}
  logistic: {state: [x], parameters: [r], assume: r > 0, map: {x: r*x*(1 - x)}, points: {P: {at: [1 - 1/r], when: r > 1}}}
  lagged: {state: [x], parameters: [r], assume: r > 0, map: {x: x*exp(r*(1 - x(n - 1)))}, points: {P: {at: [1]}}}
  threshold: {state: [x], map: {x: x + x*(1 - x)*(x - 1/1000000)}, points: {P: {at: [1]}}}
  gower:
    state: [x, y]
    parameters: [c1]
    map: {x: 3*x/(1 + x + c1*y), y: 2*y/(1 + 0.75*x + y)}
    points: {X: {at: [2, 0]}}
  # The forcing pushes every orbit beyond all bounds.
  driven: {state: [x], map: {x: x/2 + n}}
  # At most 0.6 of it is left after each step.
  seasonal: {state: [x], map: {x: x*(0.5 + 0.1*(-1)^n)/(1 + x)}}
  # At a = 1 it adds 1 at each step.
  affine: {state: [x], parameters: [a], map: {x: a*x + 1}}
claims:
  - {id: seasonal-extinction, model: seasonal, expect: undecided, global: {persists: [x], starts: x > 0}}
  - {id: slow-growth, model: affine, expect: undecided, global: {bounded: true, if: -1 <= a <= 1}}
  - {id: kept, model: host, expect: confirmed, global: {invariant: x > 0 and y > 0}}
  - {id: not-kept, model: logistic, expect: refuted, global: {invariant: 0 < x < 1, if: r <= 4}}
  - {id: at-the-threshold, model: host, expect: confirmed, global: {attracts: alone, starts: x > 0 and y > 0, if: c*(r - 1) <= 1}}
  - {id: past-the-threshold, model: host, expect: refuted, global: {vanishes: [y], starts: x > 0 and y > 0, if: c*(r - 1) <= 1.01}}
  - {id: sink-on-the-edge, model: host, expect: refuted, global: {persists: [y], starts: x > 0 and y > 0}}
  - {id: one-start-dies, model: host, expect: refuted, global: {persists: [y], from: [0.5, 0.5], with: {r: 2, c: 0.5}}}
  - {id: up-to-the-flip, model: logistic, expect: confirmed, global: {attracts: P, starts: 0 < x < 1, if: r <= 3}}
  - {id: landing-on-zero, model: logistic, expect: refuted, global: {attracts: P, starts: 0 < x <= 1, if: r <= 3}}
  - {id: running-away, model: logistic, expect: refuted, global: {bounded: true, starts: x > 0, if: r < 3}}
  - {id: no-start, model: logistic, expect: vacuous, global: {bounded: true, starts: r < x < 0}}
  - {id: source, model: lagged, expect: refuted, global: {attracts: P, starts: x > 0, with: {r: 1.1}}}
  - {id: one-start, model: lagged, expect: confirmed, global: {attracts: P, from: [[0.5, 0.5]], with: {r: 0.6}}}
  - {id: small-basin, model: threshold, expect: refuted, global: {attracts: P, starts: 0 < x <= 1}}
  - {id: by-boxes, model: gower, expect: confirmed, global: {attracts: X, starts: x > 0 and y > 0, with: {c1: 1.5}}}
  - {id: two-sinks, model: gower, expect: refuted, global: {attracts: X, starts: x > 0 and y > 0, with: {c1: 2.01}}}
  - {id: moving-level, model: driven, expect: undecided, global: {bounded: true, starts: x > 0}}
