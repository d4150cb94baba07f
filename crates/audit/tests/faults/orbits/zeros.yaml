# Variables that are zero, or tend to it.
# cohort: the classes take turns, and the orbit tends to (2, 0), (0, 1). season: 0 is fixed at every step.
# dying: both are divided by the same factor, so x/y stays 1/3.
format: 1
id: zeros
models:
  cohort: {state: [J, A], map: {J: 4*A/(1 + A), A: J/2}}
  season: {state: [x], map: {x: x*exp(0.5 + 0.3*sin(2*pi*n/12) - x)}, points: {zero: {at: [0]}}}
  dying: {state: [x, y], map: {x: x/2/(1 + x + y), y: y/2/(1 + x + y)}}
claims:
  - {id: single-cohort, model: cohort, attractor: {from: [1, 0], period: 2}, expect: confirmed}
  - {id: forced-origin, model: season, fixed_points: {are: [zero], box: {x: [0, 5]}}, expect: confirmed}
  - {id: last-ratio, model: dying, attractor: {from: [1, 3], statistic: {mean: x/(x + y), equals: 1/4}}, expect: confirmed}
