# A claim that there is no event in a range is refuted by one inside it, and not by one on its end.
# The logistic fixed point flips at r = 3, its 3-cycle is stable from 3.8284, and its attractor is destroyed at 4.
# It has one critical point and a negative Schwarzian, so it never has two attractors; a·x - x³ has two until 2.598.
format: 1
id: absent-events
models:
  logistic: {state: [x], parameters: [r], map: {x: r*x*(1 - x)}}
  cubic: {state: [x], parameters: [a], map: {x: a*x - x^3}}
claims:
  - {id: up-to-the-flip, model: logistic, bifurcation: {kind: flip, parameter: r, between: [1, 3], absent: true}, expect: confirmed}
  - {id: past-the-flip, model: logistic, bifurcation: {kind: flip, parameter: r, between: [1, 3.1], absent: true}, expect: refuted}
  - {id: before-the-window, model: logistic, window: {period: 3, parameter: r, between: [3, 3.82], absent: true}, expect: confirmed}
  - {id: into-the-window, model: logistic, window: {period: 3, parameter: r, between: [3, 3.83], absent: true}, expect: refuted}
  - {id: lasts, model: logistic, crisis: {kind: boundary, parameter: r, from: [0.3], between: [3.9, 4.1], absent: true}, expect: refuted}
  - {id: ends, model: logistic, crisis: {kind: boundary, parameter: r, from: [0.3], between: [3.9, 4.1]}, expect: confirmed}
  - {id: one-attractor, model: logistic, crisis: {kind: attractor_merging, parameter: r, from: [0.3], between: [3.6, 4], absent: true}, expect: confirmed}
  - {id: two-attractors, model: cubic, crisis: {kind: attractor_merging, parameter: a, from: [0.5], between: [2.4, 2.9], absent: true}, expect: refuted}
  - {id: chaos-between-steps, model: logistic, crisis: {kind: boundary, parameter: r, from: [0.3], between: [0, 100], absent: true}, expect: refuted}
