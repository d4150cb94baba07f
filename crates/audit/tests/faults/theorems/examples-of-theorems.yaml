# An example must meet all that its theorem assumes, also through `with` and through definitions.
format: 1
id: examples-of-theorems
models:
  m:
    state: [x]
    parameters: [r, a, b]
    define: {R0: 2*r}
    assume: b < 1 and r > 0
    map: {x: R0*x*(1 - x)}
    points: {P: {at: [1 - 1/R0], when: R0 > 1}}
claims:
  - {id: lemma, holds: {that: a < 0.5, with: {b: 2*a}}, expect: confirmed}
  # b = 2a is 10, and then 0.5.
  - {id: breaks-assume, applies: {claim: lemma, with: {a: 5}}, expect: refuted}
  - {id: meets-assume, applies: {claim: lemma, with: {a: 0.25}}, expect: confirmed}
  - {id: fixed, fixed_point: {point: P}, expect: confirmed}
  - {id: low-definition, applies: {claim: fixed, with: {R0: 0.5}}, expect: refuted}
  - {id: high-definition, applies: {claim: fixed, with: {R0: 1.5}}, expect: confirmed}
  - {id: through-formula, applies: {claim: fixed, with: {r: 0.25}}, expect: refuted}
  - {id: two-values, applies: {claim: fixed, with: {R0: 1.5, r: 0.25}}, expect: undecided}
  - {id: unknown-name, applies: {claim: fixed, with: {R: 0.1}}, expect: undecided}
