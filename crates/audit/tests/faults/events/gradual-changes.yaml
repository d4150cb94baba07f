# A continuous change beside a chaotic variable is no crisis.
format: 1
id: gradual-changes
models:
  invader: {state: [x, y], parameters: [d], map: {x: 3.9*x*(1 - x), y: y*exp(d + 0.2*x - y)}}
  pair: {state: [x, y], parameters: [r], map: {x: r*x*(1 - x), y: 3.9*y*(1 - y)}}
claims:
  # Where y persists, ln y has no drift, so its mean is d + 0.2 mean(x) and grows from zero.
  - id: invasion
    model: invader
    crisis: {kind: boundary, parameter: d, from: [0.3, 0.1], between: [-0.3, 0.3]}
    expect: refuted
  # x is periodic below 3.5699, and y does not depend on r.
  - id: flip
    model: pair
    crisis: {kind: widening, parameter: r, from: [0.3, 0.4], printed: 3.546}
    expect: refuted
