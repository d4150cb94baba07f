# With x' = x/2 + u and the payoff x - 1.6|u - 0.4| - u^2, the costate p lies in [0, 2), so the slopes beside the kink are
# p + 0.8 > 0 and p - 2.4 < 0. The only optimum is u = 0.4, with J = 5.5184375. In `track`, u = 0.2 holds x at 1 and costs
# 12*0.004; any saving on u costs more in |x - 1|.
format: 1
id: optimum-at-a-kink
models:
  half: {state: [x], parameters: [u], map: {x: x/2 + u}}
  pair: {state: [x, y], parameters: [u], map: {x: 0.8*x + u, y: y/2 + x}}
problems:
  kink: {model: half, control: u, bounds: [0, 1], maximize: x - 1.6*abs(u - 0.4) - u^2, steps: 8, from: [1]}
  track: {model: pair, control: u, bounds: [0, 1], minimize: abs(x - 1) + 0.1*u^2, terminal: abs(x - 1), steps: 12, from: [1, 0]}
claims:
  - {id: level, optimal_path: {problem: kink, max: u, printed: 0.400000}, expect: confirmed}
  - {id: level-wrong, optimal_path: {problem: kink, max: u, above: 0.402}, expect: refuted}
  - {id: optimum, objective: {problem: kink, control: optimal, printed: 5.51844}, expect: confirmed}
  - {id: overshoots, optimal_path: {problem: track, max: x, above: 1.0001}, expect: refuted}
  - {id: holds-still, best_constant: {problem: track, is_optimal: true}, expect: confirmed}
