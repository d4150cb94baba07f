# An attractor that changes fast, or follows its parameter slowly, has no crisis for that.
format: 1
id: steep-and-slow-changes
models:
  capacity: {state: [x], parameters: [K], map: {x: 3.9*x*(1 - x/K)}}
  tent: {state: [x], parameters: [s], map: {x: "s*min(x, 1 - x)"}}
  stock: {state: [x, y], parameters: [g], map: {x: 3.9*x*(1 - x), y: g*y + x}}
claims:
  # A positive K only rescales x.
  - id: change-of-scale
    model: capacity
    crisis: {parameter: K, from: [0.3], between: [1, 10000], absent: true}
    expect: confirmed
  # The edges of the bands are images of 1/2, and so are continuous in s.
  - id: growing-bands
    model: tent
    crisis: {kind: widening, parameter: s, from: [0.31], printed: 1.02}
    expect: refuted
  # y stays below 1/(1 - g) for every g < 1.
  - id: slow-stock
    model: stock
    crisis: {kind: boundary, parameter: g, from: [0.3, 0], printed: 0.98}
    expect: refuted
