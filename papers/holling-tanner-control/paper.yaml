format: 1
id: holling-tanner-control
title: An Optimal Control Policy for A Discrete Model with Holling-Tanner Functional Response
short_title: Holling-Tanner
authors: [Sadiq Al-Nassir]
published: Communications in Mathematics and Applications 9(2), 197-206, 2018
notes: >-
  A model-labelled transcription. Our copy is a machine extraction without figures, in which some b read as h
  and two decimal points are missing. The step h and the rates b and e are taken to be positive, and the
  half-saturation constant is 1, as the paper sets it.

models:
  holling:
    says: System (1.3) with a = 1, prey x and predator y. M and M1 are as printed; M_c and M1_c are corrected.
    state: [x, y]
    parameters: [h, b, e]
    assume: h > 0 and b > 0 and e > 0
    define:
      x_s: b/(e - b)
      y_s: e*(e - 2*b)/(e - b)^2
      E1: (3*b*h + sqrt(b^2*h^2 + 8*b*h))/(2*h)
      E2: (3*b*h - sqrt(b^2*h^2 + 8*b*h))/(2*h)
      M: (4 + b*h^2)*e^2 + (2*h*b - 4*b - 3*b^2*h^2)*e - 4*h*b^2 + 2*b^3*h
      M_c: (4 + b*h^2)*e^2 + (-4*b - 3*b^2*h^2)*e - 4*h*b^2 + 2*b^3*h^2
      M1: (2 + h)*e^2 + (2*b - b*h)*e + 2*b^2*h - h*b
      M1_c: -2*e^2 + 2*b*e + 2*b^2*h
    map:
      x: x + h*x*(1 - x) - h*x*y/(x + 1)
      y: y - h*b*y + h*e*x*y/(x + 1)
    points:
      e0: {at: [0, 0]}
      e1: {at: [1, 0]}
      e2: {at: [x_s, y_s], when: e > 2*b}
  harvested:
    says: System (3.1) with a = 1, in which a share u of the predators is removed at each step.
    state: [x, y]
    parameters: [h, b, e, u, c1, c2]
    assume: h > 0 and b > 0 and e > 0
    map:
      x: x + h*x*(1 - x) - h*x*y/(x + 1)
      y: y - h*b*y + h*e*x*y/(x + 1) - u*y
  quadratic:
    says: A linear map whose multipliers are the roots of F = lambda^2 + p*lambda + q, where F(1) > 0.
    state: [u, v]
    parameters: [p, q]
    assume: 1 + p + q > 0
    map: {u: v, v: -q*u - p*v}
    points:
      O: {at: [0, 0]}

problems:
  harvest:                    # as Theorem 5 and its proof treat it: minimised, over k = 1 .. T-1
    model: harvested
    control: u
    bounds: [0, M]
    minimize: c1*y + c2/2*u^2
    steps: T - 1
    from: [0.52, 0.5]
    with: {h: 0.4, e: 0.2, b: 0.065}
    assumed: {c1: 0.02, c2: 1, M: 0.2, T: 80}
  harvest-with-last-term:     # as (3.2) sums it, to k = T; the last control moves nothing and is best left at 0
    model: harvested
    control: u
    bounds: [0, M]
    minimize: c1*y + c2/2*u^2
    terminal: c1*y
    steps: T - 1
    from: [0.52, 0.5]
    with: {h: 0.4, e: 0.2, b: 0.065}
    assumed: {c1: 0.02, c2: 1, M: 0.2, T: 80}

