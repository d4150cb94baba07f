format: 1
id: ricker-prey-harvest
title: A Ricker prey-predator model with harvested prey (title missing from our copy)
short_title: Harvested prey
notes: >-
  A model-labelled transcription. Our copy is a machine extraction that lacks the title, the authors and the
  figures; its formulas are legible. The paper calls r, b, c and d positive, and a, q and E are taken to be so too.

models:
  ricker:
    says: System (1.1), Ricker prey x and a predator y. r_flip and r_ns name the two thresholds of Lemma 2.5.
    state: [x, y]
    parameters: [r, a, b, c, d]
    assume: r > 0 and a > 0 and b > 0 and c > 0 and d > 0
    define:
      x_s: (1 - c)/d
      y_s: (r*exp(-a*x_s) - 1)/b
      p: a*r*x_s*exp(-a*x_s) - 2
      q: 1 - a*r*x_s*exp(-a*x_s) + r*d*x_s*exp(-a*x_s) - d*x_s
      r_flip: (d*x_s - 4)*exp(a*x_s)/(d*x_s - 2*a*x_s)
      r_ns: d*exp(a*x_s)/(d - a)
    map:
      x: r*x*exp(-a*x) - b*x*y
      y: c*y + d*x*y
    domain: x >= 0 and y >= 0
    points:
      E1: {at: [0, 0]}
      E2: {at: [0, 1], when: c = 1}
      E3: {at: [ln(r)/a, 0], when: r > 1}
      E4: {at: [x_s, y_s], when: c < 1 and r > exp(a*x_s)}
  prey:
    says: The prey alone under a constant effort E, as in the proof of Lemma 3.1.
    state: [x]
    parameters: [r, a, q, E]
    assume: r > 0 and a > 0 and q > 0 and E > 0
    map:
      x: r*x*exp(-a*x) - q*E*x
    points:
      e0: {at: [0]}
      e1: {at: [ln(r/(1 + q*E))/a], when: r > 1 + q*E}
  prey-as-printed:
    says: Equation (3.1) as printed, with the point e1 that the paper gives for it.
    extends: prey
    map:
      x: r*x*exp(-a*x) - E*x
  harvested:
    says: System (4.1), in which a share h of the prey is taken at each step.
    state: [x, y]
    parameters: [r, a, b, c, d, h, c1, c2]
    assume: r > 0 and a > 0 and b > 0 and c > 0 and d > 0
    map:
      x: r*x*exp(-a*x) - b*x*y - h*x
      y: c*y + d*x*y
  quadratic:
    says: A linear map whose multipliers are the roots of F = lambda^2 + p*lambda + q, where F(1) > 0.
    state: [u, v]
    parameters: [p, q]
    assume: 1 + p + q > 0
    map: {u: v, v: -q*u - p*v}
    points:
      O: {at: [0, 0]}

problems:
  harvest:
    model: harvested
    control: h
    bounds: [0, h_max]
    assume: 0 < h_max < 1
    maximize: c1*h*x - c2*h^2
    steps: T - 1              # the paper counts time from 1 and sums over t = 1 .. T-1
    from: [x0, y0]
    with: {r: 1.6, a: 0.7, c: 0.5, d: 1.1, b: 0.5, c1: 0.01, c2: 0.001, T: 80}
    unstated: {x0: [0, 2], y0: [0, 2], h_max: [0, 1]}

causes:
  extra-factor:
    title: The multiplier of the harvested prey has an extra factor a
    says: >-
      At e1 the factor a of the derivative cancels against the 1/a in e1, so stability does not depend on a.
      The threshold of Lemma 3.1(2) keeps that factor and is right only for a = 1.
    impact: conclusion
  line-of-points:
    title: At c = 1 a whole line is fixed
    says: With c = 1 every state (0, y) is fixed, and (0, 1) is one of infinitely many. Otherwise there are at most three fixed points. No other result depends on the count.
    impact: notation
  empty-case:
    title: One non-hyperbolic case of E3 cannot occur
    says: It needs r < 1, where the first coordinate of E3 is negative and Lemma 2.1 does not admit the point.
    impact: notation
  interval-in-proof:
    title: The proof of Lemma 2.3(2) also names the saddle interval
    says: The lemma itself is right. Its proof adds I4, on which part 3 rightly finds a saddle.
    impact: notation
  catchability:
    title: Equation (3.1) lacks the factor q
    says: The equation removes E*x. Its fixed point, Lemma 3.1 and the proof all use q*E*x.
    impact: notation
  constant-effort:
    title: Section 3 speaks of a constant catch, and models a constant effort
    says: The text describes the removal of a fixed number at each step. The model, and every result on it, removes a fixed share.
    impact: notation
  table-values:
    title: Table 1 cannot be recomputed from what is stated
    says: The starting populations and the cap on the harvest are not given, and no start was found that gives the table with the printed quadratic cost.
    impact: conclusion

