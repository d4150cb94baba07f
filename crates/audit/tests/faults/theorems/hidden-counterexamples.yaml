# Each false claim fails only at the values in its comment, and has a true twin where one is near.
format: 1
id: hidden-counterexamples
models:
  m: {state: [x], parameters: [r, a, c], map: {x: r*exp(r)*x + a*c*x^2}, points: {O: {at: [0]}}}
claims:
  - {id: cosine, holds: {that: cos(u) != u, names: [u]}, expect: refuted}  # 0.739085
  - {id: square, holds: {that: (cos(u) - u)^2 > 0, names: [u]}, expect: refuted}
  - {id: sine, holds: {that: sin(u) != 0, if: 3 < u < 4, names: [u]}, expect: refuted}  # pi
  - {id: multiplier, stability: {point: O, is_not: non_hyperbolic}, expect: refuted}  # r = 0.567143
  - {id: only-root, holds: {that: u = 0, if: u = 2*(1 - exp(-u)), names: [u]}, expect: refuted}  # 1.59362
  - {id: small-roots, holds: {that: u < 1.6, if: u = 2*(1 - exp(-u)), names: [u]}, expect: confirmed}
  - {id: cube-root, holds: {that: u^3 >= 2, iff: u^3 > 2, names: [u]}, expect: refuted}  # 1.25992
  - {id: crest, holds: {that: sin(u) < 1, names: [u]}, expect: refuted}  # pi/2
  - {id: tangent, holds: {that: ln(u) < u/exp(1), if: u > 0, names: [u]}, expect: refuted}  # exp(1)
  - {id: weak-tangent, holds: {that: ln(u) <= u/exp(1), if: u > 0, names: [u]}, expect: confirmed}
  - {id: dip, holds: {that: u*exp(-u/7) < 2.57515608, names: [u]}, expect: refuted}  # 7/e = 2.575156088
  - {id: no-dip, holds: {that: u*exp(-u/7) < 2.57515609, names: [u]}, expect: confirmed}
  - {id: powers, identity: {left: (u^v)^w, right: u^(v*w), names: [u, v, w]}, expect: refuted}  # -1, 2, 1/2
  - {id: slow-power, holds: {that: u^0.01 < 2, if: u > 0, names: [u]}, expect: refuted}  # above 2^100
  - {id: overtakes, holds: {that: ln(u) > u^0.1, if: u > 10, names: [u]}, expect: refuted}  # above 3.4e15
  - {id: beyond-floats, holds: {that: ln(u) < 1000, if: u > 0, names: [u]}, expect: refuted}
  # y = 2, u = 2^60, z = 0.682328. Exponents past 255 must not be cut off.
  - {id: high-powers, holds: {that: u^6 - u^5 + u - y^60 = 0, if: u = y^60 and z^3 + z = 1, names: [u, y, z]}, expect: refuted}
  # The sum of the three maxima is (1 + 1/2 + 1/3)/e = 0.6744456.
  - {id: summit, holds: {that: u*exp(-u) + v*exp(-2*v) + w*exp(-3*w) < 0.674445, names: [u, v, w]}, expect: refuted}
  - {id: shifted, holds: {that: r*(x - 1e9)*(1 - (x - 1e9)) < 0.99, if: 0 < r <= 4}, expect: refuted}  # 4, 1e9 + 1/2
  - {id: two-squares, holds: {that: (u^2 - 2)^2 + (v^2 - 3)^2 > 0, names: [u, v]}, expect: refuted}
  - {id: far-root, holds: {that: sin(u) != 0, if: 1e6 < u < 1e6 + 4, names: [u]}, expect: refuted}  # 318310 pi
  - {id: limit, holds: {that: (1 + 1/u)^u < 2.718281828459, if: u > 0, names: [u]}, expect: refuted}  # above 3e13
  - {id: late-step, holds: {that: sin(n) < 0.9999999999}, expect: refuted}  # 260515
  - {id: unused-value, holds: {that: exp(r) > 2, with: {a: 2*c}}, expect: refuted}  # r = 0
  - {id: near-crest, holds: {that: sin(n) < 0.999999, if: r > 0}, expect: refuted}  # 35489
  - {id: two-waves, holds: {that: sin(r) + sin(sqrt(2)*r) < 1.9999}, expect: refuted}  # 45.54
  - {id: far-crest, holds: {that: x + r - a*sin(x) > x, if: r >= a > 0 and 1e4 < x < 1e4 + 7}, expect: refuted}  # r = a, 3184.5 pi
  - {id: two-roots, holds: {that: exp(u) > 2 + u or p^5 - p != 1 or q^5 - q != 3, names: [u, p, q]}, expect: refuted}  # 0, 1.167, 1.341
  - {id: negative-base, holds: {that: u^(1/(1 - v)) >= 0, if: 0.6 < v < 0.7 and u^(1/(1 - v)) != 0, names: [u, v]}, expect: refuted}  # -1, 2/3
