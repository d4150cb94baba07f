# Sides that agree to every digit of a float need not be equal.
format: 1
id: ties
models:
  saturating: {state: [x], parameters: [a, K], assume: a > 0 and K > 0, map: {x: K*(1 - exp(-a*x))}, points: {E: {at: [K]}}}
  ricker: {state: [x], parameters: [r], map: {x: x*exp(r*(1 - x))}}
  yearly:
    state: [x]
    map: {x: "2*x*(1 - x) - max(0, cos(2*pi*(n - 200)/365) - 0.9999)*x"}
    points: {E: {at: [1/2]}}
  hassell:
    state: [x]
    parameters: [L, b]
    assume: L > 1 and b > 0
    map: {x: L*x/(1 + x)^b}
    points: {E: {at: [L^(1/b) - 1]}}
claims:
  # The map moves E by K exp(-aK).
  - {id: given, model: saturating, fixed_point: {point: E, with: {a: 1, K: 1000}}, expect: refuted}
  - {id: general, model: saturating, fixed_point: {point: E, if: a*K > 1000}, expect: refuted}
  - {id: dies, model: ricker, holds: {that: next(x) = 0, if: x > 1e6 and r > 1}, expect: refuted}
  - {id: sine, model: ricker, identity: {left: sin(x), right: x, if: 0 < x < 1e-100}, expect: undecided}
  - {id: odd, model: ricker, identity: {left: sin(-x), right: -sin(x), if: 0 < x < 1e-100}, expect: confirmed}
  # The harvest acts at n = 200 alone.
  - {id: season, model: yearly, fixed_point: {point: E}, expect: refuted}
  # The multiplier 1 - b(1 - L^(-1/b)) tends to 1 - ln L as b grows, and exp(2) = 7.389.
  - {id: steep, model: hassell, stability: {point: E, is: sink, if: L < 7.4}, expect: refuted}
  # The left side is larger by about exp(-r), which is beyond 192 bits.
  - {id: swallowed, model: ricker, holds: {that: ln(1 + exp(r)) <= r, if: r > 150}, expect: undecided}
  - {id: swallowed-root, model: ricker, identity: {left: sqrt(1 + exp(-r)), right: 1, with: {r: 200}}, expect: undecided}
  - {id: double-angle, model: ricker, identity: {left: sin(2*r), right: 2*sin(r)*cos(r)}, expect: confirmed}
  # However far the exponential underflows, it is positive.
  - {id: survives, model: ricker, holds: {that: next(x) > 0, if: x > 0}, expect: confirmed}
