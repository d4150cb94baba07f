# With x' = x/2 + u and the payoff x - c*u^2, the costates of five steps are 15/8, 7/4, 3/2, 1, 0 on every path, and the
# Hamiltonian is best at p/(2*c), cut to what is allowed. That passes the cap for a small c, a small M, or u <= 0.6.
# In `coupled` u is on its cap 0.2 whenever v is inside, so v is (p - 0.2)/2. In `convex` u^2 - 0.4*(15/8)*u is best at 1,
# which the law 2 gives once it is cut off, and the law -1 does not.
format: 1
id: law-limits
models:
  one: {state: [x], parameters: [u], map: {x: x/2 + u}}
  two: {state: [x], parameters: [u, v], map: {x: x/2 + u + v}}
problems:
  weight: {model: one, control: u, bounds: [0, 1], maximize: x - c*u^2, steps: 5, from: [0], unstated: {c: [0.01, 5]}}
  cap: {model: one, control: u, bounds: [0, M], maximize: x - 2*u^2, steps: 5, from: [0], unstated: {M: [0.1, 3]}}
  assumed: {model: one, control: u, bounds: [0, 1], maximize: x - u^2, steps: 5, from: [0], assume: u <= 0.6}
  gap: {model: one, control: u, bounds: [0, 1], maximize: -(u - 0.45)^2, steps: 4, from: [0], assume: u <= 0.3 or u >= 0.7}
  coupled: {model: two, control: [u, v], bounds: [[0, 0.2], [0, 2]], maximize: x - u^2 - v^2 - u*v, steps: 5, from: [0]}
  free: {model: two, control: [u, v], bounds: [0, 2], maximize: x - u^2 - v^2 - u*v, steps: 5, from: [0]}
  convex: {model: one, control: u, bounds: [0, 1], maximize: u^2 - 0.4*x, steps: 5, from: [0]}
claims:
  - {id: any-weight, control_law: {problem: weight, costates: [p], printed: "min(1, max(0, p/(2*c)))"}, expect: confirmed}
  - {id: cap-too-high, control_law: {problem: weight, costates: [p], printed: "min(2, max(0, p/(2*c)))"}, expect: refuted}
  - {id: cap-missing, control_law: {problem: weight, costates: [p], printed: "max(0, p/(2*c))"}, expect: refuted}
  - {id: cap-doubled, control_law: {problem: cap, costates: [p], printed: "min(2*M, max(0, p/4))"}, expect: refuted}
  - {id: floor-never-needed, control_law: {problem: cap, costates: [p], printed: "min(M, p/4)"}, expect: confirmed}
  - {id: keeps-the-assumption, control_law: {problem: assumed, costates: [p], printed: "min(0.6, max(0, p/2))"}, expect: confirmed}
  - {id: breaks-it, control_law: {problem: assumed, costates: [p], printed: "min(1, max(0, p/2))"}, expect: refuted}
  - {id: in-the-gap, control_law: {problem: gap, costates: [p], printed: 0.45}, expect: undecided}
  - {id: other-never-inside, control_law: {problem: coupled, costates: [p], of: v, printed: p/3}, expect: refuted}
  - {id: both-inside, control_law: {problem: free, costates: [p], of: v, printed: p/3}, expect: confirmed}
  - {id: above-the-cap, control_law: {problem: convex, costates: [p], printed: 2}, expect: undecided}
  - {id: below-the-floor, control_law: {problem: convex, costates: [p], printed: -1}, expect: refuted}
  - {id: always-the-cap, control_law: {problem: convex, costates: [p], printed: 1}, expect: confirmed}
  - {id: never-the-floor, control_law: {problem: convex, costates: [p], printed: 0}, expect: refuted}
