# The logistic fixed point 1 - 1/r is stable from r = 1 to r = 3. An event on the edge of `assume` counts; one beyond
# it confirms nothing.
# threefold: the factors r/2, r/2, 8r repeat after three steps, not the two stated, so the origin has the
#   multiplier 2r³ and crosses 1 at 0.7937. Two steps would give r²/4 and the value 2.
# tuned: the frequency is the parameter, so the forcing has no period to follow a cycle in.
format: 1
id: edges-of-assumptions
models:
  closed: {state: [x], parameters: [r], assume: 0 < r <= 3, map: {x: r*x*(1 - x)}}
  open: {state: [x], parameters: [r], assume: 1 < r < 3, domain: x >= 0, map: {x: r*x*(1 - x)}}
  short: {state: [x], parameters: [r], assume: 0 < r <= 2.5, map: {x: r*x*(1 - x)}}
  threefold: {state: [x], parameters: [r], period: 2, map: {x: "r*(3 + 5*cos(2*pi*(n - 2)/3))*x/(1 + x)"}}
  tuned: {state: [x], parameters: [w], period: 2, map: {x: "(2.5 + 0.1*cos(w*n))*x*(1 - x)"}}
claims:
  - {id: end, model: closed, window: {period: 1, parameter: r, at: end, printed: 3.000}, expect: confirmed}
  - {id: flip, model: closed, bifurcation: {kind: flip, parameter: r, printed: 3.000}, expect: confirmed}
  - {id: early-end, model: closed, window: {period: 1, parameter: r, at: end, printed: 2.900}, expect: refuted}
  - {id: open-start, model: open, window: {period: 1, parameter: r, at: start, printed: 1.000}, expect: confirmed}
  - {id: open-exchange, model: open, bifurcation: {kind: transcritical, parameter: r, printed: 1.000}, expect: confirmed}
  - {id: beyond, model: short, bifurcation: {kind: flip, parameter: r, printed: 3.000}, expect: undecided}
  - {id: cut-short, model: short, window: {period: 1, parameter: r, at: end, printed: 2.500}, expect: undecided}
  - {id: true-period, model: threefold, bifurcation: {kind: transcritical, parameter: r, printed: 0.7937}, expect: confirmed}
  - {id: stated-period, model: threefold, bifurcation: {kind: transcritical, parameter: r, printed: 2.000}, expect: refuted}
  - {id: no-period, model: tuned, bifurcation: {kind: flip, period: 2, parameter: w, printed: 3.14159}, expect: undecided}
