# The tent map doubles fractions up to their sign, and 50 is the least k with 2^k = 1 or -1 modulo 125.
format: 1
id: long-exact-cycles
models:
  tent: {state: [x], map: {x: "2*min(x, 1 - x)"}}
claims:
  - {id: fifty, attractor: {from: [0.123], period: 50}, expect: confirmed}
