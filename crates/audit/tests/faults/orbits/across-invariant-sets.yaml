# Offsets across a set that the orbit keeps to may grow while the orbit converges within it.
# classes: each cohort obeys u -> (b/4)u/(1 + u) every three steps, so two tend to b/4 - 1 and the empty one stays 0.
# cohorts: one cohort follows the Ricker map, which converges for r < 2 and is chaotic at r = 3.
# culled: the first step empties one cohort, and the other converges to 1 - 1/2.999.
# patches: on the diagonal each is the logistic map, which converges at 2.9995; across it the slope is -1.4993.
format: 1
id: across-invariant-sets
models:
  classes: {state: [x, y, z], parameters: [b], map: {x: b*z/(1 + z), y: x/2, z: y/2}}
  cohorts: {state: [x, y], parameters: [r], map: {x: y*exp(r - y), y: x}}
  culled: {state: [x, y], map: {x: "max(2.999*y*(1 - y), 0)", y: x}}
  patches: {state: [x, y], map: {x: 2.9995*x*(1 - x) - (x - y)/4, y: 2.9995*y*(1 - y) - (y - x)/4}}
claims:
  - {id: empty-class, model: classes, attractor: {with: {b: 4.348}, from: [1, 1, 0], chaotic: true}, expect: refuted}
  - {id: three-cycle, model: classes, attractor: {with: {b: 4.4}, from: [1, 1, 0], period: 3}, expect: confirmed}
  - {id: slow-cohort, model: cohorts, attractor: {with: {r: 1.9998}, from: [1, 0], period: 2}, expect: confirmed}
  - {id: chaotic-cohort, model: cohorts, attractor: {with: {r: 3}, from: [1, 0], chaotic: true}, expect: confirmed}
  - {id: emptied-later, model: culled, attractor: {from: [0.3, 2], period: 2}, expect: confirmed}
  - {id: diagonal, model: patches, attractor: {from: [0.3, 0.3], chaotic: true}, expect: refuted}
