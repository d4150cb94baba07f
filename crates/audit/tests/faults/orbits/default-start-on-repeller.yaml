# Without `from`, an orbit that rests on a repeller is no attractor, although the first start tried is 0.37.
# tent: all cycles repel, and typical orbits are uniform on [0, 1]; 0.37 lands on a 10-cycle.
# allee: the threshold has the multiplier 1 + 0.5*0.63, and the sinks have 0.61 and 0.15.
# logistic: at r = 5 almost every orbit escapes, while 0 stays.
# clipped: the same orbits all end at 0, through a flat piece.
format: 1
id: default-start-on-repeller
models:
  tent: {state: [x], map: {x: "2*min(x, 1 - x)"}, domain: 0 <= x <= 1}
  allee: {state: [x], map: {x: x*exp(0.5*(1 - x)*(x/0.37 - 1))}, points: {threshold: {at: [0.37]}, full: {at: [1]}}}
  logistic: {state: [x], map: {x: 5*x*(1 - x)}, points: {zero: {at: [0]}}}
  clipped: {state: [x], map: {x: "max(0, 5*x*(1 - x))"}, points: {zero: {at: [0]}}}
claims:
  - {id: cycle, model: tent, attractor: {period: 10}, expect: refuted}
  - {id: chaos, model: tent, attractor: {chaotic: true}, expect: confirmed}
  - {id: threshold, model: allee, attractor: {point: threshold}, expect: refuted}
  - {id: capacity, model: allee, attractor: {point: full}, expect: confirmed}
  - {id: exponent, model: allee, lyapunov: {printed: [0.274]}, expect: refuted}
  - {id: nothing-lasts, model: logistic, attractor: {escapes: false}, expect: undecided}
  - {id: all-land, model: clipped, attractor: {point: zero}, expect: confirmed}
