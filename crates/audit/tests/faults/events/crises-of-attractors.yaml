# quadratic: a - x² keeps its attractor until a = 2. At a = 1.71 only the edge of the basin, (1 + √(1 + 4a))/2,
#   passes the start 1.9.
# henon: the least distance between even and odd iterates is 0.33 at a = 1.12, 0.0025 at 1.1535 and 5e-9 at 1.1537.
#   Between 1.1170 and 1.1175 the bands grow from 0.60 and 1.08 to 0.86 and 1.42 in x, and stay two.
# tent: the two bands of 1 - s|x| meet where the third image of the peak is the fixed point, at s = √2.
# alternating: of 600 starts under a third reach the cycle of period 2 at r = 2.678, and all at 2.679.
# cubic: the two mirror attractors of a·x - x³ meet when the peak maps to zero, at a = √27/2 = 2.598.
format: 1
id: crises-of-attractors
models:
  quadratic: {state: [x], parameters: [a], map: {x: a - x^2}}
  henon: {state: [x, y], parameters: [a, b], map: {x: 1 - a*x^2 + y, y: b*x}}
  tent: {state: [x], parameters: [s], map: {x: 1 - s*abs(x)}}
  alternating: {state: [x], parameters: [r], map: {x: x*exp(r*(1 - x/(1 + 0.1*(-1)^n)))}}
  cubic: {state: [x], parameters: [a], map: {x: a*x - x^3}}
claims:
  - {id: start-leaves, model: quadratic, crisis: {kind: boundary, parameter: a, from: [1.9], printed: 1.71}, expect: refuted}
  - {id: destroyed, model: quadratic, crisis: {kind: boundary, parameter: a, from: [1.9], printed: 2.00}, expect: confirmed}
  - {id: joins, model: henon, crisis: {kind: merging, parameter: a, with: {b: 0.3}, from: [0, 0], printed: 1.154}, expect: confirmed}
  - {id: boxes-join, model: henon, crisis: {kind: merging, parameter: a, with: {b: 0.3}, from: [0, 0], printed: 1.12}, expect: refuted}
  - {id: bands-widen, model: henon, crisis: {kind: widening, parameter: a, with: {b: 0.3}, from: [0, 0], printed: 1.117}, expect: confirmed}
  - {id: tent-joins, model: tent, crisis: {kind: merging, parameter: s, from: [0.3], printed: 1.414}, expect: confirmed}
  - {id: into-a-cycle, model: alternating, crisis: {kind: boundary, parameter: r, from: [0.5], printed: 2.678}, expect: confirmed}
  - {id: mirror-images, model: cubic, crisis: {kind: attractor_merging, parameter: a, from: [0.5], printed: 2.598}, expect: confirmed}
