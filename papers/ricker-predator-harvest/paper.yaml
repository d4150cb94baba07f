format: 1
id: ricker-predator-harvest
title: Dynamics and an Optimal Policy for A Discrete Time System with Ricker Growth
short_title: Harvested predator
authors: [Ghsoon M. Hamoudi, Sadiq Al-Nassir]
published: ISSN 0067-2904
notes: >-
  A model-labelled transcription. Our copy is a machine extraction with legible formulas and no figures.
  The paper gives r, a and b as rates of growth, decay and conversion, so they are taken to be positive.

models:
  ricker:
    says: System (2), Ricker prey x and a predator y. k1 and k2 are as printed; k1_c and k2_c are corrected.
    state: [x, y]
    parameters: [r, a, b]
    assume: r > 0 and a > 0 and b > 0
    define:
      x_s: (1 + a)/b
      y_s: 1 - x_s
      p: r/b + r*a/b - 2
      q: 1 + r + r*a - 2*r/b - 3*r*a/b - r*a^2/b
      k1: ((r*b - 4*r) - sqrt((r*b - 2*r)^2 + 1))/(2*r)
      k2: ((r*b - 4*r) + sqrt((r*b - 2*r)^2 + 1))/(2*r)
      k1_c: ((r*b - 4*r) - sqrt((r*b - 2*r)^2 + 16*r*b))/(2*r)
      k2_c: ((r*b - 4*r) + sqrt((r*b - 2*r)^2 + 16*r*b))/(2*r)
    map:
      x: x*exp(r*(1 - x - y))
      y: b*x*y - a*y
    points:
      E0: {at: [0, 0]}
      E1: {at: [1, 0]}
      E2: {at: [x_s, y_s], when: 1 + a < b}
  harvested:
    says: The system of Section 2, in which a share h of the predators is taken at each step.
    extends: ricker
    parameters: [h, c1, c2, c3]
    map: {y: next(y) - h*y}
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
    bounds: [0, M]
    assume: 0 < M < 1 and y >= 0
    maximize: c1*h*y - c2*y - c3*h^2
    steps: T
    from: [x0, y0]
    with: {r: 0.7, b: 1.75, a: 0.2, T: 60}
    unstated: {c1: [0, 1], c2: [0, 1], c3: [0, 1], x0: [0, 2], y0: [0, 2], M: [0, 1]}

causes:
  discriminant:
    title: The thresholds k1 and k2 have 1 under the root where 16*r*b belongs
    says: >-
      k1 and k2 should be the values of a at which a multiplier of E2 equals -1. The quadratic in the proof
      is right, and its discriminant is (r*b - 2*r)^2 + 16*r*b. With the printed roots, Theorem 5 calls some sinks
      saddles or non-hyperbolic, and its part 1, though true, does not cover the paper's own example.
    impact: conclusion
  source-condition:
    title: The source condition for E2 lacks a < b - 2
    says: The proof derives this inequality, which makes the determinant exceed 1. Without it the clause takes in sinks.
    impact: notation
  complex-pair:
    title: The non-hyperbolic clause for E2 misses a case, beside its wrong thresholds
    says: >-
      Theorem 5(4) uses the printed k1 and k2. It also says "only if", but at a = b - 2 a complex pair of multipliers
      can lie on the unit circle, which neither threshold covers.
    impact: conclusion
  negations:
    title: Two steps in the proof of Theorem 5(4) have = for !=
    says: The middle of each chain of equivalences is negated. Its two ends are equivalent, as claimed.
    impact: notation
  repeated-clause:
    title: The source clause for E1 repeats the sink clause
    says: Parts 1 and 2 of Theorem 3 list the same conditions. Under them E1 is a sink.
    impact: notation
  end-points:
    title: The saddle clause for E1 includes two boundary cases
    says: The complement of an open interval contains its ends, which part 4 of the same theorem rightly calls non-hyperbolic.
    impact: notation
  adjoint-cost:
    title: The predator's adjoint equation has +c2*y where -c2 belongs
    says: The upkeep term of the Hamiltonian is -c2*y, whose derivative in y is -c2. A sweep that uses the printed equation does not end at the optimum.
    impact: conclusion
  unstated-values:
    title: Table 1 depends on values that are not stated
    says: The three weights, the starting populations and the cap on the harvest are not given.
    impact: notation