claims:
  # Fixed points
  - id: lemma-2-1
    where: Lemma 2.1
    says: E1 to E4 are all the equilibria.
    model: ricker
    cause: line-of-points
    holds:
      that: (x = 0 and (y = 0 or y = 1)) or (x = ln(r)/a and y = 0) or (x = x_s and y = y_s)
      if: next(x) = x and next(y) = y
      given: x >= 0 and y >= 0
      unaffected: c != 1
    correction:
      says: Replace E2 by the whole line x = 0, fixed when c = 1.
      holds:
        that: (x = 0 and (y = 0 or c = 1)) or (x = ln(r)/a and y = 0) or (x = x_s and y = y_s)
        iff: next(x) = x and next(y) = y
        given: x >= 0 and y >= 0
    expect: refuted
  - id: lemma-2-1-1
    where: Lemma 2.1(1)
    says: The origin is fixed for all parameters.
    model: ricker
    fixed_point: {point: E1}
    expect: confirmed
  - id: lemma-2-1-2
    where: Lemma 2.1(2)
    says: (0, 1) is fixed when c = 1.
    model: ricker
    fixed_point: {point: E2}
    expect: confirmed
  - id: lemma-2-1-3
    where: Lemma 2.1(3)
    says: The predator-free state (ln(r)/a, 0) is fixed.
    model: ricker
    fixed_point: {point: E3}
    expect: confirmed
  - id: lemma-2-1-3-exists
    where: Lemma 2.1(3)
    says: The prey at E3 is positive when r exceeds 1.
    model: ricker
    holds: {that: ln(r)/a > 0, if: r > 1}
    expect: confirmed
  - id: lemma-2-1-4
    where: Lemma 2.1(4)
    says: E4 = ((1 - c)/d, (r*exp(-a*x_s) - 1)/b) is fixed.
    model: ricker
    fixed_point: {point: E4}
    expect: confirmed
  - id: lemma-2-1-4-exists
    where: Lemma 2.1(4)
    says: E4 is positive when its prey lies between 0 and that of E3.
    model: ricker
    holds: {that: x_s > 0 and y_s > 0, if: 0 < x_s < ln(r)/a and r > 1}
    expect: confirmed
  - id: lemma-2-1-4-unique
    where: Lemma 2.1(4)
    says: Under that condition exactly one fixed point has both species.
    model: ricker
    fixed_points: {count: 1, where: x > 0 and y > 0, if: 0 < x_s < ln(r)/a and r > 1}
    expect: confirmed

  # The Jacobian
  - id: jacobian-11
    where: After Lemma 2.1
    says: Entry (1, 1) of the Jacobian at a general state.
    model: ricker
    identity: {left: "jacobian(1, 1)", right: r*exp(-a*x)*(1 - a*x) - b*y}
    expect: confirmed
  - id: jacobian-12
    where: After Lemma 2.1
    says: Entry (1, 2) of the Jacobian at a general state.
    model: ricker
    identity: {left: "jacobian(1, 2)", right: -b*x}
    expect: confirmed
  - id: jacobian-21
    where: After Lemma 2.1
    says: Entry (2, 1) of the Jacobian at a general state.
    model: ricker
    identity: {left: "jacobian(2, 1)", right: d*y}
    expect: confirmed
  - id: jacobian-22
    where: After Lemma 2.1
    says: Entry (2, 2) of the Jacobian at a general state.
    model: ricker
    identity: {left: "jacobian(2, 2)", right: c + d*x}
    expect: confirmed
  - id: equation-2-1
    where: Equation (2.1)
    says: The characteristic polynomial has p = -trace and q = determinant.
    model: ricker
    identity:
      left: (jacobian(1, 1) - lambda)*(jacobian(2, 2) - lambda) - jacobian(1, 2)*jacobian(2, 1)
      right: lambda^2 - trace()*lambda + det()
      names: [lambda]
    expect: confirmed

  # The origin
  - id: jacobian-e1-11
    where: Section 2.1
    says: Entry (1, 1) of the Jacobian at E1.
    model: ricker
    identity: {left: "jacobian(E1, 1, 1)", right: r}
    expect: confirmed
  - id: jacobian-e1-12
    where: Section 2.1
    says: Entry (1, 2) of the Jacobian at E1.
    model: ricker
    identity: {left: "jacobian(E1, 1, 2)", right: 0}
    expect: confirmed
  - id: jacobian-e1-21
    where: Section 2.1
    says: Entry (2, 1) of the Jacobian at E1.
    model: ricker
    identity: {left: "jacobian(E1, 2, 1)", right: 0}
    expect: confirmed
  - id: jacobian-e1-22
    where: Section 2.1
    says: Entry (2, 2) of the Jacobian at E1.
    model: ricker
    identity: {left: "jacobian(E1, 2, 2)", right: c}
    expect: confirmed
  - id: multipliers-e1
    where: Section 2.1
    says: The multipliers of E1 are r and c.
    model: ricker
    multipliers: {point: E1, printed: [r, c]}
    expect: confirmed
  - id: lemma-2-2-1
    where: Lemma 2.2(1)
    says: The origin is a sink exactly when r and c are below 1.
    model: ricker
    stability: {point: E1, is: sink, iff: r < 1 and c < 1}
    expect: confirmed
  - id: lemma-2-2-2
    where: Lemma 2.2(2)
    says: The origin is a source exactly when r and c are above 1.
    model: ricker
    stability: {point: E1, is: source, iff: r > 1 and c > 1}
    expect: confirmed
  - id: lemma-2-2-3
    where: Lemma 2.2(3)
    says: The origin is a saddle when 1 lies between r and c.
    model: ricker
    stability: {point: E1, is: saddle, if: (r > 1 and c < 1) or (r < 1 and c > 1)}
    expect: confirmed
  - id: lemma-2-2-4
    where: Lemma 2.2(4)
    says: The origin is non-hyperbolic when r or c is 1.
    model: ricker
    stability: {point: E1, is: non_hyperbolic, if: r = 1 or c = 1}
    expect: confirmed
  - id: e1-saddle
    where: Beside Lemma 2.2
    says: Exactly when E1 is a saddle.
    model: ricker
    supplement: true
    stability: {point: E1, is: saddle, iff: (r > 1 and c < 1) or (r < 1 and c > 1)}
    expect: confirmed
  - id: e1-non-hyperbolic
    where: Beside Lemma 2.2
    says: Exactly when E1 is non-hyperbolic.
    model: ricker
    supplement: true
    stability: {point: E1, is: non_hyperbolic, iff: r = 1 or c = 1}
    expect: confirmed

  # The prey-free point
  - id: jacobian-e2-11
    where: After Lemma 2.2
    says: Entry (1, 1) of the Jacobian at E2.
    model: ricker
    identity: {left: "jacobian(E2, 1, 1)", right: r - b}
    expect: confirmed
  - id: jacobian-e2-12
    where: After Lemma 2.2
    says: Entry (1, 2) of the Jacobian at E2.
    model: ricker
    identity: {left: "jacobian(E2, 1, 2)", right: 0}
    expect: confirmed
  - id: jacobian-e2-21
    where: After Lemma 2.2
    says: Entry (2, 1) of the Jacobian at E2.
    model: ricker
    identity: {left: "jacobian(E2, 2, 1)", right: d}
    expect: confirmed
  - id: jacobian-e2-22
    where: After Lemma 2.2
    says: Entry (2, 2) of the Jacobian at E2.
    model: ricker
    identity: {left: "jacobian(E2, 2, 2)", right: c}
    expect: confirmed
  - id: multipliers-e2
    where: After Lemma 2.2
    says: The multipliers of E2 are r - b and 1.
    model: ricker
    multipliers: {point: E2, printed: [r - b, 1]}
    expect: confirmed
  - id: e2-non-hyperbolic
    where: After Lemma 2.2
    says: E2 is always non-hyperbolic.
    model: ricker
    stability: {point: E2, is: non_hyperbolic}
    expect: confirmed
  - id: e2-never-sink
    where: After Lemma 2.2
    says: E2 is never a sink.
    model: ricker
    stability: {point: E2, is_not: sink}
    expect: confirmed
  - id: e2-never-source
    where: After Lemma 2.2
    says: E2 is never a source.
    model: ricker
    stability: {point: E2, is_not: source}
    expect: confirmed
  - id: e2-never-saddle
    where: After Lemma 2.2
    says: E2 is never a saddle.
    model: ricker
    stability: {point: E2, is_not: saddle}
    expect: confirmed

  # The predator-free point
  - id: jacobian-e3-11
    where: Before Lemma 2.3
    says: Entry (1, 1) of the Jacobian at E3.
    model: ricker
    identity: {left: "jacobian(E3, 1, 1)", right: 1 - ln(r)}
    expect: confirmed
  - id: jacobian-e3-12
    where: Before Lemma 2.3
    says: Entry (1, 2) of the Jacobian at E3.
    model: ricker
    identity: {left: "jacobian(E3, 1, 2)", right: -b/a*ln(r)}
    expect: confirmed
  - id: jacobian-e3-21
    where: Before Lemma 2.3
    says: Entry (2, 1) of the Jacobian at E3.
    model: ricker
    identity: {left: "jacobian(E3, 2, 1)", right: 0}
    expect: confirmed
  - id: jacobian-e3-22
    where: Before Lemma 2.3
    says: Entry (2, 2) of the Jacobian at E3.
    model: ricker
    identity: {left: "jacobian(E3, 2, 2)", right: c + d/a*ln(r)}
    expect: confirmed
  - id: multipliers-e3
    where: Before Lemma 2.3
    says: The multipliers of E3 are 1 - ln(r) and c + (d/a)*ln(r).
    model: ricker
    multipliers: {point: E3, printed: [1 - ln(r), c + d/a*ln(r)]}
    expect: confirmed
  - id: lemma-2-3-1
    where: Lemma 2.3(1)
    says: E3 is a sink when ln(r) lies in both I1 and I2.
    model: ricker
    stability: {point: E3, is: sink, if: 0 < ln(r) < 2 and -a/d*(c + 1) < ln(r) < a/d*(1 - c)}
    expect: confirmed
  - id: lemma-2-3-2
    where: Lemma 2.3(2)
    says: E3 is a source when ln(r) lies in I3, above both thresholds.
    model: ricker
    stability: {point: E3, is: source, if: "ln(r) > max(2, a/d*(1 - c))"}
    expect: confirmed
  - id: lemma-2-3-3
    where: Lemma 2.3(3)
    says: E3 is a saddle when ln(r) lies in I4, between the thresholds.
    model: ricker
    stability: {point: E3, is: saddle, if: "min(2, a/d*(1 - c)) < ln(r) < max(2, a/d*(1 - c))"}
    expect: confirmed
  - id: lemma-2-3-4-i
    where: Lemma 2.3(4)(i)
    says: E3 is non-hyperbolic where its first multiplier is -1.
    model: ricker
    stability: {point: E3, is: non_hyperbolic, if: r = exp(2)}
    expect: confirmed
  - id: lemma-2-3-4-ii
    where: Lemma 2.3(4)(ii)
    says: E3 is non-hyperbolic where its second multiplier is -1.
    model: ricker
    cause: empty-case
    stability: {point: E3, is: non_hyperbolic, if: r = exp(-a/d*(c + 1))}
    correction:
      says: Cases (i) and (iii) are the only ones.
      stability: {point: E3, is: non_hyperbolic, iff: r = exp(2) or r = exp(a/d*(1 - c))}
    expect: vacuous
  - id: lemma-2-3-4-iii
    where: Lemma 2.3(4)(iii)
    says: E3 is non-hyperbolic where its second multiplier is 1.
    model: ricker
    stability: {point: E3, is: non_hyperbolic, if: r = exp(a/d*(1 - c))}
    expect: confirmed
  - id: proof-2-3-first
    where: Proof of Lemma 2.3(1)
    says: The first multiplier is inside the unit circle exactly on I1.
    model: ricker
    holds: {that: abs(1 - ln(r)) < 1, iff: 0 < ln(r) < 2}
    expect: confirmed
  - id: proof-2-3-second
    where: Proof of Lemma 2.3(1)
    says: The second multiplier is inside the unit circle exactly on I2.
    model: ricker
    holds: {that: abs(c + d/a*ln(r)) < 1, iff: -a/d*(c + 1) < ln(r) < a/d*(1 - c)}
    expect: confirmed
  - id: proof-2-3-source
    where: Proof of Lemma 2.3(2)
    says: E3 is a source when ln(r) lies in I3 or in I4.
    model: ricker
    cause: interval-in-proof
    stability:
      point: E3
      is: source
      if: ln(r) > max(2, a/d*(1 - c)) or min(2, a/d*(1 - c)) < ln(r) < max(2, a/d*(1 - c))
    correction:
      says: Only I3 gives a source.
      stability: {point: E3, is: source, iff: "ln(r) > max(2, a/d*(1 - c))"}
    expect: refuted
  - id: e3-sink
    where: Beside Lemma 2.3
    says: Exactly when E3 is a sink.
    model: ricker
    supplement: true
    stability: {point: E3, is: sink, iff: "ln(r) < min(2, a/d*(1 - c))"}
    expect: confirmed
  - id: e3-saddle
    where: Beside Lemma 2.3
    says: Exactly when E3 is a saddle.
    model: ricker
    supplement: true
    stability: {point: E3, is: saddle, iff: "min(2, a/d*(1 - c)) < ln(r) < max(2, a/d*(1 - c))"}
    expect: confirmed

  # Roots of a quadratic
  - id: lemma-2-4-1
    where: Lemma 2.4(1)
    says: Given F(1) > 0, both roots lie inside the unit circle exactly when F(-1) > 0 and q < 1.
    model: quadratic
    stability: {point: O, is: sink, iff: 1 - p + q > 0 and q < 1}
    expect: confirmed
  - id: lemma-2-4-2
    where: Lemma 2.4(2)
    says: Given F(1) > 0, both roots lie outside the unit circle exactly when F(-1) > 0 and q > 1.
    model: quadratic
    stability: {point: O, is: source, iff: 1 - p + q > 0 and q > 1}
    expect: confirmed
  - id: lemma-2-4-3
    where: Lemma 2.4(3)
    says: Given F(1) > 0, the unit circle separates the roots exactly when F(-1) < 0.
    model: quadratic
    stability: {point: O, is: saddle, iff: 1 - p + q < 0}
    expect: confirmed
  - id: lemma-2-4-3-flip
    where: Lemma 2.4(3), second sentence
    says: >-
      Given F(1) > 0, one root is -1 and the other is off the unit circle exactly when F(-1) = 0 and p is
      neither 0 nor 2. The roots multiply to q, so beside -1 the other is -q.
    model: quadratic
    holds: {that: (-1)^2 + p*(-1) + q = 0 and abs(-q) != 1, iff: 1 - p + q = 0 and p != 0 and p != 2}
    expect: confirmed

  # The positive point
  - id: jacobian-e4-11
    where: Before Lemma 2.5
    says: Entry (1, 1) of the Jacobian at E4.
    model: ricker
    identity: {left: "jacobian(E4, 1, 1)", right: r*exp(-a*x_s) - a*r*x_s*exp(-a*x_s) - b*y_s}
    expect: confirmed
  - id: jacobian-e4-12
    where: Before Lemma 2.5
    says: Entry (1, 2) of the Jacobian at E4.
    model: ricker
    identity: {left: "jacobian(E4, 1, 2)", right: -b*x_s}
    expect: confirmed
  - id: jacobian-e4-21
    where: Before Lemma 2.5
    says: Entry (2, 1) of the Jacobian at E4.
    model: ricker
    identity: {left: "jacobian(E4, 2, 1)", right: d*y_s}
    expect: confirmed
  - id: jacobian-e4-22
    where: Before Lemma 2.5
    says: Entry (2, 2) of the Jacobian at E4.
    model: ricker
    identity: {left: "jacobian(E4, 2, 2)", right: 1}
    expect: confirmed
  - id: p-e4
    where: Before Lemma 2.5
    says: The coefficient p at E4.
    model: ricker
    identity: {left: -trace(E4), right: a*r*x_s*exp(-a*x_s) - 2}
    expect: confirmed
  - id: q-e4
    where: Before Lemma 2.5
    says: The coefficient q at E4.
    model: ricker
    identity: {left: det(E4), right: 1 - a*r*x_s*exp(-a*x_s) + r*d*x_s*exp(-a*x_s) - d*x_s}
    expect: confirmed
  - id: lemma-2-5-1
    where: Lemma 2.5(1)
    says: With d between a and 2*a, E4 is a sink for r below both thresholds.
    model: ricker
    stability: {point: E4, is: sink, if: "exp(a*x_s) < r < min(r_flip, r_ns) and a < d < 2*a and c < 1"}
    expect: confirmed
  - id: lemma-2-5-2
    where: Lemma 2.5(2)
    says: With d between a*(5 - c)/4 and 2*a, E4 is a source for r between the thresholds.
    model: ricker
    stability: {point: E4, is: source, if: a*(5 - c)/4 < d < 2*a and r_ns < r < r_flip}
    expect: confirmed
  - id: lemma-2-5-3
    where: Lemma 2.5(3)
    says: With d between a and 2*a, E4 is a saddle for r above the flip threshold.
    model: ricker
    stability: {point: E4, is: saddle, if: r > r_flip and a < d < 2*a and c < 1}
    expect: confirmed
  - id: lemma-2-5-4
    where: Lemma 2.5(4)
    says: E4 is non-hyperbolic at the flip threshold, wherever that is defined.
    model: ricker
    stability:
      point: E4
      is: non_hyperbolic
      if: d != 2*a and r = r_flip and (r != 2*exp(a*x_s)/(a*x_s) or r != 4*exp(a*x_s)/(a*x_s))
    expect: confirmed
  - id: proof-2-5-f-plus
    where: Proof of Lemma 2.5(1)
    says: F(1) is positive once r exceeds exp(a*x_s).
    model: ricker
    holds: {that: 1 + p + q > 0, if: r > exp(a*x_s), given: c < 1}
    expect: confirmed
  - id: proof-2-5-sink
    where: Proof of Lemma 2.5(1)
    says: Below both thresholds, F(-1) > 0 and q < 1.
    model: ricker
    holds: {that: 1 - p + q > 0 and q < 1, if: "r < min(r_flip, r_ns)", given: a < d < 2*a and c < 1}
    expect: confirmed
  - id: proof-2-5-d-above-a
    where: Proof of Lemma 2.5(2)
    says: The lower bound on d puts d above a.
    model: ricker
    holds: {that: d > a, if: a*(5 - c)/4 < d, given: c < 1}
    expect: confirmed
  - id: proof-2-5-q-above
    where: Proof of Lemma 2.5(2)
    says: Above the threshold r_ns, q exceeds 1.
    model: ricker
    holds: {that: q > 1, if: r > r_ns, given: a*(5 - c)/4 < d < 2*a and c < 1}
    expect: confirmed
  - id: proof-2-5-f-minus-positive
    where: Proof of Lemma 2.5(2)
    says: Below the flip threshold, F(-1) is positive.
    model: ricker
    holds: {that: 1 - p + q > 0, if: r < r_flip, given: a*(5 - c)/4 < d < 2*a and c < 1}
    expect: confirmed
  - id: proof-2-5-rearranged
    where: Proof of Lemma 2.5(3)
    says: r above the flip threshold, with the fraction cleared.
    model: ricker
    holds: {that: r > r_flip, iff: r*(d*x_s - 2*a*x_s)*exp(-a*x_s) < d*x_s - 4, given: a < d < 2*a and c < 1}
    expect: confirmed
  - id: proof-2-5-f-minus-negative
    where: Proof of Lemma 2.5(3)
    says: Above the flip threshold, F(-1) is negative.
    model: ricker
    holds: {that: 1 - p + q < 0, if: r > r_flip, given: a < d < 2*a and c < 1}
    expect: confirmed
  - id: proof-2-5-ratio
    where: Proof of Lemma 2.5(3)
    says: The flip threshold lies above the value of r at which E4 appears.
    model: ricker
    holds: {that: d > a*(1 - c)/2 and (d*x_s - 4)/(d*x_s - 2*a*x_s) > 1, if: a < d < 2*a and c < 1}
    expect: confirmed
  - id: proof-2-5-f-minus-zero
    where: Proof of Lemma 2.5(4)
    says: F(-1) vanishes at the flip threshold.
    model: ricker
    holds: {that: 1 - p + q = 0, if: r = r_flip, given: c < 1 and d != 2*a}
    expect: confirmed
  - id: e4-sink
    where: Beside Lemma 2.5
    says: Exactly when E4 is a sink.
    model: ricker
    supplement: true
    stability: {point: E4, is: sink, iff: r*x_s*(2*a - d) < (3 + c)*exp(a*x_s) and r*(d - a) < d*exp(a*x_s)}
    expect: confirmed
  - id: e4-source
    where: Beside Lemma 2.5
    says: Exactly when E4 is a source.
    model: ricker
    supplement: true
    stability: {point: E4, is: source, iff: r*x_s*(2*a - d) < (3 + c)*exp(a*x_s) and r*(d - a) > d*exp(a*x_s)}
    expect: confirmed
  - id: e4-saddle
    where: Beside Lemma 2.5
    says: Exactly when E4 is a saddle.
    model: ricker
    supplement: true
    stability: {point: E4, is: saddle, iff: r*x_s*(2*a - d) > (3 + c)*exp(a*x_s)}
    expect: confirmed
  - id: e4-non-hyperbolic
    where: Beside Lemma 2.5
    says: Exactly when E4 is non-hyperbolic.
    model: ricker
    supplement: true
    stability:
      point: E4
      is: non_hyperbolic
      iff: >-
        r*x_s*(2*a - d) = (3 + c)*exp(a*x_s) or (r*(d - a) = d*exp(a*x_s)
        and r*x_s*(2*a - d) < (3 + c)*exp(a*x_s))
    expect: confirmed

  # Constant harvesting of the prey alone
  - id: equation-3-1
    where: Equation (3.1)
    says: e1 = ln(r/(1 + q*E))/a is a fixed point of the map that removes E*x at each step.
    model: prey-as-printed
    cause: catchability
    fixed_point: {point: e1, unaffected: q = 1}
    correction:
      says: The map removes q*E*x, as in the proof of Lemma 3.1.
      model: prey
      fixed_point: {point: e1}
    expect: refuted
  - id: constant-number
    where: Section 3
    says: The harvest of one step is the same number, whatever the population.
    model: prey-as-printed
    cause: constant-effort
    holds: {that: "diff(r*x*exp(-a*x) - next(x), x) = 0", given: x > 0}
    readings:
      - says: It is the share that is constant, as the paper's word "effort" says.
        holds: {that: "diff((r*x*exp(-a*x) - next(x))/x, x) = 0", given: x > 0}
    expect: reconstructed
  - id: prey-e0-fixed
    where: Section 3
    says: Extinction is fixed for all parameters.
    model: prey
    fixed_point: {point: e0}
    expect: confirmed
  - id: prey-e1-fixed
    where: Section 3
    says: e1 = ln(r/(1 + q*E))/a is fixed under the map of the proof of Lemma 3.1.
    model: prey
    fixed_point: {point: e1}
    expect: confirmed
  - id: prey-e1-exists
    where: Section 3
    says: e1 is positive when r exceeds 1 + q*E.
    model: prey
    holds: {that: ln(r/(1 + q*E))/a > 0, if: r > 1 + q*E}
    expect: confirmed
  - id: prey-e1-unique
    where: Section 3
    says: The harvested prey then has exactly one positive fixed point.
    model: prey
    fixed_points: {count: 1, where: x > 0, if: r > 1 + q*E}
    expect: confirmed
  - id: prey-fixed-points
    where: Section 3
    says: e0 and e1 are the only fixed points.
    model: prey
    holds: {that: x = 0 or x = ln(r/(1 + q*E))/a, if: next(x) = x}
    expect: confirmed
  - id: lemma-3-1-1-i
    where: Lemma 3.1(1)(i)
    says: e0 is a sink when r is within 1 of q*E.
    model: prey
    stability: {point: e0, is: sink, if: q*E - 1 < r < q*E + 1}
    expect: confirmed
  - id: lemma-3-1-1-ii
    where: Lemma 3.1(1)(ii)
    says: e0 is a source when r exceeds 1 + q*E.
    model: prey
    stability: {point: e0, is: source, if: r > 1 + q*E}
    expect: confirmed
  - id: lemma-3-1-1-iii
    where: Lemma 3.1(1)(iii)
    says: e0 is non-hyperbolic when r and q*E differ by 1.
    model: prey
    stability: {point: e0, is: non_hyperbolic, if: r = q*E + 1 or r = q*E - 1}
    expect: confirmed
  - id: lemma-3-1-2-i
    where: Lemma 3.1(2)(i)
    says: e1 is a sink below a threshold of r that depends on a.
    model: prey
    cause: extra-factor
    stability:
      {point: e1, is: sink, if: r < (1 + q*E)*exp(2/(a*(1 + q*E))), unaffected: a >= 1}
    correction:
      says: The exponent of the threshold has no a.
      stability: {point: e1, is: sink, iff: r < (1 + q*E)*exp(2/(1 + q*E))}
    expect: refuted
  - id: lemma-3-1-2-ii
    where: Lemma 3.1(2)(ii)
    says: e1 is a source above a threshold of r that depends on a.
    model: prey
    cause: extra-factor
    stability:
      {point: e1, is: source, if: r > (1 + q*E)*exp(2/(a*(1 + q*E))), unaffected: a <= 1}
    correction:
      says: The exponent of the threshold has no a.
      stability: {point: e1, is: source, iff: r > (1 + q*E)*exp(2/(1 + q*E))}
    expect: refuted
  - id: lemma-3-1-2-iii
    where: Lemma 3.1(2)(iii)
    says: e1 is non-hyperbolic at a threshold of r that depends on a.
    model: prey
    cause: extra-factor
    stability:
      {point: e1, is: non_hyperbolic, if: r = (1 + q*E)*exp(2/(a*(1 + q*E))), unaffected: a = 1}
    correction:
      says: The exponent of the threshold has no a.
      stability: {point: e1, is: non_hyperbolic, iff: r = (1 + q*E)*exp(2/(1 + q*E))}
    expect: refuted
  - id: proof-3-1-derivative
    where: Proof of Lemma 3.1(1)
    says: The derivative of the map.
    model: prey
    jacobian: {printed: r*exp(-a*x) - r*a*x*exp(-a*x) - q*E}
    expect: confirmed
  - id: proof-3-1-e0
    where: Proof of Lemma 3.1(1)
    says: The multiplier of e0 is inside the unit circle exactly when r is within 1 of q*E.
    model: prey
    stability: {point: e0, is: sink, iff: q*E - 1 < r < q*E + 1}
    expect: confirmed
  - id: proof-3-1-multiplier
    where: Proof of Lemma 3.1(2)
    says: The multiplier of e1.
    model: prey
    cause: extra-factor
    identity:
      {left: "jacobian(e1, 1, 1)", right: 1 - a*ln(r/(1 + q*E))*(1 + q*E), unaffected: a = 1}
    correction:
      says: The factor a cancels.
      identity: {left: "jacobian(e1, 1, 1)", right: 1 - ln(r/(1 + q*E))*(1 + q*E)}
    expect: refuted
  - id: proof-3-1-threshold
    where: Proof of Lemma 3.1(2)
    says: The printed threshold follows from the printed multiplier.
    model: prey
    holds:
      that: abs(1 - a*ln(r/(1 + q*E))*(1 + q*E)) < 1
      iff: r < (1 + q*E)*exp(2/(a*(1 + q*E)))
      point: e1
    expect: confirmed
  - id: prey-e0-source
    where: Beside Lemma 3.1(1)
    says: Exactly when e0 is a source.
    model: prey
    supplement: true
    stability: {point: e0, is: source, iff: r > q*E + 1 or r < q*E - 1}
    expect: confirmed
  - id: prey-e0-saddle
    where: Beside Lemma 3.1(1)
    says: e0 is never a saddle.
    model: prey
    supplement: true
    stability: {point: e0, is_not: saddle}
    expect: confirmed
  - id: prey-e0-non-hyperbolic
    where: Beside Lemma 3.1(1)
    says: Exactly when e0 is non-hyperbolic.
    model: prey
    supplement: true
    stability: {point: e0, is: non_hyperbolic, iff: r = q*E + 1 or r = q*E - 1}
    expect: confirmed
  - id: prey-e1-saddle
    where: Beside Lemma 3.1(2)
    says: e1 is never a saddle.
    model: prey
    supplement: true
    stability: {point: e1, is_not: saddle}
    expect: confirmed

  # Optimal harvesting
  - id: hamiltonian
    where: Section 4
    says: The Hamiltonian of the harvesting problem.
    hamiltonian:
      problem: harvest
      costates: [lambda1, lambda2]
      printed: c1*h*x - c2*h^2 + lambda1*(r*x*exp(-a*x) - b*x*y - h*x) + lambda2*(c*y + d*x*y)
    expect: confirmed
  - id: adjoint-x
    where: Section 4
    says: The adjoint equation of the prey.
    adjoint:
      problem: harvest
      costates: [lambda1, lambda2]
      of: x
      printed: c1*h + lambda1*(r*exp(-a*x) - a*r*x*exp(-a*x) - b*y - h) + lambda2*(d*y)
    expect: confirmed
  - id: adjoint-y
    where: Section 4
    says: The adjoint equation of the predator.
    adjoint:
      problem: harvest
      costates: [lambda1, lambda2]
      of: y
      printed: lambda1*(-b*x) + lambda2*(c + d*x)
    expect: confirmed
  - id: optimality
    where: Section 4
    says: The derivative of the Hamiltonian in the harvest.
    adjoint: {problem: harvest, costates: [lambda1, lambda2], of: h, printed: c1*x - 2*c2*h - lambda1*x}
    expect: confirmed
  - id: control-law
    where: Section 4
    says: The optimal harvest is the stationary value, held between 0 and the cap.
    control_law:
      problem: harvest
      costates: [lambda1, lambda2]
      printed: min(max((c1 - lambda1)*x/(2*c2), 0), h_max)
    expect: confirmed

  # Numerical results
  - id: example-1-applies
    where: Section 5
    says: The first example meets the sink condition of Lemma 2.2.
    applies: {claim: lemma-2-2-1, with: {r: 0.7, a: 0.7, c: 0.5, d: 1.1, b: 0.5}}
    expect: confirmed
  - id: example-1-orbit
    where: Section 5, Figure 1
    says: In the first example the orbit of (0.5, 0.4) tends to the origin.
    model: ricker
    attractor: {with: {r: 0.7, a: 0.7, c: 0.5, d: 1.1, b: 0.5}, from: [0.5, 0.4], point: E1}
    expect: confirmed
  - id: example-2-point
    where: Section 5
    says: In the second example the prey at E3, there labelled E2, is 0.1906.
    model: ricker
    value: {of: ln(r)/a, with: {r: 1.1, a: 0.5, c: 0.5, d: 1, b: 0.5}, printed: 0.1906}
    expect: confirmed
  - id: example-2-lower
    where: Section 5
    says: In the second example I2 starts at -0.75.
    model: ricker
    value: {of: -a/d*(c + 1), with: {r: 1.1, a: 0.5, c: 0.5, d: 1, b: 0.5}, printed: -0.75}
    expect: confirmed
  - id: example-2-upper
    where: Section 5
    says: In the second example I2 ends at 0.25.
    model: ricker
    value: {of: a/d*(1 - c), with: {r: 1.1, a: 0.5, c: 0.5, d: 1, b: 0.5}, printed: 0.25}
    expect: confirmed
  - id: example-2-applies
    where: Section 5
    says: The second example meets the sink condition of Lemma 2.3.
    applies: {claim: lemma-2-3-1, with: {r: 1.1, a: 0.5, c: 0.5, d: 1, b: 0.5}}
    expect: confirmed
  - id: example-2-orbit
    where: Section 5, Figure 2
    says: In the second example the orbit of (0.6, 0.6) tends to E3.
    model: ricker
    attractor: {with: {r: 1.1, a: 0.5, c: 0.5, d: 1, b: 0.5}, from: [0.6, 0.6], point: E3}
    expect: confirmed
  - id: example-3-x
    where: Section 5
    says: In the third example the prey at E4 is 0.4545.
    model: ricker
    value: {of: x_s, with: {r: 1.6, a: 0.7, c: 0.5, d: 1.1, b: 0.5}, printed: 0.4545}
    expect: confirmed
  - id: example-3-y
    where: Section 5
    says: In the third example the predator at E4 is 0.3279.
    model: ricker
    value: {of: y_s, with: {r: 1.6, a: 0.7, c: 0.5, d: 1.1, b: 0.5}, printed: 0.3279}
    expect: confirmed
  - id: example-3-applies
    where: Section 5
    says: The third example meets the sink condition of Lemma 2.5.
    applies: {claim: lemma-2-5-1, with: {r: 1.6, a: 0.7, c: 0.5, d: 1.1, b: 0.5}}
    expect: confirmed
  - id: example-3-sink
    where: Section 5, Figure 3
    says: In the third example E4 is locally stable.
    model: ricker
    stability: {point: E4, is: sink, with: {r: 1.6, a: 0.7, c: 0.5, d: 1.1, b: 0.5}}
    expect: confirmed
  - id: optimal-harvest
    where: Table 1
    says: The optimal harvest earns J = 0.0476.
    cause: table-values
    headline: true
    objective: {problem: harvest, control: optimal, printed: 0.0476}
    expect: undecided
  - id: optimal-harvest-text
    where: Section 5
    says: The text gives the same optimum as 0.048.
    cause: table-values
    objective: {problem: harvest, control: optimal, printed: 0.048}
    expect: undecided
  - id: table-1-row-2
    where: Table 1
    says: The constant harvest 0.27 earns J = 0.0463.
    cause: table-values
    objective: {problem: harvest, control: 0.27, printed: 0.0463}
    expect: reconstructed
  - id: table-1-row-3
    where: Table 1
    says: The constant harvest 0.25 earns J = 0.0471.
    cause: table-values
    objective: {problem: harvest, control: 0.25, printed: 0.0471}
    expect: reconstructed
  - id: table-1-row-4
    where: Table 1
    says: The constant harvest 0.22 earns J = 0.0470.
    cause: table-values
    objective: {problem: harvest, control: 0.22, printed: 0.0470}
    expect: reconstructed
  - id: table-1-row-5
    where: Table 1
    says: The constant harvest 0.4 earns J = 0.0275.
    cause: table-values
    objective: {problem: harvest, control: 0.4, printed: 0.0275}
    expect: reconstructed
  - id: three-phases
    where: Section 5
    says: >-
      Every optimal policy first lets the stock recover, then harvests steadily, and ends with a heavy
      harvest.
    ours: >-
      The paper gives no levels or times, and only its own example is checked. We ask for a harvest below 0.24, then
      40 steps between 0.24 and 0.28, then one above 0.35, and allow 10 of the 79 steps outside these phases.
    optimal_path:
      problem: harvest
      phases: [{that: h < 0.24, lasts: 2}, {that: 0.24 < h < 0.28, lasts: 40}, {that: h > 0.35}]
      between: 10
    expect: reconstructed
  - id: bionomic-equilibrium
    where: Abstract
    says: The paper treats the existence of a bionomic equilibrium without the predator.
    not_checkable: Our copy neither defines such an equilibrium nor states a condition for it.
    expect: not_checkable

