# Under a power or a logarithm, what happens at zero is the limit of ever smaller populations.
format: 1
id: cycles-beside-zero
models:
  theta: {state: [x], parameters: [r], map: {x: x*exp(r*(1 - x^0.1))}, domain: x >= 0}
  gompertz: {state: [x], parameters: [r], map: {x: x*exp(-r*ln(x))}}
  mortal: {state: [x], parameters: [r], map: {x: x*exp(r*(1 - x^0.02) - 1)}, domain: x >= 0}
claims:
  # x^0.1 follows the Ricker map with rate r/10, whose 3-cycle is stable only from 3.102 to 3.160.
  - id: climb-and-crash
    model: theta
    window: {period: 3, parameter: r, printed: 50.0}
    expect: refuted
  # ln x is multiplied by 1 - r, so the only 2-cycles are the neutral ones at r = 2.
  - id: linear-in-logarithms
    model: gompertz
    window: {period: 2, parameter: r, between: [1, 3], absent: true}
    expect: confirmed
  # The multiplier at zero is exp(r - 1), though x^0.02 is still 1/4 at x = 1e-30.
  - id: slope-at-zero
    model: mortal
    window: {period: 1, parameter: r, from: [0], at: end, printed: 1.00}
    expect: confirmed
