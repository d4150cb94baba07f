# A complex pair crosses the unit circle next to 1 or -1, and is real a little way to each side.
format: 1
id: pairs-that-are-briefly-complex
models:
  # The interior point has trace 2 - a/b and determinant a(1 - 2/b). For b > 9/4 it is stable from
  # a = b/(b - 1) to a Neimark-Sacker point at a = b/(b - 2).
  prey:
    state: [x, y]
    parameters: [a, b]
    map: {x: "a*x*(1 - x) - x*y", y: "b*x*y"}
  # The origin has trace a and determinant d.
  cubic:
    state: [x, y]
    parameters: [a, d]
    map: {x: "a*x - d*y - x^3", y: "x"}
claims:
  - id: before-a-flip
    model: prey
    bifurcation: {kind: neimark_sacker, parameter: a, with: {b: 2.2501}, between: [5, 12], absent: true}
    expect: refuted
  - id: after-an-invasion
    model: prey
    bifurcation: {kind: neimark_sacker, parameter: a, with: {b: 30000}, between: [0.5, 5]}
    expect: confirmed
  - id: stable-between-the-two
    model: prey
    window: {period: 1, at: end, parameter: a, with: {b: 1e6}, printed: 1.0000020000}
    expect: confirmed
  - id: after-a-pitchfork
    model: cubic
    bifurcation: {kind: neimark_sacker, parameter: d, with: {a: 1.999}, between: [0, 3], absent: true}
    expect: refuted
  # At d = 1 the multipliers are real and reciprocal.
  - id: neutral-saddle
    model: cubic
    bifurcation: {kind: neimark_sacker, parameter: d, with: {a: -2.001}, between: [0.9, 1.1], absent: true}
    expect: confirmed
