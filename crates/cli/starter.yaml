# A Corrigenda paper file. It passes `corrigenda check` as it is: replace the model
# and the claims with your paper's, exactly as printed, errors included.
# `corrigenda schema` prints a JSON Schema that gives editors completion and help.
format: 1
id: starter
title: A harvested Ricker population
# authors: [First Author, Second Author]
# doi: 10.0000/example

models:
  ricker:
    state: [x]
    parameters: [r, h]
    assume: r > 0 and 0 <= h < 1     # what the paper assumes throughout
    # Write every product with `*`. There are + - * / ^ and exp ln sqrt abs min max sin cos.
    map:
      x: (1 - h)*x*exp(r*(1 - x))
    points:                          # `when` says where the paper has a point exist
      origin: {at: [0]}
      interior:
        at: [1 + ln(1 - h)/r]
        when: r + ln(1 - h) > 0
    # Only `corrigenda analyze` reads these two.
    values: {r: 2.3, h: 0.1}
    box: {x: [0, 3]}

claims:
  - id: interior-is-fixed
    where: Lemma 1                   # its place in the paper
    says: The positive point is fixed.
    fixed_point: {point: interior}
    expect: confirmed                # optional; it only sets the exit status

  - id: multiplier
    where: Equation 3
    identity:
      left: jacobian(interior, 1, 1) # derived from the map; also trace(P) and det(P)
      right: 1 - r - ln(1 - h)       # as printed
    expect: confirmed

  - id: interior-sink
    where: Theorem 2
    says: The positive point attracts for every growth rate below 3.
    stability: {point: interior, is: sink, if: r < 3}   # or source, saddle, non_hyperbolic
    expect: refuted                  # a known discrepancy does not fail the check
    correction:
      stability: {point: interior, is: sink, iff: r < 2 - ln(1 - h)}

  - id: example-value
    where: Example 1
    value:
      of: at(interior, x)
      with: {r: 1.5, h: 0.2}
      printed: 0.8512                # keep the digits as printed: they set the tolerance
    expect: confirmed

  - id: example-orbit
    where: Example 1
    attractor: {with: {r: 1.5, h: 0.2}, from: [0.3], point: interior}
    expect: confirmed

  - id: management-advice
    where: Conclusion
    says: Moderate harvesting is good for the stock.
    not_checkable: The paper gives no measure of what is good.
    expect: not_checkable

figures:
  - id: orbit
    where: Figure 1
    caption: The orbit of Example 1.
    time_series: {with: {r: 1.5, h: 0.2}, from: [0.3], steps: 30}