figures:
  - id: figure-1
    where: Figure 1
    caption: The orbit of (0.5, 0.4) approaches the origin.
    model: ricker
    phase_portrait:
      with: {r: 0.7, a: 0.7, c: 0.5, d: 1.1, b: 0.5}
      from: [0.5, 0.4]
      steps: 100
      show: [x, y]
  - id: figure-2
    where: Figure 2
    caption: The orbit of (0.6, 0.6) approaches E3.
    model: ricker
    phase_portrait: {with: {r: 1.1, a: 0.5, c: 0.5, d: 1, b: 0.5}, from: [0.6, 0.6], steps: 150, show: [x, y]}
  - id: figure-3
    where: Figure 3
    caption: An orbit spirals into E4. The paper gives no start, so that of Figure 2 is used.
    model: ricker
    assumed: [x0, y0]
    phase_portrait:
      with: {r: 1.6, a: 0.7, c: 0.5, d: 1.1, b: 0.5}
      from: [0.6, 0.6]
      steps: 150
      show: [x, y]
  - id: figure-4
    where: Figure 4
    caption: The prey with and without the optimal harvest.
    controlled_states: {problem: harvest, show: [x]}
  - id: figure-5
    where: Figure 5
    caption: The predator with and without the optimal harvest.
    controlled_states: {problem: harvest, show: [y]}
  - id: figure-6
    where: Figure 6
    caption: The optimal harvest at each step.
    optimal_control: {problem: harvest}
  - id: optimum-by-cap
    where: Beside Table 1
    caption: >-
      The best total found for each cap on the harvest, beside the printed optimum. Not a figure of the
      paper.
    optimum_by_cap: {problem: harvest}
  - id: constant-controls
    where: Beside Table 1
    caption: The total under each constant harvest, with the printed values marked. Not a figure of the paper.
    constant_controls: {problem: harvest}
