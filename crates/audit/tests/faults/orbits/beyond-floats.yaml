# Maps whose parts, or whose orbits, leave the range of floats while the orbit stays defined and bounded.
# tanh and logit stay in [-1, 1]. In `ratio` and `epidemic` the first variable follows Ricker's map in
# the limit, and the others shrink at every step. Ricker's map is chaotic at r = 3, with exponent 0.39.
format: 1
id: beyond-floats
models:
  tanh: {state: [x], parameters: [b], map: {x: (exp(2*b*x) - 1)/(exp(2*b*x) + 1)}}
  logit: {state: [x], parameters: [b], define: {z: b*(2 - x)}, map: {x: x/2 + exp(z)/(1 + exp(z))/2}, points: {one: {at: [1]}}}
  hill: {state: [x], map: {x: 3*x^400/(1 + x^400)}}
  ratio: {state: [x, y], map: {x: x*exp(3*(1 - x)), y: y*exp(-1 - y/(y + y))}}
  shifted:
    state: [x, y]
    map: {x: 10 + (x - 10)*exp(3*(1 - (x - 10))), y: -7 + (y + 7)*exp(-1 - (y + 7)/((y + 7) + (y + 7)))}
  # The same, with a parameter for the origin of y.
  hidden:
    state: [x, y]
    parameters: [c]
    map: {x: x*exp(3*(1 - x)), y: c + (y - c)*exp(-1 - (y - c)/(2*(y - c)))}
  epidemic:
    state: [S, I, Y]
    parameters: [r]
    map:
      S: S*exp(r*(1 - (S + I)/8) - 0.05*I)
      I: I*exp(0.05*S - 0.6 - 0.2*Y/(0.2*Y + I))
      Y: Y*exp(0.02*I/(0.2*Y + I) - 0.12)
    points: {healthy: {at: [8, 0, 0]}}
  # Both classes shrink by at least a fifth at each step.
  collapse:
    state: [S, I]
    map: {S: 0.7*S - 0.4*S*I/(S + I) + 0.1*I, I: 0.5*I + 0.4*S*I/(S + I)}
    points: {none: {at: [0, 0]}}
  # The share y/(y + z) tends to 1, so x tends to 2.
  driven: {state: [x, y, z], map: {x: x/2 + y/(y + z), y: y/2, z: z/3}, points: {two: {at: [2, 0, 0]}}}
  squares: {state: [x, y], map: {x: 3.9*x*(1 - x), y: y^2*y/(y + y)}}
  # From 1e-400 the population grows by a tenth at each step, up to its capacity.
  crash: {state: [x], map: {x: x*exp(-x) + 0.1*x*exp(-x)}, points: {zero: {at: [0]}, top: {at: [ln(1.1)]}}}
  signed-crash: {state: [x], map: {x: 2*x*exp(-x) - 0.9*x*exp(-x)}, points: {top: {at: [ln(1.1)]}}}
  # The image of 0.5 is about 1e217, and the next state is about 1.
  excursion: {state: [x], map: {x: 1 + exp(1000*(1 - x) - 500*(x - 0.5)^2)*(x - 1)^2}, points: {one: {at: [1]}}}
  # Nicholson and Bailey's oscillations grow without bound; on the way 1 - exp(-P) cancels to zero in floats.
  hosts: {state: [H, P], map: {H: 2*H*exp(-0.068*P), P: H*(1 - exp(-0.068*P))}}
  vast: {state: [x], map: {x: x*exp(1.5*(1 - x/1e200))}, points: {capacity: {at: [1e200]}}}
claims:
  - {id: hosts, model: hosts, attractor: {from: [25, 10], escapes: true}, expect: confirmed}
  - {id: vast, model: vast, attractor: {from: [1], point: capacity}, expect: confirmed}
  - {id: tanh, model: tanh, attractor: {with: {b: 2}, from: [200], period: 1}, expect: confirmed}
  - {id: logit, model: logit, attractor: {with: {b: 1000}, from: [0.3], escapes: false}, expect: confirmed}
  - {id: logit-period, model: logit, attractor: {with: {b: 1000}, from: [0.3], period: 2}, expect: refuted}
  - {id: logit-exponent, model: logit, lyapunov: {with: {b: 1000}, from: [0.3], printed: -0.693}, expect: confirmed}
  - {id: hill, model: hill, attractor: {from: [10], period: 1}, expect: confirmed}
  - {id: chaos, model: ratio, attractor: {from: [0.5, 1], chaotic: true}, expect: confirmed}
  - {id: escape, model: ratio, attractor: {from: [0.5, 1], escapes: true}, expect: refuted}
  - {id: exponents, model: ratio, lyapunov: {from: [0.5, 1], printed: [0.39, -1.5]}, expect: confirmed}
  - {id: shifted, model: shifted, attractor: {from: [10.5, -6], chaotic: true}, expect: confirmed}
  - {id: hidden, model: hidden, attractor: {with: {c: 7}, from: [0.5, 8], escapes: true}, expect: refuted}
  - {id: healthy, model: epidemic, attractor: {with: {r: 1.5}, from: [4, 0.5, 0.1], point: healthy}, expect: confirmed}
  - {id: healthy-cycle, model: epidemic, attractor: {with: {r: 2.2}, from: [4, 0.5, 0.1], period: 2}, expect: confirmed}
  - {id: no-healthy-point, model: epidemic, attractor: {with: {r: 2.2}, from: [4, 0.5, 0.1], point: healthy}, expect: refuted}
  - {id: healthy-exponent, model: epidemic, lyapunov: {with: {r: 1.5}, from: [4, 0.5, 0.1], printed: [-0.120]}, expect: confirmed}
  - {id: collapse, model: collapse, attractor: {from: [1, 1], point: none}, expect: confirmed}
  - {id: driven, model: driven, attractor: {from: [1, 1, 1], point: two}, expect: confirmed}
  - {id: squares, model: squares, attractor: {from: [0.3, 0.5], chaotic: true}, expect: confirmed}
  - {id: recovers, model: crash, attractor: {from: [930], point: top}, expect: confirmed}
  - {id: not-extinct, model: crash, attractor: {from: [930], point: zero}, expect: refuted}
  - {id: recovers-without-logarithms, model: signed-crash, attractor: {from: [930], point: top}, expect: confirmed}
  - {id: excursion, model: excursion, attractor: {from: [0.5], escapes: false}, expect: confirmed}
