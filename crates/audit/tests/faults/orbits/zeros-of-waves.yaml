# sin(pi) = 0 empties the population at step 12 for good. 1 + 2 cos(2 pi n/3) is 3, 0, 0, so its root
# exists and the contraction has a 3-cycle. cos(pi/2) = 0 is a divisor at n = 3. sin(pi n) is always 0.
# The sine map takes 1/6 to 1/2, 1 and 0.
format: 1
id: zeros-of-waves
models:
  season: {state: [x], map: {x: x*exp(8*(1 - x))*sin(pi*(n + 1)/12)^2}, points: {O: {at: [0]}}}
  root: {state: [x], parameters: [T], map: {x: x/2 + sqrt(1 + 2*cos(2*pi*n/T))}}
  pole: {state: [x], map: {x: x/2 + 1/cos(pi*n/6)}}
  silent: {state: [x], map: {x: 2.5*x*(1 - x) + sin(pi*n)}, points: {O: {at: [0]}}}
  sine: {state: [x], map: {x: sin(pi*x)}, points: {O: {at: [0]}}}
claims:
  - {id: wave-of-the-state, model: sine, attractor: {from: [1/6], point: O}, expect: confirmed}
  - {id: emptied, model: season, attractor: {from: [0.3], point: O}, expect: confirmed}
  - {id: collapsed, model: season, lyapunov: {from: [0.3], printed: [-inf]}, expect: confirmed}
  - {id: root-of-zero, model: root, attractor: {with: {T: 3}, from: [0.3], period: 3}, expect: confirmed}
  - {id: pole, model: pole, attractor: {from: [0.3], escapes: true}, expect: confirmed}
  - {id: no-forcing, model: silent, attractor: {from: [0], point: O}, expect: confirmed}
