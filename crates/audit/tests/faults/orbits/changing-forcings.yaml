# A term that sets in at step 500, or acts only at step 5000, moves 0 then. A factor of x - 1/3 moves
# 1/3 at no step. 0.5235987756 is not pi/6, so that forcing never repeats, in any units.
format: 1
id: changing-forcings
models:
  late: {state: [x], map: {x: "x/2 + max(0, n - 500)"}, points: {O: {at: [0]}}}
  once: {state: [x], map: {x: "x/2 + max(0, 1 - abs(n - 5000))"}, points: {O: {at: [0]}}}
  factor: {state: [x], map: {x: x + (1/3 - x)*(2 + sin(n))/4}, points: {P: {at: [1/3]}}}
  tiny: {state: [x], map: {x: x*exp(1 - x/1e-30 + sin(0.5235987756*n)/10)}}
  added: {state: [x], map: {x: x/2 + 1e-40*sin(0.5235987756*n)}}
claims:
  - {id: sets-in, model: late, fixed_points: {are: [O], box: {x: [-1, 1]}}, expect: refuted}
  - {id: none-left, model: late, fixed_points: {are: [], box: {x: [-1, 1]}}, expect: confirmed}
  - {id: passes, model: once, fixed_points: {are: [O], box: {x: [-1, 1]}}, expect: refuted}
  - {id: stays, model: factor, fixed_points: {are: [P], box: {x: [-1, 1]}}, expect: confirmed}
  - {id: tiny-units, model: tiny, attractor: {from: [1e-30], period: 12}, expect: undecided}
  - {id: tiny-term, model: added, attractor: {from: [1e-40], period: 12}, expect: undecided}
