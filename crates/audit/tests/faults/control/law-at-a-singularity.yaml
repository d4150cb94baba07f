# In `saturating` dH/du = 1 - p*x/(1 + u)^2 vanishes at sqrt(p*x) - 1, and H is convex for p > 0. The last costate is 0:
# the law gives -1, the pole of the map, where the slope is 0/0, and cut off it gives the best control, the floor 0.1.
# `pair` is two such stocks. In `growth` dH/dc = 1 - 1.5*p/sqrt(x - c) vanishes at x - 2.25*p^2; the costate is always
# 0, so that no path tells this law from x - 2.25*p: both give x, the root's branch point, and the best c is the cap.
format: 1
id: law-at-a-singularity
models:
  one: {state: [x], parameters: [u], map: {x: 0.9*x + 0.5 - u*x/(1 + u)}}
  two: {state: [x, y], parameters: [u, v], map: {x: 0.9*x + 0.5 - u*x/(1 + u), y: 0.9*y + 0.5 - v*y/(1 + v)}}
  root: {state: [x], parameters: [c], map: {x: 3*sqrt(x - c)}}
problems:
  saturating: {model: one, control: u, bounds: [0.1, 1], minimize: x + u, steps: 6, from: [2]}
  roomy: {model: one, control: u, bounds: [0.1, 5], minimize: x + u, steps: 4, from: [2]}
  pair: {model: two, control: [u, v], bounds: [0.1, 1], minimize: x + y + u + v, steps: 4, from: [2, 1]}
  growth: {model: root, control: c, bounds: [0, 2], maximize: c, steps: 5, from: [4]}
claims:
  - {id: uncut, control_law: {problem: saturating, costates: [p], printed: sqrt(p*x) - 1}, expect: confirmed}
  - {id: wrong-inside, control_law: {problem: saturating, costates: [p], printed: sqrt(2*p*x) - 1}, expect: refuted}
  - {id: floor-only, control_law: {problem: roomy, costates: [p], printed: "max(0.1, sqrt(p*x) - 1)"}, expect: confirmed}
  - {id: floor-needed, control_law: {problem: roomy, costates: [p], printed: "min(5, sqrt(p*x) - 1)"}, expect: refuted}
  - {id: zero-over-zero, control_law: {problem: saturating, costates: [p], printed: p*x/sqrt(p*x) - 1}, expect: confirmed}
  - {id: one-of-two, control_law: {problem: pair, costates: [p, q], of: v, printed: sqrt(q*y) - 1}, expect: confirmed}
  - {id: other-costate, control_law: {problem: pair, costates: [p, q], of: v, printed: sqrt(p*y) - 1}, expect: refuted}
  - {id: branch-point, control_law: {problem: growth, costates: [p], printed: x - 2.25*p^2}, expect: undecided}
  - {id: wrong-in-a-zero-costate, control_law: {problem: growth, costates: [p], printed: x - 2.25*p}, expect: undecided}
