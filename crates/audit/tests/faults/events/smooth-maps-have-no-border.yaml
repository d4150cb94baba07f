# The map is smooth. Zero has the multiplier r^12 * prod(1 + 0.9*cos(2*pi*n/12)), which passes 1 at
# r = 1.3937198 in a transcritical bifurcation.
format: 1
id: smooth-maps-have-no-border
models:
  seasonal:
    state: [x]
    parameters: [r]
    map: {x: r*(1 + 0.9*cos(2*pi*n/12))*x/(1 + x)}
    domain: x >= 0
claims:
  - id: located
    bifurcation: {kind: transcritical, period: 12, parameter: r, printed: 1.39372}
    expect: confirmed
  # True, but over so wide a range the cycle is lost at the crossing, which must settle nothing.
  - id: lost-at-the-crossing
    bifurcation: {kind: transcritical, period: 12, parameter: r, between: [0.5, 50]}
    expect: undecided
