# Cycles that attract a start only very slowly, or only along an axis.
format: 1
id: slow-and-confined-orbits
models:
  euler:
    state: [x, y]
    parameters: [r, h]
    map: {x: x + h*(x*(1 - x/r) - x*y/(1 + x)), y: y + h*y*(2*x/(1 + x) - 1)}
  prey: {state: [x, y], parameters: [a], domain: x >= 0 and y >= 0, map: {x: a*x*(1 - x) - x*y, y: 3.3*x*y}}
claims:
  # The flow has a Hopf point where x = 1 is the top (r - 1)/2 of the prey's nullcline. The step moves it by O(h).
  - id: short-step
    model: euler
    bifurcation: {kind: neimark_sacker, parameter: r, with: {h: 1e-7}, printed: 3.0000}
    expect: confirmed
  # On y = 0 the map is logistic.
  - id: axis
    model: prey
    bifurcation: {kind: flip, parameter: a, from: [0.3, 0], printed: 3.000}
    expect: confirmed
