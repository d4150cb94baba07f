# A condition or a criterion that has no value must not drop cases from an "only if".
format: 1
id: classes-at-the-edge
models:
  line: {state: [x], parameters: [r], map: {x: r*x}, points: {O: {at: [0]}}}
  logistic: {state: [x], parameters: [r], map: {x: r*x*(1 - x)}, points: {P: {at: [1 - 1/r], when: r > 1}}}
  quartic:
    state: [x, y, u, v, z]
    parameters: [a]
    map: {x: y, y: u, u: v, v: -x - 3*u, z: a*z}
    points: {O: {at: [0, 0, 0, 0, 0]}}
  quintic:
    state: [x, y, u, v, z]
    map: {x: y, y: u, u: v, v: z, z: x - y + 3*u - 3*v + z}
    points: {O: {at: [0, 0, 0, 0, 0]}}
claims:
  # r = -1/2 is stable, and has no square root.
  - {id: stable, model: line, stability: {point: O, is: stable, iff: sqrt(r) < 1}, expect: undecided}
  - {id: sink, model: line, stability: {point: O, is: sink, iff: sqrt(r) < 1}, expect: undecided}
  - {id: unstable, model: line, stability: {point: O, is: unstable, iff: sqrt(r) > 1}, expect: undecided}
  - {id: defined, model: logistic, stability: {point: P, is: stable, iff: 2/(r - 1) > 1}, expect: confirmed}
  - {id: empty-case, model: logistic, stability: {point: P, is: sink, if: r < 1 or r < 3 and r > 2}, expect: confirmed}
  # L^4 + 3L^2 + 1 has the roots 1.618i and 0.618i, and their negatives.
  - {id: off-circle, model: quartic, stability: {point: O, is: unstable, iff: a^2 != 1}, expect: refuted}
  - {id: always, model: quartic, stability: {point: O, is: unstable}, expect: confirmed}
  # The same times L - 1, in one block.
  - {id: one-block, model: quintic, stability: {point: O, is: stable}, expect: undecided}
