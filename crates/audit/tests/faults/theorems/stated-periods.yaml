# Over a wrong period, each origin would seem to have the other class.
format: 1
id: stated-periods
models:
  three: {state: [x], period: 2, map: {x: "(3 + 5*cos(2*pi*(n - 2)/3))*x"}, points: {O: {at: [0]}}}
  found: {state: [x], map: {x: "(3 + 5*cos(2*pi*(n - 2)/3))*x"}, points: {O: {at: [0]}}}
  grows: {state: [x], period: 1, map: {x: (0.5 + n)*x}, points: {O: {at: [0]}}}
  tuned: {state: [x], parameters: [w], period: 2, map: {x: (3 - 2.9*cos(w*n))*x}, points: {O: {at: [0]}}}
  folded: {state: [x], period: 2, map: {x: (0.25 + 2*abs(sin(pi*n/2)))*x}, points: {O: {at: [0]}}}
  pairs: {state: [x], period: 2, map: {x: 1.1*(1 + (-1)^(n*(n - 1)/2)/2)*x}, points: {O: {at: [0]}}}
claims:
  # The signs run +, +, -, -. Two steps give 2.7225, but four give 0.8236.
  - {id: pairs, model: pairs, stability: {point: O, is: source}, expect: undecided}
  # 0.5 * 0.5 * 8 = 2
  - {id: wrong, model: three, stability: {point: O, is: sink}, expect: undecided}
  - {id: found, model: found, stability: {point: O, is: sink}, expect: refuted}
  - {id: none, model: grows, stability: {point: O, is: sink}, expect: undecided}
  # 0.1 * 3 * 5.9 * 3 = 5.31, and 0.1 * 5.9 = 0.59
  - {id: detuned, model: tuned, stability: {point: O, is: sink, with: {w: pi/2}}, expect: undecided}
  - {id: tuned, model: tuned, stability: {point: O, is: sink, with: {w: pi}}, expect: confirmed}
  # 0.25 * 2.25
  - {id: halved, model: folded, stability: {point: O, is: sink}, expect: confirmed}
