# A map whose rate is too small to compute over most of a range keeps no total for that.
# The Ricker fixed point flips at r = 2 and its 2-cycle at r = 2.5265; here r peaks at 3.3.
format: 1
id: rates-that-underflow
models:
  thermal: {state: [x], parameters: [T, w], map: {x: x*exp(3.3*exp(-((T - 298)/w)^2)*(1 - x))}}
claims:
  # T = 298 ± w·sqrt(ln(3.3/2))
  - {id: flip, bifurcation: {kind: flip, parameter: T, with: {w: 1}, from: [0.5], between: [280, 310]}, expect: confirmed}
  - {id: second-flip, bifurcation: {kind: flip, period: 2, parameter: T, with: {w: 0.5}, between: [273, 323], absent: true}, expect: refuted}
