# Under an Allee effect the attractor is destroyed when the image of the map's maximum falls on the threshold, the
# lower positive fixed point. Orbits then die out faster than exponentially, after a chaotic transient of any length.
# Solving f(f(c)) = threshold for the critical point c gives r = 6.5433137 (cubic) and r = 4.4758344 (ricker).
format: 1
id: crises-of-extinction
models:
  cubic: {state: [x], parameters: [r], map: {x: r*x^2*(1 - x)}}
  ricker: {state: [x], parameters: [r], map: {x: x^2*exp(r*(1 - x))}, domain: x > 0}
  clipped: {state: [x], parameters: [r], map: {x: "max(r*x*(1 - x), 0)"}}
claims:
  - {id: transient-ends-late, model: cubic, crisis: {kind: boundary, parameter: r, from: [0.6], printed: 6.5433}, expect: confirmed}
  - {id: dying-is-no-escape, model: ricker, crisis: {kind: boundary, parameter: r, from: [0.9], printed: 4.476}, expect: confirmed}
  - {id: denied, model: ricker, crisis: {kind: boundary, parameter: r, from: [0.9], between: [4.2, 4.8], absent: true}, expect: refuted}
  # Above r = 4 the maximum is mapped beyond 1, and from there to zero, which repels but is hit exactly.
  - {id: cut-off, model: clipped, crisis: {kind: boundary, parameter: r, from: [0.3], printed: 4.000}, expect: confirmed}