causes:
  flip-polynomial:
    title: Two coefficients of M differ from those of F(-1)
    says: >-
      Theorem 4 uses the sign of M for that of F(-1). The printed k2 has an extra term 2*h*b, and the last term
      of k3 has h where h^2 belongs. Each class of e2 is therefore given a wrong boundary, but only for Euler
      steps h > 1: up to 1 both versions are positive. The paper's examples use 0.1 and 0.4, and are not affected.
    impact: conclusion
  trace-polynomial:
    title: M1 is not the polynomial of p
    says: >-
      Theorem 4(iv) uses M1 for the conditions p != 0 and p != 2, so it should be e*(e - b)*p. Its alternatives are
      joined by "or" and one of them always holds, so the clause does not depend on M1.
    impact: notation
  jacobian:
    title: Three entries of the Jacobian are wrong, and the adjoint equations repeat them
    says: >-
      Entry (1, 1) lacks a square, entry (2, 1) a factor y, and entry (2, 2) the term 1. The multipliers that
      Theorem 2 uses are right, but the adjoint equations of Theorem 5 are not those of the problem.
    impact: conclusion
  determinant:
    title: One denominator of q lacks its square
    says: The printed q is too small by h*x*y/(x + 1)^2. The thresholds E1 and E2 agree with the true determinant.
    impact: notation
  boundary-threshold:
    title: The non-hyperbolic case of e1 has the threshold of e0
    says: The multipliers of e1 reach the unit circle at h = 2, at h = 4/(2*b - e) and at e = 2*b, and in general not at h = 2/b.
    impact: conclusion
  saddle-sign:
    title: The saddle clause of Theorem 3 has its inequality reversed
    says: Roots on both sides of the unit circle need F(-1) < 0, which is the form that Theorem 4(ii) uses.
    impact: notation
  empty-case:
    title: One source case of e2 cannot occur
    says: It needs e above 2*b and below E2, but E2 is less than b.
    impact: notation
  control-notation:
    title: The statement of the control problem has slips of notation
    says: >-
      Equation (3.2) writes a maximum for a minimum and sums one step further than Theorem 5, the Hamiltonian
      lacks the square on u, and the control law takes the costate one step early. The optimality condition
      in the proof is right.
    impact: notation
  extraction:
    title: Our copy has h for b, and lacks two decimal points
    says: These may be faults of the text extraction and not of the paper.
    impact: copy

