# Optima that the domain holds back. With weights w_n and a cake of size s, the best sum of w_n*sqrt(c_n) is
# sqrt(s * sum of w_n^2), that of w_n*ln(c_n) has c_n in proportion to w_n, and that of -w_n/c_n is
# -(sum of sqrt(w_n))^2/s. A linear payoff takes the cap until nothing is left: 0.3 + 0.27 + 0.243 + 0.0729.
# The values of `growth`, `saturating`, `two` and `floor` are SciPy's SLSQP.
format: 1
id: optimum-on-the-edge
models:
  cake: {state: [x], parameters: [c], domain: x >= 0, map: {x: x - c}}
  open: {state: [x], parameters: [c], domain: x > 0, map: {x: x - c}}
  moved: {state: [z, x], parameters: [c], domain: x >= 1000 and z >= 0, map: {z: z/2, x: x - 1e-6*c}}
  within: {state: [x], parameters: [c], domain: c <= x, map: {x: x - c}}
  assumed: {state: [x], parameters: [c], assume: c < 0.25, map: {x: x - c}}
  unknown: {state: [x], parameters: [c, K], domain: x >= K, map: {x: x - c}}
  growth: {state: [x], parameters: [c], domain: x >= 0, map: {x: x + 0.5*x*(1 - x) - c}}
  saturating: {state: [x], parameters: [c], domain: x >= 0, map: {x: 2*x/(1 + x) - c}}
  two: {state: [x, y], parameters: [c, e], domain: x >= 0 and y >= 0, map: {x: x - c, y: y - e}}
  floor: {state: [x], parameters: [u], domain: x >= 2, map: {x: x + u}}
  store: {state: [x], parameters: [u], domain: 0 <= x <= 0.1, map: {x: x + u - n}}
problems:
  root: {model: cake, control: c, bounds: [0, 1], maximize: 0.9^n*sqrt(c), steps: 10, from: [1]}
  wide: {model: cake, control: c, bounds: [0, 1e6], maximize: 0.9^n*sqrt(c), steps: 10, from: [1]}
  moved: {model: moved, control: c, bounds: [0, 1], maximize: 0.9^n*sqrt(c), steps: 10, from: [1, 1000.000001]}
  within: {model: within, control: c, bounds: [0, 1], maximize: 0.9^n*sqrt(c), steps: 10, from: [1]}
  log: {model: open, control: c, bounds: [0, 1], maximize: (n + 1)*ln(c), steps: 4, from: [1]}
  inverse: {model: cake, control: c, bounds: [0, 1], minimize: (n + 1)^2/c, steps: 3, from: [2]}
  linear: {model: cake, control: c, bounds: [0, 0.3], maximize: 0.9^n*c, steps: 10, from: [1]}
  linear-cost: {model: cake, control: c, bounds: [0, 0.3], minimize: 1 - 0.9^n*c, steps: 10, from: [1]}
  left-over: {model: cake, control: c, bounds: [0, 1], maximize: sqrt(c), terminal: sqrt(x), steps: 10, from: [1]}
  assumed: {model: assumed, control: c, bounds: [0, 1], maximize: sqrt(c), steps: 3, from: [1]}
  unknown: {model: unknown, control: c, bounds: [0, 1], maximize: c, steps: 3, from: [1]}
  growth: {model: growth, control: c, bounds: [0, 1], maximize: 0.95^n*sqrt(c), steps: 15, from: [0.5]}
  saturating: {model: saturating, control: c, bounds: [0, 1], maximize: 0.9^n*sqrt(c), steps: 10, from: [0.8]}
  two: {model: two, control: [c, e], bounds: [[0, 1], [0, 2]], maximize: 0.9^n*(sqrt(c) + ln(e)), steps: 8, from: [1, 2]}
  floor: {model: floor, control: u, bounds: [-10, 10], minimize: x^2 + u^2, terminal: x^2, steps: 6, from: [5]}
  store: {model: store, control: u, bounds: [0, 5], minimize: u, steps: 4, from: [0]}
claims:
  - {id: root, objective: {problem: root, control: optimal, printed: 2.1502}, expect: confirmed}
  - {id: root-high, objective: {problem: root, control: optimal, printed: 2.1503}, expect: refuted}
  - {id: root-low, objective: {problem: root, control: optimal, printed: 2.1500}, expect: refuted}
  - {id: wide, objective: {problem: wide, control: optimal, printed: 2.1502}, expect: confirmed}
  - {id: wide-high, objective: {problem: wide, control: optimal, printed: 2.1503}, expect: refuted}
  - {id: moved, objective: {problem: moved, control: optimal, printed: 2.150}, expect: confirmed}
  - {id: moved-high, objective: {problem: moved, control: optimal, printed: 2.151}, expect: refuted}
  - {id: within, objective: {problem: within, control: optimal, printed: 2.1502}, expect: confirmed}
  - {id: log, objective: {problem: log, control: optimal, printed: -12.7985}, expect: confirmed}
  - {id: log-high, objective: {problem: log, control: optimal, printed: -12.7983}, expect: refuted}
  - {id: inverse, objective: {problem: inverse, control: optimal, printed: 18.000}, expect: confirmed}
  - {id: inverse-low, objective: {problem: inverse, control: optimal, printed: 17.99}, expect: refuted}
  - {id: linear, objective: {problem: linear, control: optimal, printed: 0.8859}, expect: confirmed}
  - {id: linear-high, objective: {problem: linear, control: optimal, printed: 0.8860}, expect: refuted}
  - {id: linear-low, objective: {problem: linear, control: optimal, printed: 0.8858}, expect: refuted}
  - {id: linear-cost, objective: {problem: linear-cost, control: optimal, printed: 9.1141}, expect: confirmed}
  - {id: linear-cost-low, objective: {problem: linear-cost, control: optimal, printed: 9.1140}, expect: refuted}
  - {id: assumed, objective: {problem: assumed, control: optimal, printed: 1.500}, expect: confirmed}
  - {id: unknown-floor, objective: {problem: unknown, control: optimal, printed: 1.000}, expect: undecided}
  - {id: growth, objective: {problem: growth, control: optimal, printed: 4.0899}, expect: confirmed}
  - {id: growth-high, objective: {problem: growth, control: optimal, printed: 4.0901}, expect: refuted}
  - {id: saturating, objective: {problem: saturating, control: optimal, printed: 3.1694}, expect: confirmed}
  - {id: saturating-high, objective: {problem: saturating, control: optimal, printed: 3.1696}, expect: refuted}
  - {id: two, objective: {problem: two, control: optimal, printed: -5.6617}, expect: confirmed}
  - {id: two-high, objective: {problem: two, control: optimal, printed: -5.6615}, expect: refuted}
  - {id: floor, objective: {problem: floor, control: optimal, printed: 57.667}, expect: confirmed}
  - {id: floor-low, objective: {problem: floor, control: optimal, printed: 57.665}, expect: refuted}
  # No constant control meets the demands 0, 1, 2, 3 from so small a store.
  - {id: store, objective: {problem: store, control: optimal, printed: 6.000}, expect: confirmed}
  # Ten tenths leave exactly nothing, so the sum is 10*sqrt(0.1).
  - {id: held-to-the-edge, objective: {problem: left-over, control: 0.1, printed: 3.162277660}, expect: confirmed}
  - {id: held-round, objective: {problem: linear-cost, control: 0, printed: 9.9}, expect: refuted}
