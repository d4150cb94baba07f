# The axis y = 0 repels by a factor of 1.5 a step. An orbit that starts on it follows the logistic map,
# which has no chaos below r = 3.5699.
format: 1
id: orbits-on-repelling-sets
models:
  axis: {state: [x, y], parameters: [r], map: {x: r*x*(1 - x), y: 1.5*y*(1 - y)}}
claims:
  - id: cycles-on-an-axis
    crisis: {parameter: r, from: [0.3, 0], between: [2.8, 3.5], absent: true}
    expect: confirmed