claims:
  # The model and its fixed points
  - id: scaling-prey
    where: Equation (1.2)
    says: Rescaling time by r and the predator by r/b1 gives the prey equation without units.
    model: holling
    repaired: The predator's scale reads r/h1; the model has no h1, and b1 is taken.
    identity:
      left: (r*x*(1 - x) - b1*x*(r/b1*y)/(x + a))/r
      right: x*(1 - x) - x*y/(x + a)
      names: [r, b1, a]
    expect: reconstructed
  - id: scaling-predator
    where: Equation (1.2)
    says: The same rescaling gives the predator equation with b = r1/r and e = b2/r.
    model: holling
    identity: {left: (-r1*y + b2*x*y/(x + a))/r, right: -(r1/r)*y + (b2/r)*x*y/(x + a), names: [r, r1, b2, a]}
    expect: confirmed
  - id: euler-step
    where: Equation (1.3)
    says: The map is one Euler step of length h for system (1.2).
    model: holling
    holds:
      that: next(x) = x + h*(x*(1 - x) - x*y/(x + 1)) and next(y) = y + h*(-b*y + e*x*y/(x + 1))
      given: x >= 0
    expect: confirmed
  - id: theorem-1-1
    where: Theorem 1(1)
    says: The origin is fixed for all parameters.
    model: holling
    fixed_point: {point: e0}
    expect: confirmed
  - id: theorem-1-2
    where: Theorem 1(2)
    says: The predator-free state (1, 0) is fixed for all parameters.
    model: holling
    fixed_point: {point: e1}
    expect: confirmed
  - id: theorem-1-3
    where: Theorem 1(3)
    says: e2 = (b/(e - b), e*(e - 2*b)/(e - b)^2) is fixed.
    model: holling
    fixed_point: {point: e2}
    expect: confirmed
  - id: theorem-1-3-exists
    where: Theorem 1(3)
    says: Both coordinates of e2 are positive when e exceeds 2*b.
    model: holling
    holds: {that: x_s > 0 and y_s > 0, if: e > 2*b}
    expect: confirmed
  - id: theorem-1-3-unique
    where: Theorem 1(3)
    says: Exactly one equilibrium has both species when e exceeds 2*b.
    model: holling
    fixed_points: {count: 1, where: x > 0 and y > 0, if: e > 2*b}
    expect: confirmed
  - id: three-equilibria
    where: Theorem 1(3) and Section 5
    says: e0, e1 and e2 are the only equilibria.
    model: holling
    fixed_points: {are: [e0, e1, e2], where: x >= 0 and y >= 0, if: e > 2*b}
    expect: confirmed

  # The Jacobian
  - id: jacobian-11
    where: After Theorem 1
    says: Entry (1, 1) of the Jacobian at a general state.
    model: holling
    cause: jacobian
    identity: {left: "jacobian(1, 1)", right: 1 + h - 2*h*x - h*y/(x + 1)}
    correction:
      says: The denominator is squared.
      identity: {left: "jacobian(1, 1)", right: 1 + h - 2*h*x - h*y/(x + 1)^2}
    expect: refuted
  - id: jacobian-12
    where: After Theorem 1
    says: Entry (1, 2) of the Jacobian at a general state.
    model: holling
    identity: {left: "jacobian(1, 2)", right: -h*x/(x + 1)}
    expect: confirmed
  - id: jacobian-21
    where: After Theorem 1
    says: Entry (2, 1) of the Jacobian at a general state.
    model: holling
    cause: jacobian
    identity: {left: "jacobian(2, 1)", right: h*e/(x + 1) - h*e*x*y/(x + 1)^2}
    correction:
      says: The first term has a factor y.
      identity: {left: "jacobian(2, 1)", right: h*e*y/(x + 1) - h*e*x*y/(x + 1)^2}
    expect: refuted
  - id: jacobian-22
    where: After Theorem 1
    says: Entry (2, 2) of the Jacobian at a general state.
    model: holling
    cause: jacobian
    identity: {left: "jacobian(2, 2)", right: -b*h + h*e*x/(x + 1)}
    correction:
      says: The entry begins with 1.
      identity: {left: "jacobian(2, 2)", right: 1 - b*h + h*e*x/(x + 1)}
    expect: refuted
  - id: equation-2-2
    where: Equation (2.2)
    says: The characteristic polynomial has p = -trace and q = determinant.
    model: holling
    identity:
      left: (jacobian(1, 1) - lambda)*(jacobian(2, 2) - lambda) - jacobian(1, 2)*jacobian(2, 1)
      right: lambda^2 - trace()*lambda + det()
      names: [lambda]
    expect: confirmed

  # The origin
  - id: theorem-2-1-i
    where: Theorem 2(1)(i)
    says: The origin is never a sink.
    model: holling
    stability: {point: e0, is_not: sink}
    expect: confirmed
  - id: theorem-2-1-ii
    where: Theorem 2(1)(ii)
    says: The origin is a saddle for small steps h.
    model: holling
    cause: extraction
    damaged: The bound reads 2/h, where the neighbouring clauses have 2/b.
    stability: {point: e0, is: saddle, if: 0 < h < 2/h}
    readings:
      - says: The bound is 2/b.
        stability: {point: e0, is: saddle, if: 0 < h < 2/b}
    expect: reconstructed
  - id: theorem-2-1-iii
    where: Theorem 2(1)(iii)
    says: The origin is a source for h above 2/b.
    model: holling
    stability: {point: e0, is: source, if: 2/b < h}
    expect: confirmed
  - id: theorem-2-1-iv
    where: Theorem 2(1)(iv)
    says: The origin is non-hyperbolic at h = 2/b.
    model: holling
    stability: {point: e0, is: non_hyperbolic, if: h = 2/b}
    expect: confirmed
  - id: jacobian-e0-11
    where: Proof of Theorem 2(1)
    says: Entry (1, 1) of the Jacobian at e0.
    model: holling
    identity: {left: "jacobian(e0, 1, 1)", right: 1 + h}
    expect: confirmed
  - id: jacobian-e0-12
    where: Proof of Theorem 2(1)
    says: Entry (1, 2) of the Jacobian at e0.
    model: holling
    identity: {left: "jacobian(e0, 1, 2)", right: 0}
    expect: confirmed
  - id: jacobian-e0-21
    where: Proof of Theorem 2(1)
    says: Entry (2, 1) of the Jacobian at e0.
    model: holling
    identity: {left: "jacobian(e0, 2, 1)", right: 0}
    expect: confirmed
  - id: jacobian-e0-22
    where: Proof of Theorem 2(1)
    says: Entry (2, 2) of the Jacobian at e0.
    model: holling
    identity: {left: "jacobian(e0, 2, 2)", right: 1 - b*h}
    expect: confirmed
  - id: multipliers-e0
    where: Proof of Theorem 2(1)
    says: The multipliers of e0 are 1 + h and 1 - b*h.
    model: holling
    multipliers: {point: e0, printed: [1 + h, 1 - b*h]}
    expect: confirmed
  - id: proof-2-1-first
    where: Proof of Theorem 2(1)
    says: The first multiplier of e0 is outside the unit circle.
    model: holling
    holds: {that: abs(1 + h) > 1}
    expect: confirmed
  - id: proof-2-1-second
    where: Proof of Theorem 2(1)
    says: The range of h in which the second multiplier is inside the unit circle.
    model: holling
    cause: extraction
    damaged: The bound reads 2/h, where the neighbouring clauses have 2/b.
    holds: {that: abs(1 - b*h) < 1, iff: 0 < h < 2/h}
    readings:
      - says: The bound is 2/b.
        holds: {that: abs(1 - b*h) < 1, iff: 0 < h < 2/b}
    expect: reconstructed
  - id: e0-source
    where: Beside Theorem 2(1)
    says: Exactly when e0 is a source.
    model: holling
    supplement: true
    stability: {point: e0, is: source, iff: h > 2/b}
    expect: confirmed
  - id: e0-saddle
    where: Beside Theorem 2(1)
    says: Exactly when e0 is a saddle.
    model: holling
    supplement: true
    stability: {point: e0, is: saddle, iff: h < 2/b}
    expect: confirmed
  - id: e0-non-hyperbolic
    where: Beside Theorem 2(1)
    says: Exactly when e0 is non-hyperbolic.
    model: holling
    supplement: true
    stability: {point: e0, is: non_hyperbolic, iff: h = 2/b}
    expect: confirmed

  # The predator-free point
  - id: theorem-2-2-i
    where: Theorem 2(2)(i)
    says: With e below 2*b, e1 is a sink for h below both thresholds.
    model: holling
    stability: {point: e1, is: sink, if: "2*b > e and 0 < h < min(2, 4/(2*b - e))"}
    expect: confirmed
  - id: theorem-2-2-ii
    where: Theorem 2(2)(ii)
    says: e1 is a saddle for h between the thresholds, wherever both are defined.
    model: holling
    stability: {point: e1, is: saddle, if: "e != 2*b and min(2, 4/(2*b - e)) < h < max(2, 4/(2*b - e))"}
    expect: confirmed
  - id: theorem-2-2-iii
    where: Theorem 2(2)(iii)
    says: e1 is a source for h above the thresholds, wherever both are defined.
    model: holling
    stability: {point: e1, is: source, if: "e != 2*b and h > max(2, 4/(2*b - e))"}
    expect: confirmed
  - id: theorem-2-2-iv
    where: Theorem 2(2)(iv)
    says: e1 is non-hyperbolic at one value of h.
    model: holling
    cause: boundary-threshold
    damaged: The value reads 2/h; elsewhere in our copy that stands for 2/b.
    stability: {point: e1, is: non_hyperbolic, if: h = 2/h}
    readings:
      - says: The value is 2/b.
        stability: {point: e1, is: non_hyperbolic, if: h = 2/b}
    correction:
      says: The thresholds are those of parts (i) to (iii), and e = 2*b.
      stability: {point: e1, is: non_hyperbolic, iff: h = 2 or h*(2*b - e) = 4 or e = 2*b}
    expect: refuted
  - id: jacobian-e1-11
    where: Proof of Theorem 2(2)
    says: Entry (1, 1) of the Jacobian at e1.
    model: holling
    identity: {left: "jacobian(e1, 1, 1)", right: 1 - h}
    expect: confirmed
  - id: jacobian-e1-12
    where: Proof of Theorem 2(2)
    says: Entry (1, 2) of the Jacobian at e1.
    model: holling
    identity: {left: "jacobian(e1, 1, 2)", right: -h/2}
    expect: confirmed
  - id: jacobian-e1-21
    where: Proof of Theorem 2(2)
    says: Entry (2, 1) of the Jacobian at e1.
    model: holling
    identity: {left: "jacobian(e1, 2, 1)", right: 0}
    expect: confirmed
  - id: jacobian-e1-22
    where: Proof of Theorem 2(2)
    says: Entry (2, 2) of the Jacobian at e1.
    model: holling
    cause: jacobian
    identity: {left: "jacobian(e1, 2, 2)", right: -b*h + h*e/2}
    correction:
      says: The entry begins with 1, as the multiplier in the next line does.
      identity: {left: "jacobian(e1, 2, 2)", right: 1 - b*h + h*e/2}
    expect: refuted
  - id: multipliers-e1
    where: Proof of Theorem 2(2)
    says: The multipliers of e1 are 1 - h and 1 - b*h + h*e/2.
    model: holling
    multipliers: {point: e1, printed: [1 - h, 1 - b*h + h*e/2]}
    expect: confirmed
  - id: proof-2-2-first
    where: Proof of Theorem 2(2)
    says: The range of h in which the first multiplier is inside the unit circle.
    model: holling
    holds: {that: abs(1 - h) < 1, iff: 0 < h < 2}
    expect: confirmed
  - id: proof-2-2-second
    where: Proof of Theorem 2(2)
    says: The range of h in which the second multiplier is inside the unit circle.
    model: holling
    holds: {that: abs(1 - b*h + h*e/2) < 1, iff: 2*b > e and 0 < h < 4/(2*b - e), given: e != 2*b}
    expect: confirmed
  - id: e1-sink
    where: Beside Theorem 2(2)
    says: Exactly when e1 is a sink.
    model: holling
    supplement: true
    stability: {point: e1, is: sink, iff: h < 2 and 0 < h*(2*b - e) < 4}
    expect: confirmed
  - id: e1-source
    where: Beside Theorem 2(2)
    says: Exactly when e1 is a source.
    model: holling
    supplement: true
    stability: {point: e1, is: source, iff: h > 2 and (e > 2*b or h*(2*b - e) > 4)}
    expect: confirmed
  - id: e1-saddle
    where: Beside Theorem 2(2)
    says: Exactly when e1 is a saddle.
    model: holling
    supplement: true
    stability:
      point: e1
      is: saddle
      iff: (h > 2 and 0 < h*(2*b - e) < 4) or (h < 2 and (e > 2*b or h*(2*b - e) > 4))
    expect: confirmed

  # Roots of a quadratic
  - id: theorem-3-1
    where: Theorem 3(1)
    says: Given F(1) > 0, both roots lie inside the unit circle exactly when F(-1) > 0 and q < 1.
    model: quadratic
    stability: {point: O, is: sink, iff: 1 - p + q > 0 and q < 1}
    expect: confirmed
  - id: theorem-3-2
    where: Theorem 3(2)
    says: Given F(1) > 0, the unit circle separates the roots exactly when F(-1) > 0.
    model: quadratic
    cause: saddle-sign
    stability: {point: O, is: saddle, iff: 1 - p + q > 0}
    correction:
      says: The condition is F(-1) < 0.
      stability: {point: O, is: saddle, iff: 1 - p + q < 0}
    expect: refuted
  - id: theorem-3-3
    where: Theorem 3(3)
    says: Given F(1) > 0, both roots lie outside the unit circle exactly when F(-1) > 0 and q > 1.
    model: quadratic
    stability: {point: O, is: source, iff: 1 - p + q > 0 and q > 1}
    expect: confirmed
  - id: theorem-3-4
    where: Theorem 3(4)
    says: >-
      Given F(1) > 0, one root is -1 and the other is off the unit circle exactly when F(-1) = 0 and p is
      neither 0 nor 2. The roots multiply to q, so beside -1 the other is -q.
    model: quadratic
    holds: {that: (-1)^2 + p*(-1) + q = 0 and abs(-q) != 1, iff: 1 - p + q = 0 and p != 0 and p != 2}
    expect: confirmed

  # The positive point
  - id: p-e2
    where: Before Theorem 4
    says: The coefficient p at e2.
    model: holling
    identity:
      left: -trace(e2)
      right: at(e2, -2 - h + b*h + 2*h*x + h*y/(x + 1) - h*x*y/(x + 1)^2 - h*e*x/(x + 1))
    expect: confirmed
  - id: q-e2
    where: Before Theorem 4
    says: The coefficient q at e2.
    model: holling
    cause: determinant
    identity:
      left: det(e2)
      right: >-
        at(e2, 1 - b*h + h*e*x/(x + 1) + h - b*h^2 + h^2*e*x/(x + 1) - 2*h*x + 2*b*h^2*x - 2*h^2*e*x^2/(x +
        1) - h*y/(x + 1) + b*h^2*y/(x + 1)^2)
    correction:
      says: The last term but one has a squared denominator.
      identity:
        left: det(e2)
        right: >-
          at(e2, 1 - b*h + h*e*x/(x + 1) + h - b*h^2 + h^2*e*x/(x + 1) - 2*h*x + 2*b*h^2*x - 2*h^2*e*x^2/(x
          + 1) - h*y/(x + 1)^2 + b*h^2*y/(x + 1)^2)
    expect: refuted
  - id: theorem-4-i
    where: Theorem 4(i)
    says: e2 is a sink when e lies in I1 and I2 and M is positive.
    model: holling
    cause: flip-polynomial
    stability:
      {point: e2, is: sink, if: "e > 2*b and max(0, E2) < e < E1 and M > 0", unaffected: h <= 1}
    correction:
      says: Use the corrected M.
      stability: {point: e2, is: sink, iff: "e > 2*b and max(0, E2) < e < E1 and M_c > 0"}
    expect: refuted
  - id: theorem-4-ii
    where: Theorem 4(ii)
    says: e2 is a saddle when e lies in I1 and M is negative.
    model: holling
    cause: flip-polynomial
    stability:
      {point: e2, is: saddle, if: e > 2*b and M < 0, unaffected: h <= 1}
    correction:
      says: Use the corrected M.
      stability: {point: e2, is: saddle, iff: e > 2*b and M_c < 0}
    expect: refuted
  - id: theorem-4-iii-1
    where: Theorem 4(iii)(1)
    says: e2 is a source when e lies in I1 and I3 and M is positive.
    model: holling
    cause: flip-polynomial
    stability:
      {point: e2, is: source, if: "e > 2*b and e > max(E1, E2) and M > 0", unaffected: h <= 1}
    correction:
      says: Use the corrected M.
      stability: {point: e2, is: source, iff: "e > 2*b and e > max(E1, E2) and M_c > 0"}
    expect: refuted
  - id: theorem-4-iii-2
    where: Theorem 4(iii)(2)
    says: e2 is a source when e lies in I1 and I4 and M is positive.
    model: holling
    cause: empty-case
    stability: {point: e2, is: source, if: e > 2*b and 0 < e < E2 and M > 0}
    correction:
      says: Case (1), with the corrected M, is the only one.
      stability: {point: e2, is: source, iff: "e > 2*b and e > max(E1, E2) and M_c > 0"}
    expect: vacuous
  - id: theorem-4-iv
    where: Theorem 4(iv)
    says: >-
      e2 is non-hyperbolic when M vanishes and M1 differs from one of two values, as it always does. The
      printed word is "hyperbolic"; the proof takes the clause from Theorem 3(4), where a root is -1, so
      non-hyperbolic is meant.
    model: holling
    cause: flip-polynomial
    stability:
      point: e2
      is: non_hyperbolic
      if: M = 0 and (M1 > 0 or M1 < 0 or M1 < 2*(e^2 - e*b) or M1 > 2*(e^2 - e*b))
      unaffected: h <= 1
    readings:
      - says: >-
          The word is meant as printed. That is tested at one point of the curve on which M = 0 and e = E1.
        stability:
          point: e2
          is_not: non_hyperbolic
          with: {h: 193/57, b: 513/386, e: 1197/386}
          if: M = 0 and (M1 > 0 or M1 < 0 or M1 < 2*(e^2 - e*b) or M1 > 2*(e^2 - e*b))
    correction:
      says: Use the corrected M, and add the case of a complex pair on the unit circle.
      stability: {point: e2, is: non_hyperbolic, iff: M_c = 0 or (e = E1 and M_c > 0)}
    expect: refuted
  - id: theorem-4-iv-m1
    where: Theorem 4(iv)(2)
    says: The conditions on M1 stand for those on p in Theorem 3(4), so M1 vanishes exactly where p does.
    model: holling
    cause: trace-polynomial
    holds: {that: trace(e2) = 0, iff: M1 = 0}
    readings:
      - says: M1 vanishes where p = 2.
        holds: {that: trace(e2) = -2, iff: M1 = 0}
    correction:
      says: The corrected M1 is e*(e - b)*p.
      holds: {that: trace(e2) = 0, iff: M1_c = 0}
    expect: refuted
  - id: proof-4-f-plus
    where: Proof of Theorem 4
    says: F(1) is positive on I1.
    model: holling
    holds: {that: 1 - trace(e2) + det(e2) > 0, if: e > 2*b}
    expect: confirmed
  - id: proof-4-q-below
    where: Proof of Theorem 4
    says: The determinant at e2 is below 1 on I2.
    model: holling
    holds: {that: det(e2) < 1, if: "max(0, E2) < e < E1"}
    expect: confirmed
  - id: proof-4-f-minus
    where: Proof of Theorem 4
    says: F(-1) is positive exactly when M is.
    model: holling
    cause: flip-polynomial
    holds:
      {that: 1 + trace(e2) + det(e2) > 0, iff: M > 0, unaffected: h <= 1}
    correction:
      says: The corrected M is e*(e - b) times F(-1).
      holds: {that: 1 + trace(e2) + det(e2) > 0, iff: M_c > 0}
    expect: refuted

  # Optimal control
  - id: equation-3-2
    where: Equation (3.2)
    says: The objective is written as a maximum over u.
    cause: control-notation
    not_checkable: >-
      This is a definition. It conflicts with the text around it and with Theorem 5, which minimise; the
      audit minimises.
    expect: not_checkable
  - id: control-exists
    where: Section 3
    says: An optimal control exists, because the problem has finitely many variables.
    optimum_exists: {problem: harvest}
    expect: undecided
  - id: hamiltonian
    where: Equation (3.3)
    says: The Hamiltonian of the control problem.
    cause: control-notation
    hamiltonian:
      problem: harvest
      costates: [lambda1, lambda2]
      printed: >-
        c1*y + c2/2*u + lambda1*(x + h*x*(1 - x) - h*x*y/(x + 1)) + lambda2*(y - h*b*y + h*e*x*y/(x + 1) -
        u*y)
    correction:
      says: The control is squared, as in the objective.
      hamiltonian:
        problem: harvest
        costates: [lambda1, lambda2]
        printed: >-
          c1*y + c2/2*u^2 + lambda1*(x + h*x*(1 - x) - h*x*y/(x + 1)) + lambda2*(y - h*b*y + h*e*x*y/(x + 1)
          - u*y)
    expect: refuted
  - id: adjoint-x
    where: Theorem 5, equation (3.4)
    says: The adjoint equation of the prey.
    cause: jacobian
    adjoint:
      problem: harvest
      costates: [lambda1, lambda2]
      of: x
      printed: lambda1*(1 + h - 2*h*x - h*y/(x + 1)) + lambda2*(h*e/(x + 1) - h*e*x*y/(x + 1)^2)
    correction:
      says: Use the corrected first column of the Jacobian.
      adjoint:
        problem: harvest
        costates: [lambda1, lambda2]
        of: x
        printed: lambda1*(1 + h - 2*h*x - h*y/(x + 1)^2) + lambda2*(h*e*y/(x + 1) - h*e*x*y/(x + 1)^2)
    expect: refuted
  - id: adjoint-y
    where: Theorem 5, equation (3.4)
    says: The adjoint equation of the predator.
    cause: jacobian
    adjoint:
      problem: harvest
      costates: [lambda1, lambda2]
      of: y
      printed: c1 + lambda1*(-h*x/(x + 1)) + lambda2*(-b*h + h*e*x/(x + 1))
    correction:
      says: The last bracket also holds 1 - u.
      adjoint:
        problem: harvest
        costates: [lambda1, lambda2]
        of: y
        printed: c1 + lambda1*(-h*x/(x + 1)) + lambda2*(1 - b*h + h*e*x/(x + 1) - u)
    expect: refuted
  - id: transversality-x
    where: Theorem 5, equation (3.4)
    says: The prey's costate is zero at step T.
    adjoint:
      problem: harvest-with-last-term
      costates: [lambda1, lambda2]
      of: x
      terminal: true
      printed: 0
    expect: confirmed
  - id: transversality-y
    where: Theorem 5, equation (3.4)
    says: The predator's costate is zero at step T, the last step that (3.2) sums.
    cause: control-notation
    adjoint:
      problem: harvest-with-last-term
      costates: [lambda1, lambda2]
      of: y
      terminal: true
      printed: 0
    readings:
      - says: The sum ends at T - 1, as the range of k in the proof does.
        adjoint: {problem: harvest, costates: [lambda1, lambda2], of: y, terminal: true, printed: 0}
    expect: reconstructed
  - id: optimality
    where: Proof of Theorem 5
    says: The derivative of the Hamiltonian in the control.
    repaired: The proof labels it as the derivative in x; that in u is taken.
    adjoint: {problem: harvest, costates: [lambda1, lambda2], of: u, printed: c2*u - lambda2*y}
    expect: reconstructed
  - id: control-law
    where: Theorem 5
    says: >-
      The optimal control is the predator times its costate at the same step, over c2, held between 0 and M.
    cause: control-notation
    control_law:
      problem: harvest
      costates: [lambda1, lambda2]
      current: [lambda1_now, lambda2_now]
      printed: min(max(lambda2_now*y/c2, 0), M)
    correction:
      says: The costate is that of the next step, as in the optimality condition.
      control_law: {problem: harvest, costates: [lambda1, lambda2], printed: "min(max(lambda2*y/c2, 0), M)"}
    expect: refuted

  # Numerical results
  - id: example-1-applies
    where: Section 4
    says: The first example meets the sink condition of Theorem 2(2).
    applies: {claim: theorem-2-2-i, with: {h: 0.1, e: 0.1, b: 0.5}}
    expect: confirmed
  - id: example-1-orbit
    where: Section 4, Figure 1
    says: In the first example the orbit of (0.45, 0.93) tends to e1.
    model: holling
    attractor: {with: {h: 0.1, e: 0.1, b: 0.5}, from: [0.45, 0.93], point: e1}
    expect: confirmed
  - id: example-2-x
    where: Section 4
    says: The prey at e2 in the second example.
    model: holling
    cause: extraction
    damaged: The number has no decimal point.
    value: {of: x_s, with: {h: 0.4, e: 0.2, b: 0.065}, printed: 4815}
    readings:
      - says: The digits follow a decimal point.
        value: {of: x_s, with: {h: 0.4, e: 0.2, b: 0.065}, printed: 0.4815}
    expect: reconstructed
  - id: example-2-y
    where: Section 4
    says: The predator at e2 in the second example.
    model: holling
    cause: extraction
    damaged: The number has no decimal point.
    value: {of: y_s, with: {h: 0.4, e: 0.2, b: 0.065}, printed: 7682}
    readings:
      - says: The digits follow a decimal point.
        value: {of: y_s, with: {h: 0.4, e: 0.2, b: 0.065}, printed: 0.7682}
    expect: reconstructed
  - id: example-2-upper-root
    where: Section 4
    says: In the second example E1, the upper end of I2 (there labelled I1), is 0.6685.
    model: holling
    value: {of: E1, with: {h: 0.4, e: 0.2, b: 0.065}, printed: 0.6685}
    expect: confirmed
  - id: example-2-lower-root
    where: Section 4
    says: In the second example E2 is -0.4735, so that I2 starts at 0.
    model: holling
    value: {of: E2, with: {h: 0.4, e: 0.2, b: 0.065}, printed: -0.4735}
    expect: confirmed
  - id: example-2-m
    where: Section 4
    says: In the second example the printed formula for M gives 0.1119.
    model: holling
    value: {of: M, with: {h: 0.4, e: 0.2, b: 0.065}, printed: 0.1119}
    expect: confirmed
  - id: example-2-m-corrected
    where: Beside Section 4
    says: The corrected M is positive there too.
    model: holling
    supplement: true
    value: {of: M_c, with: {h: 0.4, e: 0.2, b: 0.065}, printed: 0.101338}
    expect: confirmed
  - id: example-2-interval
    where: Section 4
    says: In the second example I1 starts at 2*b = 0.13.
    model: holling
    value: {of: 2*b, with: {h: 0.4, e: 0.2, b: 0.065}, printed: 0.13}
    expect: confirmed
  - id: example-2-applies
    where: Section 4
    says: The second example meets the conditions of Theorem 4(i).
    applies: {claim: theorem-4-i, with: {h: 0.4, e: 0.2, b: 0.065}}
    expect: confirmed
  - id: example-2-sink
    where: Section 4
    says: In the second example e2 is locally stable.
    model: holling
    stability: {point: e2, is: sink, with: {h: 0.4, e: 0.2, b: 0.065}}
    expect: confirmed
  - id: example-2-orbit
    where: Section 4, Figures 2 and 3
    says: In the second example the orbit of (0.45, 0.93) tends to e2.
    model: holling
    attractor: {with: {h: 0.4, e: 0.2, b: 0.065}, from: [0.45, 0.93], point: e2}
    expect: confirmed
  - id: control-example
    where: Section 4, Figures 4 to 6
    says: The figures show the optimal control from (0.52, 0.5) and its effect on both species.
    not_checkable: >-
      The weights c1 and c2, the cap M and the horizon T are not stated, and no value of the objective is
      reported. The figures are redrawn with assumed values.
    expect: not_checkable
  - id: linear-objective
    where: Section 5
    says: Necessary conditions were found for linear as well as nonlinear objectives.
    not_checkable: >-
      Our copy treats one objective, quadratic in the control, and states no condition for a linear one.
    expect: not_checkable

figures:
  - id: figure-1
    where: Figure 1
    caption: The orbit of (0.45, 0.93) approaches e1.
    model: holling
    phase_portrait: {with: {h: 0.1, e: 0.1, b: 0.5}, from: [0.45, 0.93], steps: 300, show: [x, y]}
  - id: figure-2
    where: Figure 2
    caption: The orbit of (0.45, 0.93) approaches e2.
    model: holling
    phase_portrait: {with: {h: 0.4, e: 0.2, b: 0.065}, from: [0.45, 0.93], steps: 300, show: [x, y]}
  - id: figure-3
    where: Figure 3
    caption: Prey and predator along the orbit of Figure 2.
    model: holling
    time_series: {with: {h: 0.4, e: 0.2, b: 0.065}, from: [0.45, 0.93], steps: 200, show: [x, y]}
  - id: figure-4
    where: Figure 4
    caption: The prey with and without the optimal control.
    controlled_states: {problem: harvest, show: [x]}
  - id: figure-5
    where: Figure 5
    caption: The predator with and without the optimal control.
    controlled_states: {problem: harvest, show: [y]}
  - id: figure-6
    where: Figure 6
    caption: The optimal control at each step.
    optimal_control: {problem: harvest}
