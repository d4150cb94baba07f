# Lists of fixed points, read both ways. In the SIS models both points have S + I = 1, so they are inside
# a closed domain and outside an open one. On the line only 0 and 0.6 are fixed. With h > r/4 the
# harvested model has no real fixed point. Ricker's prey is fixed at (ln r, 0), on the edge y = 0.
format: 1
id: lists-of-points
models:
  closed:
    state: [S, I]
    parameters: [b, g, m]
    domain: S >= 0 and I >= 0 and S + I <= 1
    map: {S: S + m - m*S - b*S*I + g*I, I: I + b*S*I - (g + m)*I}
    points: {free: {at: [1, 0]}, endemic: {at: [(g + m)/b, 1 - (g + m)/b]}}
  open:
    state: [S, I]
    parameters: [b, g, m]
    domain: S >= 0 and I >= 0 and S + I < 1
    map: {S: S + m - m*S - b*S*I + g*I, I: I + b*S*I - (g + m)*I}
  irrational:
    state: [S, I]
    domain: S >= 0 and I >= 0 and S + I <= 1
    map: {S: 0.1 + 0.9*S*exp(-2*I) + 0.3*I, I: 0.9*S*(1 - exp(-2*I)) + 0.6*I}
    points: {free: {at: [1, 0]}}
  prey:
    state: [x, y]
    domain: x > 0 and y >= 0
    map: {x: 2*x*exp(-x - y), y: x*y/5}
    points: {prey: {at: [ln(2), 0]}}
  plane:
    state: [x, y]
    parameters: [r]
    map: {x: r*x*(1 - x), y: y/2}
    points:
      line: {at: [s, 0], free: [s]}
      scaled: {at: [1e6*s + 3, 0], free: [s]}
      o: {at: [0, 0]}
      p: {at: [1 - 1/r, 0]}
      almost: {at: [1 - 1/r + 1e-20, 0]}
  harvest:
    state: [x]
    parameters: [r, h]
    map: {x: x + r*x*(1 - x) - h}
    points: {lo: {at: [(1 - sqrt(1 - 4*h/r))/2]}, hi: {at: [(1 + sqrt(1 - 4*h/r))/2]}}
claims:
  - {id: closed, model: closed, fixed_points: {are: [free], with: {b: 0.6, g: 0.1, m: 0.1}, box: {S: [0, 1], I: [0, 1]}}, expect: refuted}
  - {id: closed-right, model: closed, fixed_points: {are: [free, endemic], with: {b: 0.6, g: 0.1, m: 0.1}, box: {S: [0, 1], I: [0, 1]}}, expect: confirmed}
  - {id: open, model: open, fixed_points: {are: [], with: {b: 0.9, g: 0.2, m: 0.1}, box: {S: [0, 1], I: [0, 1]}}, expect: confirmed}
  - {id: irrational, model: irrational, fixed_points: {are: [free], box: {S: [0, 1], I: [0, 1]}}, expect: refuted}
  - {id: prey, model: prey, fixed_points: {are: [prey], box: {x: [0, 2], y: [0, 2]}}, expect: confirmed}
  - {id: no-prey, model: prey, fixed_points: {are: [], box: {x: [0, 2], y: [0, 2]}}, expect: refuted}
  - {id: line, model: plane, fixed_points: {are: [line], with: {r: 2.5}, box: {x: [0, 1], y: [-1, 1]}}, expect: refuted}
  - {id: scaled-line, model: plane, fixed_points: {are: [scaled], with: {r: 2.5}, box: {x: [0, 1], y: [-1, 1]}}, expect: refuted}
  - {id: almost, model: plane, fixed_points: {are: [o, almost], with: {r: 2.5}, box: {x: [0, 1], y: [-1, 1]}}, expect: refuted}
  - {id: outside, model: plane, fixed_points: {are: [o, p], with: {r: 0.5}, box: {x: [0, 1], y: [-1, 1]}}, expect: refuted}
  - {id: on-the-box, model: plane, fixed_points: {are: [o, p], with: {r: 2.5}, box: {x: [0, 0.6], y: [0, 1]}}, expect: confirmed}
  - {id: complex, model: harvest, fixed_points: {are: [lo, hi], with: {r: 1, h: 0.3}, box: {x: [0, 1]}}, expect: refuted}
