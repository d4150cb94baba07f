# However faint a forcing is, a cycle that it moves has its period.
format: 1
id: faint-forcing
models:
  # A positive fixed point would need 1 + x = r(1 + e cos(2 pi n/3)) at every n.
  growth:
    state: [x]
    parameters: [r, e]
    map: {x: "r*(1 + e*cos(2*pi*n/3))*x/(1 + x)"}
  # The point 1/3 is fixed at every n, and stable for small r.
  rate:
    state: [x]
    parameters: [r, e]
    map: {x: "x*exp(r*(1 + e*cos(2*pi*n/3))*(1 - 3*x))"}
claims:
  - id: has-the-period
    model: growth
    window: {period: 3, parameter: r, with: {e: 1e-9}, printed: 2.0}
    expect: confirmed
  - id: is-not-fixed
    model: growth
    window: {period: 1, parameter: r, with: {e: 1e-18}, printed: 2.0}
    expect: refuted
  - id: is-not-moved
    model: rate
    window: {period: 1, parameter: r, with: {e: 1e-9}, printed: 1.5}
    expect: confirmed
