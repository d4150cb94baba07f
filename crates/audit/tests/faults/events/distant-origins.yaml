# The logistic map far from zero. A cycle of period 5 is stable for r from 3.905572 to 3.906107.
format: 1
id: distant-origins
models:
  state:
    state: [x]
    parameters: [r, c]
    map: {x: "c + r*(x - c)*(1 - (x - c))"}
  # No constant is subtracted from every x, so the map is followed where it stands.
  hidden:
    state: [x]
    parameters: [r, c]
    map: {x: "c + r/4 - r*(x - c - 1/2)^2"}
  both:
    state: [x]
    parameters: [p, c]
    map: {x: "c + (p - c)*(x - c)*(1 - (x - c))"}
claims:
  - id: stated
    model: state
    window: {period: 5, at: start, parameter: r, with: {c: -1e7}, printed: 3.90557}
    expect: confirmed
  - id: steep-is-no-corner
    model: hidden
    window: {period: 5, at: start, parameter: r, with: {c: -1e7}, from: [-9999999.7], printed: 3.906}
    expect: confirmed
  - id: parameter-too
    model: both
    window: {period: 5, parameter: p, with: {c: -1e7}, between: [-9999996.1, -9999996], absent: true}
    expect: refuted
