# A cap below the map's greatest value, or a floor above its least, is an interval that is sent to one
# value. It lies in the chaotic set, so almost every orbit lands on it and then repeats. With 6000
# digits the period at h = 0.9999 is 148; floats show 87. A cap at the greatest value itself changes nothing,
# and neither does one on a variable that only follows the chaos.
format: 1
id: flat-pieces
models:
  capped: {state: [x], parameters: [h], map: {x: "min(4*x*(1 - x), h)"}}
  floored: {state: [x, y], map: {x: "max(4*x*(1 - x), 1e-12)", y: y/2 + x}}
  follower: {state: [x, y], map: {x: 3.9*x*(1 - x), y: "min(x + y/2, 1)"}}
  dead-zone: {state: [x], define: {u: "x - min(max(x - 0.3, 0), 1e-7)"}, map: {x: 3.9*u*(1 - u)}}
claims:
  - {id: inner-flat, model: dead-zone, attractor: {from: [0.2], chaotic: true}, expect: refuted}
  - {id: rare-cap, model: capped, attractor: {with: {h: 0.9999999}, from: [0.3], chaotic: true}, expect: refuted}
  - {id: period-of-floats, model: capped, attractor: {with: {h: 0.9999}, from: [0.3], period: 87}, expect: undecided}
  - {id: short-cycle, model: capped, attractor: {with: {h: 0.8}, from: [0.3], period: 2}, expect: confirmed}
  - {id: idle-cap, model: capped, attractor: {with: {h: 1}, from: [0.3], chaotic: true}, expect: confirmed}
  - {id: floor, model: floored, attractor: {from: [0.3, 1], chaotic: false}, expect: confirmed}
  - {id: capped-follower, model: follower, attractor: {from: [0.3, 0.1], chaotic: true}, expect: confirmed}
  - {id: bounded, model: capped, attractor: {with: {h: 0.9999}, from: [0.3], escapes: false}, expect: confirmed}
  - {id: exponent, model: capped, lyapunov: {with: {h: 0.9999999}, from: [0.3], printed: [0.69]}, expect: refuted}
