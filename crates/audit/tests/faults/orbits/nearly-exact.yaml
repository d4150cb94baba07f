# What is zero, invariant, fixed or periodic only to many digits is not so.
# decay: the Jacobian is triangular, with exp(-d) on its diagonal. ricker: the multiplier is 1 - r.
# epidemic: the total is constant and no class turns negative. rivals: x/y falls at each step, so x tends to 0.
# season: w/pi is irrational, so the orbit has no period.
format: 1
id: nearly-exact
models:
  decay: {state: [x, y], parameters: [d], map: {x: 2.5*x*(1 - x), y: y*exp(-d) + x}}
  ricker: {state: [x], parameters: [r], map: {x: x*exp(r*(1 - x/7))}}
  epidemic: {state: [S, I, R], map: {S: S - S*I/2, I: I + S*I/2 - I/5, R: R + I/5}}
  rivals: {state: [x, y], map: {x: 2*x/(1 + x + y), y: (2 + 1e-20)*y/(1 + x + y)}}
  season: {state: [x], parameters: [w], map: {x: x*exp(0.5 + 0.3*sin(w*n) - x)}}
claims:
  - {id: steep, model: decay, lyapunov: {with: {d: 36}, from: [0.3, 1], printed: [-0.693, -36.0]}, expect: confirmed}
  - {id: nearly-superstable, model: ricker, lyapunov: {with: {r: 1 + 1e-20}, from: [0.5], printed: [-inf]}, expect: refuted}
  - {id: superstable, model: ricker, lyapunov: {with: {r: 1}, from: [0.5], printed: [-inf]}, expect: confirmed}
  - {id: one-rare-case, model: epidemic, attractor: {from: [1, 1e-30, 0], escapes: false}, expect: confirmed}
  - {id: creeping, model: rivals, attractor: {from: [1, 1], statistic: {mean: x, printed: 0.500}}, expect: undecided}
  - {id: rounded-frequency, model: season, attractor: {with: {w: 0.5235987756}, from: [1], period: 12}, expect: undecided}
