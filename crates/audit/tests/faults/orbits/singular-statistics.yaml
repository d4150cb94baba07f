# x at least halves at each step, so x tends to 0: ln(x) falls without bound, and x/(x + 1e-40) and sqrt(x) vanish.
format: 1
id: singular-statistics
models:
  dying: {state: [x], map: {x: 0.5*x/(1 + x)}}
claims:
  - {id: no-floor, attractor: {from: [1], statistic: {min: ln(x), above: -100}}, expect: refuted}
  - {id: endless, attractor: {from: [1], statistic: {mean: ln(x), below: -1000}}, expect: confirmed}
  - {id: steep, attractor: {from: [1], statistic: {mean: x/(x + 1e-40), below: 0.5}}, expect: confirmed}
  - {id: root, attractor: {from: [1], statistic: {mean: sqrt(x), equals: 0}}, expect: confirmed}
