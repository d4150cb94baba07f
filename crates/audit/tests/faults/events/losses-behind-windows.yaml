# A chaotic attractor of the logistic map reaches up to r/4. So one that may not pass c is destroyed at
# r = 4c. Here that is among the three chaotic bands (3.8495 to 3.8568) that end the window of period 3.
format: 1
id: losses-behind-windows
models:
  bounded: {state: [x], parameters: [r], map: {x: r*x*(1 - x)}, domain: 0 <= x <= 0.9635}
  # Past c = 0.963 the orbit drops to the stable fixed point -1.
  trapped: {state: [x], parameters: [r], map: {x: "max(r*x*(1 - x) - 1e9*max(x - 0.963, 0), -1)"}}
claims:
  - id: escape
    model: bounded
    crisis: {kind: boundary, parameter: r, from: [0.5], between: [3.3, 4.3], absent: true}
    expect: refuted
  - id: another-attractor
    model: trapped
    crisis: {kind: boundary, parameter: r, from: [0.5], printed: 3.9}
    expect: confirmed
