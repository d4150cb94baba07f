# S + I = 1 for ever, so I follows the logistic map at r = 1 + b - g. At r = 4 it is bounded, though any
# larger total would let it out. At r = 4.001 it escapes.
format: 1
id: conserved-totals
models:
  sis: {state: [S, I], parameters: [b, g], map: {S: S - b*S*I + g*I, I: I + b*S*I - g*I}}
claims:
  - {id: bounded, attractor: {with: {b: 3.5, g: 0.5}, from: [0.9, 0.1], chaotic: true}, expect: confirmed}
  - {id: beyond, attractor: {with: {b: 3.501, g: 0.5}, from: [0.9, 0.1], escapes: true}, expect: confirmed}
