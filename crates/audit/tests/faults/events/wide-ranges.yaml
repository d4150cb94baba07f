# An event at the small end of a range that spans orders of magnitude.
format: 1
id: wide-ranges
models:
  allee: {state: [x], parameters: [A], map: {x: 3*x^2/(A^2 + x^2)}}
  smith: {state: [x], parameters: [r, b], map: {x: r*x/(1 + x^b)}}
  logistic: {state: [x], parameters: [r], map: {x: r*x*(1 - x)}}
claims:
  # Positive fixed points solve x^2 - 3x + A^2 = 0, which has a double root at A = 3/2.
  - id: fold
    model: allee
    bifurcation: {kind: fold, parameter: A, between: [1, 1000], from: [2]}
    expect: confirmed
  - id: no-fold
    model: allee
    bifurcation: {kind: fold, parameter: A, between: [0, 1e6], absent: true}
    expect: refuted
  # The multiplier 1 - b(r - 1)/r is -1 at r = b/(b - 2).
  - id: flips
    model: smith
    trend: {bifurcation: flip, parameter: r, between: [1.001, 1000], against: b, values: [3, 50], is: falling}
    expect: confirmed
  # The Feigenbaum point is 3.5699457.
  - id: onset
    model: logistic
    onset: {parameter: r, between: [1, 1000], from: [0.3], printed: 3.5699}
    expect: confirmed