claims:
  # Fixed points
  - id: lemma-1
    where: Lemma 1
    says: E0, E1 and E2 are the only solutions of the fixed-point equations.
    model: ricker
    holds:
      that: (x = 0 and y = 0) or (x = 1 and y = 0) or (x = x_s and y = y_s)
      iff: next(x) = x and next(y) = y
    expect: confirmed
  - id: lemma-1-three
    where: Lemma 1
    says: There are three fixed points for all parameters, so E2 is never E1.
    model: ricker
    holds: {that: x_s != 1}
    readings:
      - says: The count is meant where E2 exists, as part 3 of the lemma says.
        holds: {that: x_s != 1, point: E2}
    expect: reconstructed
  - id: lemma-1-1
    where: Lemma 1(1)
    says: The origin is fixed for all parameters.
    model: ricker
    fixed_point: {point: E0}
    expect: confirmed
  - id: lemma-1-2
    where: Lemma 1(2)
    says: The predator-free state (1, 0) is fixed for all parameters.
    model: ricker
    fixed_point: {point: E1}
    expect: confirmed
  - id: lemma-1-3
    where: Lemma 1(3)
    says: E2 = ((1 + a)/b, 1 - (1 + a)/b) is fixed.
    model: ricker
    fixed_point: {point: E2}
    expect: confirmed
  - id: lemma-1-3-exists
    where: Lemma 1(3)
    says: Both coordinates of E2 are positive when 1 + a < b.
    model: ricker
    holds: {that: x_s > 0 and y_s > 0, if: 1 + a < b}
    expect: confirmed
  - id: e2-unique
    where: Before Lemma 4
    says: Where E2 exists, no other fixed point has both species.
    model: ricker
    fixed_points: {count: 1, where: x > 0 and y > 0, if: 1 + a < b}
    expect: confirmed

  # The Jacobian
  - id: jacobian-11
    where: After Lemma 1
    says: Entry (1, 1) of the Jacobian at a general state.
    model: ricker
    identity: {left: "jacobian(1, 1)", right: exp(r*(1 - x - y))*(1 - r*x)}
    expect: confirmed
  - id: jacobian-12
    where: After Lemma 1
    says: Entry (1, 2) of the Jacobian at a general state.
    model: ricker
    identity: {left: "jacobian(1, 2)", right: -r*x*exp(r*(1 - x - y))}
    expect: confirmed
  - id: jacobian-21
    where: After Lemma 1
    says: Entry (2, 1) of the Jacobian at a general state.
    model: ricker
    identity: {left: "jacobian(2, 1)", right: b*y}
    expect: confirmed
  - id: jacobian-22
    where: After Lemma 1
    says: Entry (2, 2) of the Jacobian at a general state.
    model: ricker
    identity: {left: "jacobian(2, 2)", right: b*x - a}
    expect: confirmed
  - id: equation-3
    where: Equation (3)
    says: The characteristic polynomial has p = -trace and q = determinant.
    model: ricker
    identity:
      left: (jacobian(1, 1) - lambda)*(jacobian(2, 2) - lambda) - jacobian(1, 2)*jacobian(2, 1)
      right: lambda^2 - trace()*lambda + det()
      names: [lambda]
    expect: confirmed

  # The origin
  - id: theorem-2-i
    where: Theorem 2(i)
    says: The origin is never a sink.
    model: ricker
    stability: {point: E0, is_not: sink}
    expect: confirmed
  - id: theorem-2-ii
    where: Theorem 2(ii)
    says: The origin is a source for a above 1.
    model: ricker
    stability: {point: E0, is: source, if: a > 1}
    expect: confirmed
  - id: theorem-2-iii
    where: Theorem 2(iii)
    says: The origin is a saddle for a below 1.
    model: ricker
    stability: {point: E0, is: saddle, if: a < 1}
    expect: confirmed
  - id: theorem-2-iv
    where: Theorem 2(iv)
    says: The origin is non-hyperbolic at a = 1.
    model: ricker
    stability: {point: E0, is: non_hyperbolic, if: a = 1}
    expect: confirmed
  - id: jacobian-e0-11
    where: Proof of Theorem 2
    says: Entry (1, 1) of the Jacobian at E0.
    model: ricker
    identity: {left: "jacobian(E0, 1, 1)", right: exp(r)}
    expect: confirmed
  - id: jacobian-e0-12
    where: Proof of Theorem 2
    says: Entry (1, 2) of the Jacobian at E0.
    model: ricker
    identity: {left: "jacobian(E0, 1, 2)", right: 0}
    expect: confirmed
  - id: jacobian-e0-21
    where: Proof of Theorem 2
    says: Entry (2, 1) of the Jacobian at E0.
    model: ricker
    identity: {left: "jacobian(E0, 2, 1)", right: 0}
    expect: confirmed
  - id: jacobian-e0-22
    where: Proof of Theorem 2
    says: Entry (2, 2) of the Jacobian at E0.
    model: ricker
    identity: {left: "jacobian(E0, 2, 2)", right: -a}
    expect: confirmed
  - id: multipliers-e0
    where: Proof of Theorem 2
    says: The multipliers of E0 are exp(r) and -a.
    model: ricker
    multipliers: {point: E0, printed: [exp(r), -a]}
    expect: confirmed
  - id: proof-2-growth
    where: Proof of Theorem 2
    says: The first multiplier of E0 exceeds 1.
    model: ricker
    holds: {that: exp(r) > 1}
    expect: confirmed
  - id: e0-source
    where: Beside Theorem 2
    says: Exactly when E0 is a source.
    model: ricker
    supplement: true
    stability: {point: E0, is: source, iff: a > 1}
    expect: confirmed
  - id: e0-saddle
    where: Beside Theorem 2
    says: Exactly when E0 is a saddle.
    model: ricker
    supplement: true
    stability: {point: E0, is: saddle, iff: a < 1}
    expect: confirmed
  - id: e0-non-hyperbolic
    where: Beside Theorem 2
    says: Exactly when E0 is non-hyperbolic.
    model: ricker
    supplement: true
    stability: {point: E0, is: non_hyperbolic, iff: a = 1}
    expect: confirmed

  # The predator-free point
  - id: jacobian-e1-11
    where: Before Theorem 3
    says: Entry (1, 1) of the Jacobian at E1.
    model: ricker
    identity: {left: "jacobian(E1, 1, 1)", right: 1 - r}
    expect: confirmed
  - id: jacobian-e1-12
    where: Before Theorem 3
    says: Entry (1, 2) of the Jacobian at E1.
    model: ricker
    identity: {left: "jacobian(E1, 1, 2)", right: -r}
    expect: confirmed
  - id: jacobian-e1-21
    where: Before Theorem 3
    says: Entry (2, 1) of the Jacobian at E1.
    model: ricker
    identity: {left: "jacobian(E1, 2, 1)", right: 0}
    expect: confirmed
  - id: jacobian-e1-22
    where: Before Theorem 3
    says: Entry (2, 2) of the Jacobian at E1.
    model: ricker
    identity: {left: "jacobian(E1, 2, 2)", right: b - a}
    expect: confirmed
  - id: multipliers-e1
    where: Before Theorem 3
    says: The multipliers of E1 are 1 - r and b - a.
    model: ricker
    multipliers: {point: E1, printed: [1 - r, b - a]}
    expect: confirmed
  - id: theorem-3-1
    where: Theorem 3(1)
    says: E1 is a sink when r is below 2 and b is within 1 of a.
    model: ricker
    stability: {point: E1, is: sink, if: 0 < r < 2 and a - 1 < b < 1 + a}
    expect: confirmed
  - id: theorem-3-2
    where: Theorem 3(2)
    says: E1 is a source when r is below 2 and b is within 1 of a.
    model: ricker
    cause: repeated-clause
    stability: {point: E1, is: source, if: 0 < r < 2 and a - 1 < b < 1 + a}
    correction:
      says: A source needs both conditions reversed.
      stability: {point: E1, is: source, iff: r > 2 and (b < a - 1 or b > 1 + a)}
    expect: refuted
  - id: theorem-3-3
    where: Theorem 3(3)
    says: >-
      E1 is a saddle when just one of the two sink conditions fails. The cases b = a - 1 and b = a + 1,
      which part 4 treats, are checked apart.
    model: ricker
    stability:
      point: E1
      is: saddle
      if: (0 < r < 2 and (b < a - 1 or b > a + 1)) or (r > 2 and a - 1 < b < 1 + a)
    expect: confirmed
  - id: theorem-3-3-ends
    where: Theorem 3(3)
    says: >-
      To the letter, b outside the open interval (a - 1, a + 1) also makes E1 a saddle at the two ends of
      that interval.
    model: ricker
    cause: end-points
    stability: {point: E1, is: saddle, if: 0 < r < 2 and (b = a - 1 or b = a + 1)}
    correction:
      says: Exclude the closed interval.
      stability:
        point: E1
        is: saddle
        iff: (0 < r < 2 and (b < a - 1 or b > a + 1)) or (r > 2 and a - 1 < b < 1 + a)
    expect: refuted
  - id: theorem-3-4-i
    where: Theorem 3(4)(i)
    says: E1 is non-hyperbolic at r = 2.
    model: ricker
    stability: {point: E1, is: non_hyperbolic, if: r = 2}
    expect: confirmed
  - id: theorem-3-4-ii
    where: Theorem 3(4)(ii)
    says: E1 is non-hyperbolic at b = 1 + a.
    model: ricker
    stability: {point: E1, is: non_hyperbolic, if: b = 1 + a}
    expect: confirmed
  - id: theorem-3-4-iii
    where: Theorem 3(4)(iii)
    says: E1 is non-hyperbolic at b = a - 1.
    model: ricker
    stability: {point: E1, is: non_hyperbolic, if: b = a - 1}
    expect: confirmed
  - id: proof-3-first
    where: Proof of Theorem 3
    says: The range of r in which the first multiplier is inside the unit circle.
    model: ricker
    holds: {that: abs(1 - r) < 1, iff: 0 < r < 2}
    expect: confirmed
  - id: proof-3-second
    where: Proof of Theorem 3
    says: The range of b in which the second multiplier is inside the unit circle.
    model: ricker
    holds: {that: abs(b - a) < 1, iff: a - 1 < b < 1 + a}
    expect: confirmed
  - id: e1-sink
    where: Beside Theorem 3
    says: Exactly when E1 is a sink.
    model: ricker
    supplement: true
    stability: {point: E1, is: sink, iff: r < 2 and a - 1 < b < 1 + a}
    expect: confirmed
  - id: e1-non-hyperbolic
    where: Beside Theorem 3
    says: Exactly when E1 is non-hyperbolic.
    model: ricker
    supplement: true
    stability: {point: E1, is: non_hyperbolic, iff: r = 2 or b = 1 + a or b = a - 1}
    expect: confirmed

  # Roots of a quadratic
  - id: lemma-4-1
    where: Lemma 4(1)
    says: Given F(1) > 0, both roots lie inside the unit circle exactly when F(-1) > 0 and q < 1.
    model: quadratic
    stability: {point: O, is: sink, iff: 1 - p + q > 0 and q < 1}
    expect: confirmed
  - id: lemma-4-2
    where: Lemma 4(2)
    says: Given F(1) > 0, both roots lie outside the unit circle exactly when F(-1) > 0 and q > 1.
    model: quadratic
    stability: {point: O, is: source, iff: 1 - p + q > 0 and q > 1}
    expect: confirmed
  - id: lemma-4-3
    where: Lemma 4(3)
    says: Given F(1) > 0, the unit circle separates the roots exactly when F(-1) < 0.
    model: quadratic
    stability: {point: O, is: saddle, iff: 1 - p + q < 0}
    expect: confirmed
  - id: lemma-4-4
    where: Lemma 4(4)
    says: >-
      Given F(1) > 0, one root is -1 and the other is off the unit circle exactly when F(-1) = 0 and p is
      neither 0 nor 2. The roots multiply to q, so beside -1 the other is -q.
    model: quadratic
    holds: {that: (-1)^2 + p*(-1) + q = 0 and abs(-q) != 1, iff: 1 - p + q = 0 and p != 0 and p != 2}
    expect: confirmed

  # The positive point
  - id: jacobian-e2-11
    where: Before Theorem 5
    says: Entry (1, 1) of the Jacobian at E2.
    model: ricker
    identity: {left: "jacobian(E2, 1, 1)", right: 1 - r*((1 + a)/b)}
    expect: confirmed
  - id: jacobian-e2-12
    where: Before Theorem 5
    says: Entry (1, 2) of the Jacobian at E2.
    model: ricker
    identity: {left: "jacobian(E2, 1, 2)", right: -r*((1 + a)/b)}
    expect: confirmed
  - id: jacobian-e2-21
    where: Before Theorem 5
    says: Entry (2, 1) of the Jacobian at E2.
    model: ricker
    identity: {left: "jacobian(E2, 2, 1)", right: b - 1 - a}
    expect: confirmed
  - id: jacobian-e2-22
    where: Before Theorem 5
    says: Entry (2, 2) of the Jacobian at E2.
    model: ricker
    identity: {left: "jacobian(E2, 2, 2)", right: 1}
    expect: confirmed
  - id: characteristic-e2
    where: Before Theorem 5
    says: The characteristic polynomial at E2, before it is expanded.
    model: ricker
    identity:
      left: lambda^2 - trace(E2)*lambda + det(E2)
      right: (1 - r*((1 + a)/b) - lambda)*(1 - lambda) + r*(1 + a)/b*(b - 1 - a)
      names: [lambda]
    expect: confirmed
  - id: characteristic-e2-expanded
    where: Before Theorem 5
    says: The same polynomial, term by term.
    model: ricker
    identity:
      left: lambda^2 - trace(E2)*lambda + det(E2)
      right: >-
        1 - r/b - r*a/b - lambda - lambda + r/b*lambda + r*a/b*lambda + lambda^2 + r + r*a - r/b - r*a/b -
        r*a/b - r*a^2/b
      names: [lambda]
    expect: confirmed
  - id: p-e2
    where: Before Theorem 5
    says: The coefficient p at E2.
    model: ricker
    identity: {left: -trace(E2), right: r/b + r*a/b - 2}
    expect: confirmed
  - id: q-e2
    where: Before Theorem 5
    says: The coefficient q at E2.
    model: ricker
    identity: {left: det(E2), right: 1 + r + r*a - 2*r/b - 3*r*a/b - r*a^2/b}
    expect: confirmed
  - id: theorem-5-1
    where: Theorem 5(1)
    says: E2 is a sink when a lies between b - 2 and b - 1, and between k1 and k2.
    model: ricker
    stability: {point: E2, is: sink, if: -1 < a < b - 1 and a > b - 2 and k1 < a < k2}
    expect: confirmed
  - id: e2-sink
    where: Beside Theorem 5(1)
    says: With the corrected thresholds, the sink condition is also necessary.
    model: ricker
    supplement: true
    stability: {point: E2, is: sink, iff: -1 < a < b - 1 and a > b - 2 and k1_c < a < k2_c}
    expect: confirmed
  - id: theorem-5-2
    where: Theorem 5(2)
    says: E2 is a source when a lies between k1 and k2 and below b - 1.
    model: ricker
    cause: source-condition
    stability:
      {point: E2, is: source, if: k1 < a < k2 and -1 < a < b - 1, unaffected: a < b - 2}
    correction:
      says: Require a < b - 2, as the proof does, and use the corrected thresholds.
      stability: {point: E2, is: source, iff: k1_c < a < k2_c and -1 < a < b - 2}
    expect: refuted
  - id: theorem-5-3
    where: Theorem 5(3)
    says: E2 is a saddle when a lies below b - 1 and outside [k1, k2].
    model: ricker
    cause: discriminant
    stability:
      {point: E2, is: saddle, if: -1 < a < b - 1 and (a < k1 or a > k2), unaffected: 16*r*b <= 1}
    correction:
      says: Use the corrected thresholds.
      stability: {point: E2, is: saddle, iff: -1 < a < b - 1 and (a < k1_c or a > k2_c)}
    expect: refuted
  - id: theorem-5-4
    where: Theorem 5(4)
    says: >-
      E2 is non-hyperbolic exactly when a = k1 or a = k2, unless p is 0 or 2. The unbracketed conditions are
      grouped as in the proof.
    model: ricker
    cause: complex-pair
    stability: {point: E2, is: non_hyperbolic, iff: (a = k1 or a = k2) and a != 2*b/r - 1 and a != 4*b/r - 1}
    readings:
      - says: Either of the two exclusions is enough.
        stability:
          point: E2
          is: non_hyperbolic
          iff: (a = k1 or a = k2) and (a != 2*b/r - 1 or a != 4*b/r - 1)
    correction:
      says: Use the corrected threshold, and add the case of a complex pair on the unit circle.
      stability: {point: E2, is: non_hyperbolic, iff: a = k2_c or (a = b - 2 and r*(1 + a) < 4*b)}
    expect: refuted
  - id: proof-5-f-plus
    where: Proof of Theorem 5(1)
    says: F(1), collected.
    model: ricker
    identity: {left: 1 + p + q, right: r + r*a - r/b - 2*r*a/b - r*a^2/b}
    expect: confirmed
  - id: proof-5-f-plus-quadratic
    where: Proof of Theorem 5(1)
    says: F(1) > 0 as a quadratic inequality in a.
    model: ricker
    holds: {that: 1 + p + q > 0, iff: a^2 - (b - 2)*a - (b - 1) < 0}
    expect: confirmed
  - id: proof-5-f-plus-range
    where: Proof of Theorem 5(1)
    says: The range of a in which F(1) > 0.
    model: ricker
    holds: {that: 1 + p + q > 0, iff: -1 < a < b - 1}
    expect: confirmed
  - id: proof-5-f-minus
    where: Proof of Theorem 5(1)
    says: F(-1), collected.
    model: ricker
    identity: {left: 1 - p + q, right: 4 + r + r*a - 3*r/b - 4*r*a/b - r*a^2/b}
    expect: confirmed
  - id: proof-5-f-minus-quadratic
    where: Proof of Theorem 5(1)
    says: F(-1) > 0 as a quadratic inequality in a.
    model: ricker
    holds: {that: 1 - p + q > 0, iff: r*a^2 - (r*b - 4*r)*a - (4*b - 3*r + r*b) < 0}
    expect: confirmed
  - id: threshold-k1
    where: Theorem 5(1) and its proof
    says: k1 is the smaller root of that quadratic.
    model: ricker
    cause: discriminant
    identity:
      left: ((r*b - 4*r) - sqrt((r*b - 4*r)^2 + 4*r*(4*b - 3*r + r*b)))/(2*r)
      right: ((r*b - 4*r) - sqrt((r*b - 2*r)^2 + 1))/(2*r)
      if: 1 + a < b
    correction:
      says: The last term under the root is 16*r*b.
      identity:
        left: ((r*b - 4*r) - sqrt((r*b - 4*r)^2 + 4*r*(4*b - 3*r + r*b)))/(2*r)
        right: ((r*b - 4*r) - sqrt((r*b - 2*r)^2 + 16*r*b))/(2*r)
        if: 1 + a < b
    expect: refuted
  - id: threshold-k2
    where: Theorem 5(1) and its proof
    says: k2 is the larger root of that quadratic.
    model: ricker
    cause: discriminant
    identity:
      left: ((r*b - 4*r) + sqrt((r*b - 4*r)^2 + 4*r*(4*b - 3*r + r*b)))/(2*r)
      right: ((r*b - 4*r) + sqrt((r*b - 2*r)^2 + 1))/(2*r)
      if: 1 + a < b
    correction:
      says: The last term under the root is 16*r*b.
      identity:
        left: ((r*b - 4*r) + sqrt((r*b - 4*r)^2 + 4*r*(4*b - 3*r + r*b)))/(2*r)
        right: ((r*b - 4*r) + sqrt((r*b - 2*r)^2 + 16*r*b))/(2*r)
        if: 1 + a < b
    expect: refuted
  - id: proof-5-f-minus-range
    where: Proof of Theorem 5(1)
    says: F(-1) > 0 exactly between k1 and k2.
    model: ricker
    cause: discriminant
    holds: {that: 1 - p + q > 0, iff: k1 < a < k2, point: E2}
    correction:
      says: Use the corrected thresholds.
      holds: {that: 1 - p + q > 0, iff: k1_c < a < k2_c, point: E2}
    expect: refuted
  - id: proof-5-q-quadratic
    where: Proof of Theorem 5(1)
    says: q < 1 as a quadratic inequality in a.
    model: ricker
    holds: {that: q < 1, iff: a^2 - (b - 3)*a - (b - 2) > 0}
    expect: confirmed
  - id: proof-5-q-below
    where: Proof of Theorem 5(1)
    says: The range of a in which q < 1.
    model: ricker
    holds: {that: q < 1, iff: a < -1 or a > b - 2}
    expect: confirmed
  - id: proof-5-q-above
    where: Proof of Theorem 5(2)
    says: The range of a in which q > 1.
    model: ricker
    holds: {that: q > 1, iff: -1 < a < b - 2}
    expect: confirmed
  - id: proof-5-source
    where: Proof of Theorem 5(2)
    says: E2 is a source exactly when a lies between k1 and k2 and below b - 2.
    model: ricker
    cause: discriminant
    stability: {point: E2, is: source, iff: k1 < a < k2 and -1 < a < b - 2 and -1 < a < b - 1}
    correction:
      says: Use the corrected thresholds.
      stability: {point: E2, is: source, iff: k1_c < a < k2_c and -1 < a < b - 2}
    expect: refuted
  - id: proof-5-f-minus-negative
    where: Proof of Theorem 5(3)
    says: F(-1) < 0 exactly outside [k1, k2]; the proof draws Theorem 5(3) from this as an equivalence.
    model: ricker
    cause: discriminant
    holds: {that: 1 - p + q < 0, iff: a < k1 or a > k2, point: E2}
    correction:
      says: Use the corrected thresholds.
      holds: {that: 1 - p + q < 0, iff: a < k1_c or a > k2_c, point: E2}
    expect: refuted
  - id: proof-5-f-minus-equation
    where: Proof of Theorem 5(4)
    says: F(-1) = 0 as a quadratic equation in a.
    model: ricker
    holds: {that: 1 - p + q = 0, iff: r*a^2 - (r*b - 4*r)*a - (4*b - 3*r + r*b) = 0}
    expect: confirmed
  - id: proof-5-f-minus-zero
    where: Proof of Theorem 5(4)
    says: F(-1) vanishes exactly at k1 and k2.
    model: ricker
    cause: discriminant
    holds: {that: 1 - p + q = 0, iff: a = k1 or a = k2, point: E2}
    correction:
      says: Use the corrected thresholds.
      holds: {that: 1 - p + q = 0, iff: a = k1_c or a = k2_c, point: E2}
    expect: refuted
  - id: proof-5-p-not-0
    where: Proof of Theorem 5(4)
    says: The one value of a that p != 0 excludes.
    model: ricker
    holds: {that: p != 0, iff: a != 2*b/r - 1}
    expect: confirmed
  - id: proof-5-p-not-0-link
    where: Proof of Theorem 5(4)
    says: On the way there, p != 0 is said to mean r/b + r*a/b - 2 = 0.
    model: ricker
    cause: negations
    holds: {that: p != 0, iff: r/b + r*a/b - 2 = 0, point: E2}
    correction:
      says: Both sides are inequalities.
      holds: {that: p != 0, iff: r/b + r*a/b - 2 != 0, point: E2}
    expect: refuted
  - id: proof-5-p-not-2
    where: Proof of Theorem 5(4)
    says: The one value of a that p != 2 excludes.
    model: ricker
    holds: {that: p != 2, iff: a != 4*b/r - 1}
    expect: confirmed
  - id: proof-5-p-not-2-link
    where: Proof of Theorem 5(4)
    says: On the way there, p != 2 is said to mean r/b + r*a/b - 2 = 2.
    model: ricker
    cause: negations
    holds: {that: p != 2, iff: r/b + r*a/b - 2 = 2, point: E2}
    correction:
      says: Both sides are inequalities.
      holds: {that: p != 2, iff: r/b + r*a/b - 2 != 2, point: E2}
    expect: refuted

  # Optimal harvesting
  - id: hamiltonian
    where: Section 2
    says: The Hamiltonian of the harvesting problem.
    hamiltonian:
      problem: harvest
      costates: [lambda1, lambda2]
      printed: c1*h*y - c2*y - c3*h^2 + lambda1*(x*exp(r*(1 - x - y))) + lambda2*(b*x*y - a*y - h*y)
    expect: confirmed
  - id: adjoint-x
    where: Section 2
    says: The adjoint equation of the prey.
    adjoint:
      problem: harvest
      costates: [lambda1, lambda2]
      of: x
      printed: lambda1*(exp(r*(1 - x - y)) - r*x*exp(r*(1 - x - y))) + lambda2*b*y
    expect: confirmed
  - id: adjoint-y
    where: Section 2
    says: The adjoint equation of the predator.
    cause: adjoint-cost
    adjoint:
      problem: harvest
      costates: [lambda1, lambda2]
      of: y
      printed: c1*h + c2*y + lambda1*(-r*x*exp(r*(1 - x - y))) + lambda2*(b*x - a - h)
    correction:
      says: The upkeep contributes -c2.
      adjoint:
        problem: harvest
        costates: [lambda1, lambda2]
        of: y
        printed: c1*h - c2 + lambda1*(-r*x*exp(r*(1 - x - y))) + lambda2*(b*x - a - h)
    expect: refuted
  - id: transversality-x
    where: Section 2
    says: The prey's costate ends at zero.
    adjoint: {problem: harvest, costates: [lambda1, lambda2], of: x, terminal: true, printed: 0}
    expect: confirmed
  - id: transversality-y
    where: Section 2
    says: The predator's costate ends at zero.
    adjoint: {problem: harvest, costates: [lambda1, lambda2], of: y, terminal: true, printed: 0}
    expect: confirmed
  - id: optimality
    where: Section 2
    says: The derivative of the Hamiltonian in the harvest.
    adjoint: {problem: harvest, costates: [lambda1, lambda2], of: h, printed: c1*y - 2*c3*h - lambda2*y}
    expect: confirmed
  - id: control-law
    where: Section 2
    says: The optimal harvest is the stationary value, held between 0 and M.
    control_law:
      problem: harvest
      costates: [lambda1, lambda2]
      printed: min(max((c1 - lambda2)*y/(2*c3), 0), M)
    expect: confirmed

  # Numerical results
  - id: example-1-applies
    where: Section 3
    says: The first example meets the sink conditions of Theorem 3.
    applies: {claim: theorem-3-1, with: {r: 0.9, b: 0.75, a: 0.1}}
    expect: confirmed
  - id: example-1-orbit
    where: Section 3, Figure 1
    says: In the first example the orbit of (0.23, 0.6) tends to E1.
    model: ricker
    attractor: {with: {r: 0.9, b: 0.75, a: 0.1}, from: [0.23, 0.6], point: E1}
    expect: confirmed
  - id: example-2-applies
    where: Section 3
    says: The second example meets the sink conditions of Theorem 5.
    cause: discriminant
    applies: {claim: theorem-5-1, with: {r: 0.7, b: 1.75, a: 0.2}}
    correction:
      says: It meets them once the thresholds are corrected.
      applies: {claim: e2-sink, with: {r: 0.7, b: 1.75, a: 0.2}}
    expect: refuted
  - id: example-2-sink
    where: Section 3, Figure 2
    says: In the second example E2 is locally stable.
    model: ricker
    stability: {point: E2, is: sink, with: {r: 0.7, b: 1.75, a: 0.2}}
    expect: confirmed
  - id: optimal-harvest
    where: Section 3 and Table 1
    says: The optimal harvest earns J = 0.7972.
    cause: unstated-values
    headline: true
    objective: {problem: harvest, control: optimal, printed: 0.7972}
    expect: undecided
  - id: table-1-row-2
    where: Table 1
    says: The constant harvest 0.1 earns J = 0.5225.
    cause: unstated-values
    objective: {problem: harvest, control: 0.1, printed: 0.5225}
    expect: reconstructed
  - id: table-1-row-3
    where: Table 1
    says: The constant harvest 0.15 earns J = 0.7010.
    cause: unstated-values
    objective: {problem: harvest, control: 0.15, printed: 0.7010}
    expect: reconstructed
  - id: table-1-row-4
    where: Table 1
    says: The constant harvest 0.2 earns J = 0.7645.
    cause: unstated-values
    objective: {problem: harvest, control: 0.2, printed: 0.7645}
    expect: reconstructed
  - id: table-1-row-5
    where: Table 1
    says: The constant harvest 0.3 earns J = 0.5482.
    cause: unstated-values
    objective: {problem: harvest, control: 0.3, printed: 0.5482}
    expect: reconstructed
  - id: three-phases
    where: Section 3
    says: >-
      The optimal policy first lets the stock recover, then harvests steadily, and ends with a heavy
      harvest.
    ours: >-
      The paper gives no levels or times. We ask for a harvest below 0.1, then 30 steps between 0.19 and 0.23, then
      one above 0.28, and allow 15 of the 60 steps outside these phases; the very first step is one of them.
    optimal_path:
      problem: harvest
      phases: [{that: h < 0.1, lasts: 2}, {that: 0.19 < h < 0.23, lasts: 30}, {that: h > 0.28}]
      between: 15
    expect: reconstructed

figures:
  - id: figure-1
    where: Figure 1
    caption: The orbit of (0.23, 0.6) approaches E1.
    model: ricker
    phase_portrait: {with: {r: 0.9, b: 0.75, a: 0.1}, from: [0.23, 0.6], steps: 100, show: [x, y]}
  - id: figure-2
    where: Figure 2
    caption: An orbit spirals into E2. The paper gives no start, so that of Figure 1 is used.
    model: ricker
    assumed: [x0, y0]
    phase_portrait: {with: {r: 0.7, b: 1.75, a: 0.2}, from: [0.23, 0.6], steps: 150, show: [x, y]}
  - id: figure-3
    where: Figure 3
    caption: The prey with and without the optimal harvest.
    controlled_states: {problem: harvest, show: [x]}
  - id: figure-4
    where: Figure 4
    caption: The predator with and without the optimal harvest.
    controlled_states: {problem: harvest, show: [y]}
  - id: figure-5
    where: Figure 5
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
