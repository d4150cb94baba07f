# Rates so small that an orbit seems to rest where it does not, or two limits seem to be one.
# allele: the limit is 1 - u/s. growth: the limit is K. allee: starts above A rise to 1, those below fall to 0.
# season: the state moves with the forcing, of period 12, however weak that is and whatever `period` says.
# rivals: x has the higher capacity and excludes y. ghost: x rises by at least 1e-12 at each step until it nears 2.
format: 1
id: small-rates
models:
  allele: {state: [p], parameters: [u, s], map: {p: p*(1 - u)/(1 - s*(1 - p))}, points: {one: {at: [1]}, balance: {at: [1 - u/s]}}}
  growth: {state: [x], parameters: [r, K], map: {x: x + r*x*(1 - x/K)}, points: {near: {at: [K + 50]}, capacity: {at: [K]}}}
  allee: {state: [x], parameters: [r, A], map: {x: x + r*x*(1 - x)*(x - A)}, points: {one: {at: [1]}, zero: {at: [0]}, threshold: {at: [A]}}}
  watched: {state: [w, x], map: {w: w/2, x: x + 1e-9*x*(1 - x)*(x - 0.5)}, points: {zero: {at: [0, 0]}}}
  season: {state: [x], parameters: [e], map: {x: x*exp((1 + e*sin(2*pi*n/12) - x)/2)}}
  misdeclared: {state: [x], period: 2, map: {x: x/2 + 1 + 1e-6*cos(2*pi*n/3)}}
  tiny-forced: {state: [x], map: {x: x*exp(1 - 1e9*x/(1 + 0.1*(-1)^n))}}
  rivals:
    state: [x, y]
    map: {x: x*exp(1e-8*(1 - (x + y)/2)), y: y*exp(1e-8*(1 - x - y))}
    points: {first: {at: [2, 0]}, second: {at: [0, 1]}}
  ghost: {state: [x], map: {x: x + (1e-12 + 0.1*(x - 1)^2)*(2 - x)}, points: {one: {at: [1]}, two: {at: [2]}}}
  logistic: {state: [x], parameters: [r], map: {x: r*x*(1 - x)}, points: {zero: {at: [0]}, rounded: {at: [0.6429]}}}
  creep: {state: [x], parameters: [c], map: {x: x + c}}
  # So slow an epidemic ends where its differential equation does: S = 0.99*exp(-5*(1 - S)) = 0.006905.
  sir: {state: [S, I], map: {S: S - 5e-7*S*I, I: I + 5e-7*S*I - 1e-7*I}}
claims:
  - {id: final-size, model: sir, attractor: {from: [0.99, 0.01], statistic: {max: S, printed: 0.0069}}, expect: confirmed}
  # Steady growth never rests, however small its steps are beside the state.
  - {id: creep, model: creep, attractor: {with: {c: 1e-20}, from: [1], period: 1}, expect: undecided}
  - {id: march, model: creep, attractor: {with: {c: 1}, from: [1], escapes: false}, expect: undecided}
  - {id: fixation, model: allele, attractor: {with: {u: 1e-8, s: 0.1}, from: [0.5], point: one}, expect: refuted}
  - {id: balance, model: allele, attractor: {with: {u: 1e-14, s: 1e-9}, from: [0.5], point: balance}, expect: confirmed}
  - {id: load, model: allele, attractor: {with: {u: 1e-14, s: 0.1}, from: [0.5], statistic: {mean: p, below: 1}}, expect: confirmed}
  - {id: near, model: growth, attractor: {with: {r: 1e-8, K: 1e6}, from: [1e6], point: near}, expect: refuted}
  - {id: starts-near, model: growth, attractor: {with: {r: 1e-12, K: 1e6}, from: [1000050], point: near}, expect: refuted}
  - {id: far, model: growth, attractor: {with: {r: 1e-10, K: 1e6}, from: [3], point: capacity}, expect: confirmed}
  - {id: slow-range, model: growth, region: {over: {r: [1e-9, 1e-6]}, with: {K: 5}, from: [1], point: capacity}, expect: confirmed}
  - {id: above, model: allee, attractor: {with: {r: 1e-6, A: 0.5}, from: [0.50000001], point: one}, expect: confirmed}
  - {id: not-resting, model: allee, attractor: {with: {r: 1e-6, A: 0.5}, from: [0.50000001], point: threshold}, expect: refuted}
  - {id: below, model: allee, attractor: {with: {r: 0.5, A: 0.3}, from: [0.29999999999999999999], point: zero}, expect: confirmed}
  - {id: watched, model: watched, attractor: {from: [1, 0.4999999], point: zero}, expect: confirmed}
  - {id: forced, model: season, attractor: {with: {e: 1e-8}, from: [0.3], period: 12}, expect: confirmed}
  - {id: not-constant, model: season, attractor: {with: {e: 1e-18}, from: [0.3], period: 1}, expect: refuted}
  - {id: misdeclared, model: misdeclared, attractor: {from: [1], period: 3}, expect: confirmed}
  - {id: tiny-forced, model: tiny-forced, attractor: {period: 2}, expect: confirmed}
  - {id: exclusion, model: rivals, attractor: {from: [1e-9, 1], point: first}, expect: confirmed}
  - {id: no-standstill, model: rivals, attractor: {from: [1e-9, 1], point: second}, expect: refuted}
  - {id: ghost, model: ghost, attractor: {from: [0.5], point: two}, expect: confirmed}
  - {id: barely-doubled, model: logistic, attractor: {with: {r: 3.000000001}, from: [0.3], period: 2}, expect: confirmed}
  - {id: barely-alive, model: logistic, attractor: {with: {r: 1.000000001}, from: [0.3], point: zero}, expect: refuted}
  - {id: neutral, model: logistic, attractor: {with: {r: 1}, from: [0.3], point: zero}, expect: confirmed}
  - {id: rounded, model: logistic, attractor: {with: {r: 2.8}, from: [0.3], point: rounded}, expect: undecided}
