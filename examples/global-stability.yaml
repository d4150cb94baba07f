# yaml-language-server: $schema=../docs/paper.schema.json
format: 1
id: global-stability
title: Known results on all starts of four population maps

models:
  ricker:
    state: [x]
    parameters: [r]
    assume: r > 0
    map: {x: x*exp(r*(1 - x))}
    points: {one: {at: [1]}}
  beverton-holt:
    state: [x]
    parameters: [a, b]
    assume: a > 0 and b > 0
    map: {x: a*x/(1 + b*x)}
    points: {level: {at: [(a - 1)/b], when: a > 1}}
  leslie-gower:
    state: [x, y]
    parameters: [b1, b2, c1, c2]
    assume: b1 > 1 and b2 > 1 and c1 > 0 and c2 > 0
    domain: x > 0 and y > 0
    map: {x: b1*x/(1 + x + c1*y), y: b2*y/(1 + c2*x + y)}
    points: {first: {at: [b1 - 1, 0]}}
  pielou:
    says: Crowding acts one generation late.
    state: [x]
    parameters: [a]
    assume: a > 0
    domain: x > 0
    map: {x: a*x/(1 + x(n - 1))}
    points: {level: {at: [a - 1], when: a > 1}}

claims:
  - id: ricker-converges
    says: Up to the first flip, the equilibrium attracts every positive start.
    model: ricker
    global: {attracts: one, starts: x > 0, if: r <= 2}
    expect: confirmed
  - id: ricker-beyond
    says: It does so a little beyond the flip too.
    model: ricker
    global: {attracts: one, starts: x > 0, if: r < 2.1}
    expect: refuted
  - id: ricker-persists
    model: ricker
    global: {persists: [x], starts: x > 0}
    expect: confirmed
  - id: holt-converges
    model: beverton-holt
    global: {attracts: level, starts: x > 0}
    expect: confirmed
  - id: holt-dies-out
    model: beverton-holt
    global: {vanishes: [x], starts: x >= 0, if: a <= 1}
    expect: confirmed
  - id: exclusion
    says: The more fertile species wins if it also competes harder.
    model: leslie-gower
    global: {attracts: first, if: b2 < b1 and c1 <= 1 and c2 >= 1}
    expect: confirmed
  - id: exclusion-by-fertility
    says: Being more fertile is enough.
    model: leslie-gower
    global: {attracts: first, if: b2 < b1}
    expect: refuted
  - id: pielou-dies-out
    model: pielou
    global: {vanishes: [x], if: a <= 1}
    expect: confirmed
  - id: pielou-converges
    model: pielou
    global: {attracts: level}
    expect: confirmed
