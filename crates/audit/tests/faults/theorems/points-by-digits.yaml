# A `near` point is the fixed point that has its digits. Only `fixed_point` says that there is one.
format: 1
id: points-by-digits
models:
  crowded:
    state: [x]
    parameters: [r]
    map: {x: x*exp(r - x)/(1 + x)}
    points: {rounded: {near: [0.5571]}, cut: {near: [0.55]}, wrong: {near: [0.5572]}, lone: {near: [0.5]}, zero: {near: [0]}}
  euler:
    state: [x]
    parameters: [h]
    assume: h > 0
    map: {x: x + h*(2 - x^2)}
    points: {P: {near: [1.414]}, wrong: {near: [1.415]}}
  pair:
    state: [x]
    map: {x: x - (x - 1.21)*(x - 1.24)}
    points: {P: {near: [1.2]}}
claims:
  # x + ln(1 + x) = 1 at x = 0.5571456.
  - {id: rounded, model: crowded, fixed_point: {point: rounded, with: {r: 1}}, expect: confirmed}
  - {id: cut, model: crowded, fixed_point: {point: cut, with: {r: 1}}, expect: confirmed}
  - {id: wrong, model: crowded, fixed_point: {point: wrong, with: {r: 1}}, expect: refuted}
  - {id: lone-digit, model: crowded, fixed_point: {point: lone, with: {r: 1}}, expect: undecided}
  - {id: no-values, model: crowded, fixed_point: {point: rounded}, expect: undecided}
  - {id: sink, model: crowded, stability: {point: rounded, is: sink, with: {r: 1}}, expect: confirmed}
  - {id: source, model: crowded, stability: {point: rounded, is: source, with: {r: 1}}, expect: refuted}
  - {id: no-class, model: crowded, stability: {point: wrong, is: source, with: {r: 1}}, expect: undecided}
  - {id: no-limit, model: crowded, attractor: {point: wrong, with: {r: 1}, from: [1]}, expect: undecided}
  - {id: limit, model: crowded, attractor: {point: rounded, with: {r: 1}, from: [1]}, expect: confirmed}
  # The sink at x = 0.26 rounds to 0 too, but 0 itself is fixed, with the multiplier exp(r).
  - {id: whole, model: crowded, stability: {point: zero, is: source, with: {r: 0.5}}, expect: confirmed}
  # The step does not move the point sqrt(2), whose multiplier is 1 - 2 h sqrt(2).
  - {id: any-step, model: euler, fixed_point: {point: P}, expect: confirmed}
  - {id: no-step, model: euler, fixed_point: {point: wrong}, expect: refuted}
  - {id: short-step, model: euler, stability: {point: P, is: sink, iff: h < 1/sqrt(2)}, expect: confirmed}
  # The multipliers are 1.03 at 1.21, and 0.97 at 1.24.
  - {id: disagree, model: pair, stability: {point: P, is: sink}, expect: undecided}
  - {id: agree, model: pair, stability: {point: P, is: non_hyperbolic}, expect: refuted}
