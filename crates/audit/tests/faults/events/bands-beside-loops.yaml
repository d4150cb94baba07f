# The bands of the logistic map join at r = 3.592572 (four to two) and 3.678574 (two to one), where the
# critical point falls on the 2-cycle and on the fixed point. A loop that does not act on it changes
# nothing, and neither do coordinates that mix the two: in `mixed` the logistic variable is x - u.
format: 1
id: bands-beside-loops
models:
  loop: {state: [x, u, v], parameters: [r], map: {x: r*x*(1 - x), u: 2.1*u*(1 - v), v: u}}
  mixed:
    state: [x, u, v]
    parameters: [r]
    map: {x: r*(x - u)*(1 - x + u) + 2.1*u*(1 - v), u: 2.1*u*(1 - v), v: u}
claims:
  - id: four-to-two
    model: loop
    crisis: {kind: merging, parameter: r, from: [0.3, 0.4, 0.4], printed: 3.593}
    expect: confirmed
  - id: two-to-one
    model: mixed
    crisis: {kind: merging, parameter: r, from: [0.7, 0.4, 0.4], between: [3.65, 3.7], absent: true}
    expect: refuted
