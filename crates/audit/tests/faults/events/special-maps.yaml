# closed: S + I = N stays as it starts. The endemic point has the multiplier 1.3 - b·N/100, so it flips at b = 230/N.
# sine: odd, with the slope π·r at 0, so the crossing at 1/π is a pitchfork.
# linear: the multipliers solve z² - a·z + 1/2 = 0, and are inside the unit circle for |a| < 3/2.
# bubble: the multiplier of the origin is below -1 only for |c - 5| < 0.01.
# kinked: x·|x| has the slope 0 at 0, so the origin flips at m = 1, though it has no third derivative.
# floored: above 0 it is the logistic map. leslie: the multipliers of the origin are ±√(f/2), and cross together.
# fading: z dies out, however slowly, and x is logistic, with bands that meet at 3.67857.
format: 1
id: special-maps
models:
  closed: {state: [S, I], parameters: [b], map: {S: S - b*S*I/100 + 0.3*I, I: I + b*S*I/100 - 0.3*I}}
  sine: {state: [x], parameters: [r], map: {x: r*sin(pi*x)}}
  linear: {state: [x, y], parameters: [a], map: {x: a*x + y + 1, y: -0.5*x}}
  bubble: {state: [x], parameters: [c], map: {x: (-1.0001 + (c - 5)^2)*x + x^3}}
  kinked: {state: [x], parameters: [m], map: {x: -m*x - 0.1*x*abs(x) + x^3}}
  floored: {state: [x], parameters: [r], map: {x: "max(0, r*x*(1 - x))"}}
  leslie: {state: [J, A], parameters: [f], map: {J: f*A*exp(-0.001*A), A: 0.5*J}}
  fading: {state: [z, x], parameters: [r], map: {z: -0.999*z, x: r*x*(1 - x)}}
claims:
  - {id: on-its-level, model: closed, bifurcation: {kind: flip, parameter: b, from: [90, 10], printed: 2.30}, expect: confirmed}
  - {id: on-another-level, model: closed, bifurcation: {kind: flip, parameter: b, from: [190, 10], printed: 2.30}, expect: refuted}
  - {id: on-no-level, model: closed, bifurcation: {kind: flip, parameter: b, printed: 2.30}, expect: undecided}
  - {id: whole-waves, model: sine, bifurcation: {kind: pitchfork, parameter: r, printed: 0.3183}, expect: confirmed}
  - {id: at-infinity, model: linear, window: {period: 1, parameter: a, at: end, printed: 1.50}, expect: confirmed}
  - {id: out-and-back, model: bubble, bifurcation: {kind: flip, parameter: c, printed: 5.010}, expect: confirmed}
  - {id: on-a-kink, model: kinked, bifurcation: {kind: flip, parameter: m, printed: 1.000}, expect: confirmed}
  - {id: on-a-floor, model: floored, bifurcation: {kind: transcritical, parameter: r, printed: 1.00}, expect: confirmed}
  - {id: both-at-once, model: leslie, bifurcation: {kind: transcritical, parameter: f, printed: 2.000}, expect: confirmed}
  - {id: no-bands-of-its-own, model: fading, crisis: {kind: merging, parameter: r, from: [1, 0.3], printed: 3.679}, expect: confirmed}
