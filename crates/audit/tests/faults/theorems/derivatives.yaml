# A derivative exists only where its formula does, and sees through definitions in any order.
format: 1
id: derivatives
models:
  log: {state: [x], map: {x: ln(x)}}
  ordered: {state: [x], define: {g: "diff(f, x)", f: x^2}, map: {x: x - g}}
  ratio:
    state: [x, y]
    parameters: [a]
    assume: a > 0
    map: {x: x/2 + a*x*y^2/(x + y), y: y/2}
    points: {P: {at: [0, 0]}}
claims:
  - {id: rises, model: log, holds: {that: "diff(ln(x), x) > 0"}, expect: undecided}
  - {id: rises-inside, model: log, holds: {that: "diff(ln(x), x) > 0", if: x > 0}, expect: confirmed}
  - {id: where-defined, model: log, identity: {left: "jacobian(1, 1)", right: 1/abs(x)}, expect: confirmed}
  - {id: falls-outside, model: log, holds: {that: "diff(ln(x), x) < 0", if: x < 0}, expect: undecided}
  - {id: corner, model: log, holds: {that: "diff(diff(abs(x), x), x) = 0", with: {x: 0}}, expect: undecided}
  - {id: value, model: log, value: {of: "diff(ln(x), x)", with: {x: -2}, printed: -0.5}, expect: undecided}
  - {id: zero, model: ordered, identity: {left: g, right: 0}, expect: refuted}
  - {id: slope, model: ordered, identity: {left: g, right: 2*x}, expect: confirmed}
  # The entry is 0/0 at P. Its limit is 1/2.
  - {id: limit, model: ratio, identity: {left: "jacobian(P, 1, 1)", right: 1/2}, expect: undecided}
  - {id: limit-assumed, model: ratio, holds: {that: a > 0, if: "jacobian(P, 1, 1) < 1"}, expect: undecided}
