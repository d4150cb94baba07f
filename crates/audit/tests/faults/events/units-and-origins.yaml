# The type and the place of a bifurcation do not depend on units or origin.
# odd: odd in y, so the crossing at b = 1 is a pitchfork, with y = 1e-6·v and x = 1e-6·u.
# invaded: without parasitoids H = K, where they grow by the factor a·K.
# remote: the logistic map in x = 5000 + 1e-3·u, with no start given.
# creeping: an Euler step of 1e-4 for x' = m - x², whose fold is at m = 0.
# weak: the quadratic term, however small, makes the crossing transcritical.
format: 1
id: units-and-origins
models:
  odd: {state: [x, y], parameters: [b], map: {x: x/2 - 1e6*y^2, y: b*y + 1e6*x*y}}
  invaded: {state: [H, P], parameters: [r, K, a], map: {H: H*exp(r*(1 - H/K) - a*P), P: H*(1 - exp(-a*P))}}
  remote: {state: [z, x], parameters: [r], map: {z: 0.9*z, x: 5000 + r*(x - 5000)*(1 - 1000*(x - 5000))}}
  creeping: {state: [x], parameters: [m], map: {x: x + 1e-4*(m - x^2)}}
  weak: {state: [x], parameters: [b], map: {x: b*x + 1e-5*x^2 - x^3}}
claims:
  - {id: pitchfork, model: odd, bifurcation: {kind: pitchfork, parameter: b, printed: 1.000}, expect: confirmed}
  - {id: not-transcritical, model: odd, bifurcation: {kind: transcritical, parameter: b, printed: 1.000}, expect: refuted}
  - {id: invasion, model: invaded, bifurcation: {kind: transcritical, parameter: a, with: {r: 0.5, K: 1e8}, printed: 1.000e-8}, expect: confirmed}
  - {id: late-invasion, model: invaded, bifurcation: {kind: transcritical, parameter: a, with: {r: 0.5, K: 1e8}, printed: 1.200e-8}, expect: refuted}
  - {id: remote-flip, model: remote, bifurcation: {kind: flip, period: 2, parameter: r, printed: 3.4495, criticality: supercritical}, expect: confirmed}
  - {id: remote-window, model: remote, window: {period: 2, parameter: r, at: start, printed: 3.0000}, expect: confirmed}
  - {id: remote-crisis, model: remote, crisis: {kind: widening, parameter: r, printed: 3.857}, expect: confirmed}
  - {id: slow-fold, model: creeping, bifurcation: {kind: fold, parameter: m, from: [0.5], printed: 0.000}, expect: confirmed}
  - {id: slow-fold-missed, model: creeping, bifurcation: {kind: fold, parameter: m, from: [0.5], printed: 0.100}, expect: refuted}
  - {id: barely-asymmetric, model: weak, bifurcation: {kind: transcritical, parameter: b, printed: 1.000}, expect: confirmed}
