# A step of Beverton-Holt's map fixes only 0 and its own capacity, so for any d > 0 the cycle has
# period 4. A forced growth rate leaves the capacity fixed.
format: 1
id: faint-forcings
models:
  seasonal:
    state: [x]
    parameters: [d, e]
    define: {k: 1 + d*cos(2*pi*n/4), m: 2 + e*cos(2*pi*n/4)}
    map: {x: m*k*x/(k + (m - 1)*x)}
claims:
  - {id: not-fixed, attractor: {with: {d: 1e-30, e: 0}, from: [5], period: 1}, expect: undecided}
  - {id: four, attractor: {with: {d: 1e-27, e: 0}, from: [5], period: 4}, expect: undecided}
  - {id: resolved, attractor: {with: {d: 1e-22, e: 0}, from: [5], period: 4}, expect: confirmed}
  - {id: forced-rate, attractor: {with: {d: 0, e: 0.5}, from: [5], period: 1}, expect: confirmed}
