format: 1
id: stage-structured-harvest
title: Analysis of a harvested discrete-time biological models
short_title: Stage structure
authors: [Sadiq Al-Nassir, Alaa Hussein Lafta]
notes: >-
  A model-labelled transcription. Our copy was read by character recognition: the figures are missing, and most
  stacked fractions are garbled. A statement in which a fraction had to be restored from its context says so, and is
  at best reconstructed.

models:
  stages:
    says: System (2.2), prey x, juvenile predators y and adults z. m2 and S2 are as our copy reads; m2_c and S2_c are corrected.
    state: [x, y, z]
    parameters: [r, a, b, c, f, h, r1, r2, D]
    assume: r > 0 and a > 0 and b > 0 and c > 0 and f > 0 and 0 < h < 1 and r1 > 0 and r2 > 0 and D > 0
    define:
      m: 1 + r1 + D
      k1: (1 + r2)*m
      k2: (1 - r2)*(1 - r1 - D)
      k3: r2*(r1 + D) - 1
      x1: r - (1 + h)
      g: f*x1/(1 + b*x1)
      m1: (1 + r2 - g)*m
      m2: (1 - r2)*(1 - r1 - D + g)
      m2_c: (1 - r2 + g)*(1 - r1 - D)
      m3: (r2 - g)*(r1 + D) - 1
      X: (c - r2*m - m)/(b*m*(1 + r2) - (f*m + c*b))
      k: 1 + b*X
      Z: k*(r - X - h - 1)/a
      Y: c/m*Z
      w1: r2 - f*X/k
      w2: r1 + D
      w3: r - 2*X - h
      A: a*Z/k^2
      B: a*X*f*Z/k^3
      a2: w1 + w2 - w3 + A
      a1: w2*w1 - (w1 + w2)*w3 + A*(w1 + w2) - c + B
      a0: c*w3 - w1*w2*w3 + A*w1*w2 - c*A + B*w2
      M1: -3 + w2*w1 + A*(w1 + w2) - c + B - (w1 + w2) - A + 3*A*w2*w1 - 3*c*A + 3*B*w2
      M2: 3 - w2*w1 - A*(w1 + w2) + c - B - (w1 + w2) - A + 3*A*w1*w2 - 3*c*A + 3*B*w2
      S1: -1 - w2*w1 - A*(w1 + w2) + c - B - (w1 + w2) - A - A*w1*w2 + c*A - B*w2
      S2: (A - 1)*(w1 + w2 - w1*w2 + 1 - c) - B*(1 - w2)
      S2_p: (A - 1)*(w1 + w2 - w1*w2 + 1 - c) - B
      S2_c: (A - 1)*(w1 + w2 - w1*w2 - 1 + c) + B*(1 - w2)
      S2_u: (A - 1)*(w1 + w2 - w1*w2 + 1 - c) + B*(1 - w2)
      S2_v: (A - 1)*(w1 + w2 - w1*w2 - 1 + c) - B*(1 - w2)
      U1: M1 - (w1 + w2 - 1 - 3*c + 3*w2*w1)*w3
      U2: (-w1 - w2 - 1 - 3*c + 3*w2*w1)*w3 - M2
      W: (-(w1 + w2) - 1 + c - w2*w1)*w3
    map:
      x: x*(r - x) - a*x*z/(1 + b*x) - h*x
      y: c*z - (r1 + D)*y
      z: y - r2*z + f*x*z/(1 + b*x)
    points:
      e0: {at: [0, 0, 0]}
      e1: {at: [x1, 0, 0], when: r > 1 + h}
      e2: {at: [0, c/m*s, s], free: [s], when: s > 0 and c = k1}
      e3: {at: [X, Y, Z], when: c < k1 and b*k1 < f*m + c*b and X < r - h - 1}
  harvested:
    says: System (3.1), in which the share h of the prey that is taken may change at each step.
    state: [x, y, z]
    parameters: [r, a, b, c, f, h, r1, r2, D, c1, c2]
    assume: r > 0 and a > 0 and b > 0 and c > 0 and f > 0 and r1 > 0 and r2 > 0 and D > 0
    map:
      x: x*(r - x) - a*x*z/(1 + b*x) - h*x
      y: c*z - (r1 + D)*y
      z: y - r2*z + f*x*z/(1 + b*x)
  cubic:
    says: A linear map whose multipliers are the roots of lambda^3 + a2*lambda^2 + a1*lambda + a0.
    state: [u, v, w]
    parameters: [a0, a1, a2]
    map: {u: v, v: w, w: -a0*u - a1*v - a2*w}
    points:
      O: {at: [0, 0, 0]}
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
    maximize: c1*h*x - c2*h^2
    steps: T
    from: [1.2, 0.38, 0.57]
    with: {r: 2.5, a: 0.5, r1: 0.1, b: 0.4, D: 0.1, c: 0.8, f: 0.4, c1: 0.1, c2: 0.1, r2: 0.02}
    unstated: {T: [5, 400], M: [0, 1]}

causes:
  unit-multiplier:
    title: Theorem 2.5 uses "saddle" in a wider sense, and Lemma 2.2 outside its hypothesis
    says: >-
      The points e2 form a line, so each has the multiplier 1, as the paper notes. It calls e2 a saddle where one other
      multiplier is inside the unit circle and one outside, and in that sense the theorem is right. Its proof cites
      Lemma 2.2, which assumes f(1) > 0, but the step is true without it.
    impact: notation
  interior-inequality:
    title: One inequality of Theorem 2.6 has the wrong sign on w1 + w2
    says: >-
      The second inequality of part 2 should be a2 + a0 < 1 + a1, in which w3 has the coefficient
      w1 + w2 - 1 + c - w1*w2. Our copy has -(w1 + w2) there, legibly and three times. S2 is partly garbled, so five
      forms of it are tried, and each lets some unstable points through. The theorem's other inequalities are right, and
      the paper's example is stable as claimed. The published text should be consulted.
    impact: conclusion
  threshold-m2:
    title: The threshold m2 is damaged in our copy, and wrong as it reads
    says: >-
      With g = f*x1/(1 + b*x1), a multiplier of e1 equals -1 at c = (1 - r2 + g)*(1 - r1 - D). In our copy the
      fraction is garbled, but the brackets are legible and put it beside D. Five clauses of Theorem 2.4 then fail,
      though not at the paper's examples. The published text should be consulted.
    impact: copy
  empty-case:
    title: One existence case of the interior point cannot occur
    says: Its first inequality makes b*c exceed b*m*(1 + r2), which contradicts its second.
    impact: notation
  extraction:
    title: Formulas garbled in our copy
    says: These are faults of the text extraction, and nothing is concluded from them about the paper.
    impact: copy
  unstated-values:
    title: The harvest totals depend on values that are not stated
    says: The horizon T and the cap M on the harvest are not given.
    impact: notation

claims:
  # Fixed points
  - id: scaling
    where: Equations (2.1) and (2.2)
    says: A change of variables turns system (2.1) into system (2.2).
    cause: extraction
    not_checkable: The fractions of (2.1) and the definitions of b and f are illegible in our copy.
    expect: not_checkable
  - id: theorem-2-1-1
    where: Theorem 2.1(1)
    says: The origin is fixed for all parameters.
    model: stages
    fixed_point: {point: e0}
    expect: confirmed
  - id: theorem-2-1-2
    where: Theorem 2.1(2)
    says: The predator-free state (r - 1 - h, 0, 0) is fixed.
    model: stages
    fixed_point: {point: e1}
    expect: confirmed
  - id: theorem-2-1-2-exists
    where: Theorem 2.1(2)
    says: The prey at e1 is positive only when r exceeds 1 + h.
    model: stages
    holds: {that: x1 > 0, iff: r > 1 + h}
    expect: confirmed
  - id: theorem-2-1-3
    where: Theorem 2.1(3)
    says: When c = (1 + r2)*(1 + r1 + D), a prey-free state is fixed for every s > 0.
    model: stages
    repaired: The second coordinate is garbled; c*s/m is restored from the juveniles' equation.
    fixed_point: {point: e2}
    expect: reconstructed
  - id: theorem-2-1-3-exists
    where: Theorem 2.1(3)
    says: Such a state is fixed only at that value of c.
    model: stages
    holds: {that: next(z) = z, iff: c = (1 + r2)*(1 + r1 + D), given: x = 0 and z > 0 and next(y) = y}
    expect: confirmed
  - id: theorem-2-1-4
    where: Theorem 2.1(4)
    says: The interior state e3 = (X, Y, Z) is fixed.
    model: stages
    repaired: The denominators of X, Y and Z are garbled, and are restored from the fixed-point equations.
    fixed_point: {point: e3}
    expect: reconstructed
  - id: theorem-2-1-4-first-case
    where: Theorem 2.1(4)
    says: e3 is positive under the first alternative of (i), together with (ii).
    model: stages
    cause: empty-case
    holds:
      that: X > 0 and Y > 0 and Z > 0
      if: c > r2*m + m and b*m*(1 + r2) > f*m + c*b*m and 0 < X < r - h - 1
    correction:
      says: Only the second alternative occurs, and it is also necessary.
      holds:
        that: X > 0 and Y > 0 and Z > 0
        iff: c < r2*m + m and b*m*(1 + r2) < f*m + c*b*m and 0 < X < r - h - 1
        given: b*m*(1 + r2) != f*m + c*b
    expect: vacuous
  - id: theorem-2-1-4-second-case
    where: Theorem 2.1(4)
    says: e3 is positive under the second alternative of (i), together with (ii).
    model: stages
    repaired: The denominators of X, Y and Z are garbled, and are restored from the fixed-point equations.
    holds:
      that: X > 0 and Y > 0 and Z > 0
      if: c < r2*m + m and b*m*(1 + r2) < f*m + c*b*m and 0 < X < r - h - 1
    expect: reconstructed
  - id: theorem-2-1-4-unique
    where: Theorem 2.1(4)
    says: There is no other interior fixed point.
    model: stages
    repaired: The denominators of X, Y and Z are garbled, and are restored from the fixed-point equations.
    holds:
      that: x = X and y = Y and z = Z
      if: next(x) = x and next(y) = y and next(z) = z
      given: x > 0 and y > 0 and z > 0
      point: e3
    expect: reconstructed
  - id: theorem-2-1-4-count
    where: Theorem 2.1(4)
    says: At most one fixed point has all three populations, whatever its garbled coordinates are.
    model: stages
    fixed_points: {at_most: 1, where: x > 0 and y > 0 and z > 0}
    expect: confirmed

  # The Jacobian and the tests for stability
  - id: jacobian-12
    where: After Theorem 2.1
    says: Entry (1, 2) of the Jacobian at a general state.
    model: stages
    identity: {left: "jacobian(1, 2)", right: 0}
    expect: confirmed
  - id: jacobian-21
    where: After Theorem 2.1
    says: Entry (2, 1) of the Jacobian at a general state.
    model: stages
    identity: {left: "jacobian(2, 1)", right: 0}
    expect: confirmed
  - id: jacobian-22
    where: After Theorem 2.1
    says: Entry (2, 2) of the Jacobian at a general state.
    model: stages
    identity: {left: "jacobian(2, 2)", right: -(r1 + D)}
    expect: confirmed
  - id: jacobian-23
    where: After Theorem 2.1
    says: Entry (2, 3) of the Jacobian at a general state.
    model: stages
    identity: {left: "jacobian(2, 3)", right: c}
    expect: confirmed
  - id: jacobian-rest
    where: After Theorem 2.1
    says: The other five entries of the Jacobian at a general state.
    cause: extraction
    not_checkable: >-
      They are illegible in our copy. The same derivatives appear in the adjoint equations (3.3), which are
      checked.
    expect: not_checkable
  - id: equation-2-3
    where: Equation (2.3)
    says: Three inequalities hold exactly when all roots of a cubic lie inside the unit circle.
    model: cubic
    cause: extraction
    damaged: The right side of the first inequality is unclear.
    stability:
      point: O
      is: sink
      iff: abs(a2 + a0) < a1 + a0 and abs(a2 - 3*a0) < 3 - a1 and abs(a0^2 + a1 - a0*a2) < 1
    readings:
      - says: It is 1 + a1, as in the proof of Theorem 2.6.
        stability:
          point: O
          is: sink
          iff: abs(a2 + a0) < 1 + a1 and abs(a2 - 3*a0) < 3 - a1 and abs(a0^2 + a1 - a0*a2) < 1
    expect: reconstructed
  - id: lemma-2-2-1
    where: Lemma 2.2(1)
    says: Given F(1) > 0, both roots lie inside the unit circle exactly when F(-1) > 0 and q < 1.
    model: quadratic
    stability: {point: O, is: sink, iff: 1 - p + q > 0 and q < 1}
    expect: confirmed
  - id: lemma-2-2-2
    where: Lemma 2.2(2)
    says: Given F(1) > 0, the unit circle separates the roots exactly when F(-1) < 0.
    model: quadratic
    stability: {point: O, is: saddle, iff: 1 - p + q < 0}
    expect: confirmed
  - id: lemma-2-2-3
    where: Lemma 2.2(3)
    says: Given F(1) > 0, both roots lie outside the unit circle exactly when F(-1) > 0 and q > 1.
    model: quadratic
    stability: {point: O, is: source, iff: 1 - p + q > 0 and q > 1}
    expect: confirmed
  - id: lemma-2-2-4
    where: Lemma 2.2(4)
    says: >-
      Given F(1) > 0, one root is -1 and the other is off the unit circle exactly when F(-1) = 0 and p is
      neither 0 nor 2. The roots multiply to q, so beside -1 the other is -q.
    model: quadratic
    holds: {that: (-1)^2 + p*(-1) + q = 0 and abs(-q) != 1, iff: 1 - p + q = 0 and p != 0 and p != 2}
    expect: confirmed

  # The origin
  - id: theorem-2-3-1
    where: Theorem 2.3(1)
    says: The origin is a sink when c lies above k3 and below k1 and k2, and r is below 1 + h.
    model: stages
    stability: {point: e0, is: sink, if: "k3 < c < min(k1, k2) and r < 1 + h"}
    expect: confirmed
  - id: theorem-2-3-2
    where: Theorem 2.3(2)
    says: The origin is a source when c is below all three thresholds and r is above 1 + h.
    model: stages
    stability: {point: e0, is: source, if: "c < min(k1, min(k2, k3)) and r > 1 + h"}
    expect: confirmed
  - id: theorem-2-3-3-i
    where: Theorem 2.3(3)(i)
    says: The origin is a saddle when c is as for a sink and r is above 1 + h.
    model: stages
    stability: {point: e0, is: saddle, if: "k3 < c < min(k1, k2) and r > 1 + h"}
    expect: confirmed
  - id: theorem-2-3-3-ii
    where: Theorem 2.3(3)(ii)
    says: The origin is a saddle when c lies between k2 and k1 and r is below 1 + h.
    model: stages
    stability: {point: e0, is: saddle, if: k2 < c < k1 and r < 1 + h}
    expect: confirmed
  - id: theorem-2-3-4-i
    where: Theorem 2.3(4)(i)
    says: The origin is non-hyperbolic at r = 1 + h.
    model: stages
    stability: {point: e0, is: non_hyperbolic, if: r = 1 + h}
    expect: confirmed
  - id: theorem-2-3-4-ii
    where: Theorem 2.3(4)(ii)
    says: The origin is non-hyperbolic at c = k2.
    model: stages
    stability: {point: e0, is: non_hyperbolic, if: c = k2 and r1 + D + r2 != 2}
    expect: confirmed
  - id: jacobian-e0-row-1
    where: Proof of Theorem 2.3
    says: Row 1 of the Jacobian at e0.
    model: stages
    holds: {that: "jacobian(e0, 1, 1) = r - h and jacobian(e0, 1, 2) = 0 and jacobian(e0, 1, 3) = 0"}
    expect: confirmed
  - id: jacobian-e0-row-2
    where: Proof of Theorem 2.3
    says: Row 2 of the Jacobian at e0.
    model: stages
    holds: {that: "jacobian(e0, 2, 1) = 0 and jacobian(e0, 2, 2) = -(r1 + D) and jacobian(e0, 2, 3) = c"}
    expect: confirmed
  - id: jacobian-e0-row-3
    where: Proof of Theorem 2.3
    says: Row 3 of the Jacobian at e0.
    model: stages
    holds: {that: "jacobian(e0, 3, 1) = 0 and jacobian(e0, 3, 2) = 1 and jacobian(e0, 3, 3) = -r2"}
    expect: confirmed
  - id: characteristic-e0
    where: Proof of Theorem 2.3
    says: The characteristic polynomial at e0 is a linear factor times a quadratic f, with these p and q.
    model: stages
    identity:
      left: -(lambda^3 + charpoly(e0, 2)*lambda^2 + charpoly(e0, 1)*lambda + charpoly(e0, 0))
      right: (r - h - lambda)*(lambda^2 + (r1 + D + r2)*lambda + (r1*r2 + D*r2 - c))
      names: [lambda]
    expect: confirmed
  - id: proof-2-3-f-plus
    where: Proof of Theorem 2.3
    says: f(1) is positive exactly for c below k1.
    model: stages
    holds: {that: 1 + (r1 + D + r2) + (r1*r2 + D*r2 - c) > 0, iff: k1 > c}
    expect: confirmed
  - id: proof-2-3-f-minus
    where: Proof of Theorem 2.3
    says: A second value of f is positive exactly for c below k2.
    model: stages
    cause: extraction
    damaged: f(1) appears twice in one sentence; a minus sign may be lost.
    holds: {that: 1 + (r1 + D + r2) + (r1*r2 + D*r2 - c) > 0, iff: k2 > c}
    readings:
      - says: The second is f(-1), as in the proof of Theorem 2.4.
        holds: {that: 1 - (r1 + D + r2) + (r1*r2 + D*r2 - c) > 0, iff: k2 > c}
    expect: reconstructed
  - id: proof-2-3-q
    where: Proof of Theorem 2.3
    says: q is below 1 exactly for c above k3.
    model: stages
    holds: {that: r1*r2 + D*r2 - c < 1, iff: k3 < c}
    expect: confirmed
  - id: proof-2-3-third
    where: Proof of Theorem 2.3
    says: The third multiplier is inside the unit circle exactly for r below 1 + h.
    model: stages
    holds: {that: abs(r - h) < 1, iff: r < 1 + h}
    expect: confirmed
  - id: e0-sink
    where: Beside Theorem 2.3
    says: Exactly when e0 is a sink.
    model: stages
    supplement: true
    stability: {point: e0, is: sink, iff: r < 1 + h and k3 < c < k2}
    expect: confirmed
  - id: e0-source
    where: Beside Theorem 2.3
    says: Exactly when e0 is a source.
    model: stages
    supplement: true
    stability: {point: e0, is: source, iff: "r > 1 + h and (c > k1 or c < min(k2, k3))"}
    expect: confirmed
  - id: e0-saddle
    where: Beside Theorem 2.3
    says: Exactly when e0 is a saddle.
    model: stages
    supplement: true
    stability:
      point: e0
      is: saddle
      iff: >-
        (r != 1 + h and k2 < c < k1) or (r > 1 + h and k3 < c < k2) or (r < 1 + h and (c > k1
        or c < min(k2, k3)))
    expect: confirmed
  - id: e0-non-hyperbolic
    where: Beside Theorem 2.3
    says: Exactly when e0 is non-hyperbolic.
    model: stages
    supplement: true
    stability: {point: e0, is: non_hyperbolic, iff: r = 1 + h or c = k1 or c = k2}
    expect: confirmed

  # The predator-free point
  - id: theorem-2-4-1
    where: Theorem 2.4(1)
    says: e1 is a sink when c lies above m3 and below m1 and m2, and r is below 3 + h.
    model: stages
    cause: threshold-m2
    damaged: The fraction in m2 is garbled. The brackets around it are legible, but the extraction may have moved it.
    stability: {point: e1, is: sink, if: "m3 < c < min(m1, m2) and 1 + h < r < 3 + h"}
    readings:
      - says: m2 is (1 - r2 + g)*(1 - r1 - D).
        stability: {point: e1, is: sink, if: "m3 < c < min(m1, m2_c) and 1 + h < r < 3 + h"}
    expect: reconstructed
  - id: theorem-2-4-2
    where: Theorem 2.4(2)
    says: e1 is a source when c is below all three thresholds and r is outside [1 + h, 3 + h]. Where e1 exists, only r > 3 + h occurs.
    model: stages
    cause: threshold-m2
    damaged: The fraction in m2 is garbled. The brackets around it are legible, but the extraction may have moved it.
    stability: {point: e1, is: source, if: "c < min(m1, min(m2, m3)) and (r < 1 + h or r > 3 + h)"}
    readings:
      - says: m2 is (1 - r2 + g)*(1 - r1 - D).
        stability: {point: e1, is: source, if: "c < min(m1, min(m2_c, m3)) and (r < 1 + h or r > 3 + h)"}
    expect: reconstructed
  - id: theorem-2-4-3-i
    where: Theorem 2.4(3)(i)
    says: e1 is a saddle when c is as for a sink and r is outside [1 + h, 3 + h]. Where e1 exists, only r > 3 + h occurs.
    model: stages
    cause: threshold-m2
    damaged: The fraction in m2 is garbled. The brackets around it are legible, but the extraction may have moved it.
    stability: {point: e1, is: saddle, if: "m3 < c < min(m1, m2) and (r < 1 + h or r > 3 + h)"}
    readings:
      - says: m2 is (1 - r2 + g)*(1 - r1 - D).
        stability: {point: e1, is: saddle, if: "m3 < c < min(m1, m2_c) and (r < 1 + h or r > 3 + h)"}
    expect: reconstructed
  - id: theorem-2-4-3-ii
    where: Theorem 2.4(3)(ii)
    says: e1 is a saddle when c lies between m2 and m1 and r is below 3 + h.
    model: stages
    cause: threshold-m2
    damaged: The fraction in m2 is garbled. The brackets around it are legible, but the extraction may have moved it.
    stability: {point: e1, is: saddle, if: m2 < c < m1 and 1 + h < r < 3 + h}
    readings:
      - says: m2 is (1 - r2 + g)*(1 - r1 - D).
        stability: {point: e1, is: saddle, if: m2_c < c < m1 and 1 + h < r < 3 + h}
    expect: reconstructed
  - id: theorem-2-4-4-i
    where: Theorem 2.4(4)(i)
    says: e1 is non-hyperbolic at r = 3 + h, and at r = 1 + h, where it merges with the origin.
    model: stages
    stability: {point: e1, is: non_hyperbolic, if: r = 1 + h or r = 3 + h}
    expect: confirmed
  - id: theorem-2-4-4-ii
    where: Theorem 2.4(4)(ii)
    says: e1 is non-hyperbolic at c = m2.
    model: stages
    cause: threshold-m2
    damaged: The fraction in m2 is garbled. The brackets around it are legible, but the extraction may have moved it.
    stability: {point: e1, is: non_hyperbolic, if: c = m2 and r1 + D + r2 != 2}
    readings:
      - says: m2 is (1 - r2 + g)*(1 - r1 - D).
        stability: {point: e1, is: non_hyperbolic, if: c = m2_c and r1 + D + r2 != 2}
    expect: reconstructed
  - id: jacobian-e1-row-1
    where: Proof of Theorem 2.4
    says: Row 1 of the Jacobian at e1.
    model: stages
    repaired: The denominator of the last entry is restored.
    holds:
      that: >-
        jacobian(e1, 1, 1) = 2 - r + h and jacobian(e1, 1, 2) = 0 and jacobian(e1, 1, 3) = -a*x1/(1 + b*x1)
    expect: reconstructed
  - id: jacobian-e1-row-2
    where: Proof of Theorem 2.4
    says: Row 2 of the Jacobian at e1.
    model: stages
    holds: {that: "jacobian(e1, 2, 1) = 0 and jacobian(e1, 2, 2) = -(r1 + D) and jacobian(e1, 2, 3) = c"}
    expect: confirmed
  - id: jacobian-e1-row-3
    where: Proof of Theorem 2.4
    says: Row 3 of the Jacobian at e1.
    model: stages
    repaired: The fraction in the last entry is restored.
    holds: {that: "jacobian(e1, 3, 1) = 0 and jacobian(e1, 3, 2) = 1 and jacobian(e1, 3, 3) = -r2 + g"}
    expect: reconstructed
  - id: characteristic-e1
    where: Proof of Theorem 2.4
    says: The characteristic polynomial at e1 is a linear factor times a quadratic f, with these p and q.
    model: stages
    repaired: The fractions are garbled; each is read as a multiple of g = f*x1/(1 + b*x1).
    identity:
      left: -(lambda^3 + charpoly(e1, 2)*lambda^2 + charpoly(e1, 1)*lambda + charpoly(e1, 0))
      right: (2 - r + h - lambda)*(lambda^2 + (r1 + D + r2 - g)*lambda + (r1*r2 + D*r2 - r1*g - D*g - c))
      names: [lambda]
    expect: reconstructed
  - id: proof-2-4-f-plus
    where: Proof of Theorem 2.4
    says: f(1) is positive exactly for c below m1.
    model: stages
    repaired: The fractions are garbled; each is read as a multiple of g = f*x1/(1 + b*x1).
    holds: {that: 1 + (r1 + D + r2 - g) + (r1*r2 + D*r2 - r1*g - D*g - c) > 0, iff: m1 > c, point: e1}
    expect: reconstructed
  - id: proof-2-4-f-minus
    where: Proof of Theorem 2.4
    says: f(-1) is positive exactly for c below m2.
    model: stages
    cause: threshold-m2
    damaged: The fraction in m2 is garbled. The brackets around it are legible, but the extraction may have moved it.
    holds: {that: 1 - (r1 + D + r2 - g) + (r1*r2 + D*r2 - r1*g - D*g - c) > 0, iff: m2 > c, point: e1}
    readings:
      - says: m2 is (1 - r2 + g)*(1 - r1 - D).
        holds: {that: 1 - (r1 + D + r2 - g) + (r1*r2 + D*r2 - r1*g - D*g - c) > 0, iff: m2_c > c, point: e1}
    expect: reconstructed
  - id: proof-2-4-q
    where: Proof of Theorem 2.4
    says: q is below 1 exactly for c above m3.
    model: stages
    repaired: The fractions are garbled; each is read as a multiple of g = f*x1/(1 + b*x1).
    holds: {that: r1*r2 + D*r2 - r1*g - D*g - c < 1, iff: m3 < c, point: e1}
    expect: reconstructed
  - id: e1-sink
    where: Beside Theorem 2.4
    says: Exactly when e1 is a sink.
    model: stages
    supplement: true
    stability: {point: e1, is: sink, iff: "r < 3 + h and m3 < c < min(m1, m2_c)"}
    expect: confirmed
  - id: e1-source
    where: Beside Theorem 2.4
    says: Exactly when e1 is a source.
    model: stages
    supplement: true
    stability: {point: e1, is: source, iff: "r > 3 + h and (c < min(m1, min(m2_c, m3)) or c > max(m1, m2_c))"}
    expect: confirmed
  - id: e1-saddle
    where: Beside Theorem 2.4
    says: Exactly when e1 is a saddle.
    model: stages
    supplement: true
    stability:
      point: e1
      is: saddle
      iff: >-
        (r != 3 + h and min(m1, m2_c) < c < max(m1, m2_c)) or (r > 3 + h and m3 < c < min(m1, m2_c))
        or (r < 3 + h and (c < min(m1, min(m2_c, m3)) or c > max(m1, m2_c)))
    expect: confirmed
  - id: e1-non-hyperbolic
    where: Beside Theorem 2.4
    says: Exactly when e1 is non-hyperbolic.
    model: stages
    supplement: true
    stability: {point: e1, is: non_hyperbolic, iff: r = 3 + h or c = m1 or c = m2_c}
    expect: confirmed

  # The prey-free points
  - id: theorem-2-5-1
    where: Theorem 2.5(1)
    says: e2 is never a sink.
    model: stages
    stability: {point: e2, is_not: sink}
    expect: confirmed
  - id: theorem-2-5-2
    where: Theorem 2.5(2)
    says: e2 is a saddle when r is within 1 of a*s + h.
    model: stages
    cause: unit-multiplier
    stability: {point: e2, is: saddle, if: a*s + h - 1 < r < 1 + a*s + h}
    readings:
      - says: A saddle has a multiplier inside the unit circle and one outside, as the paper's proof uses the word.
        holds:
          that: >-
            abs(jacobian(e2, 1, 1)) < 1
            and abs(jacobian(e2, 2, 2)*jacobian(e2, 3, 3) - jacobian(e2, 2, 3)*jacobian(e2, 3, 2)) > 1
          if: a*s + h - 1 < r < 1 + a*s + h
    expect: reconstructed
  - id: theorem-2-5-3
    where: Theorem 2.5(3)
    says: e2 is non-hyperbolic when r and a*s + h differ by 1.
    model: stages
    stability: {point: e2, is: non_hyperbolic, if: r = a*s + h - 1 or r = 1 + a*s + h}
    expect: confirmed
  - id: jacobian-e2-row-1
    where: Proof of Theorem 2.5
    says: Row 1 of the Jacobian at e2.
    model: stages
    holds: {that: "jacobian(e2, 1, 1) = r - a*s - h and jacobian(e2, 1, 2) = 0 and jacobian(e2, 1, 3) = 0"}
    expect: confirmed
  - id: jacobian-e2-row-2
    where: Proof of Theorem 2.5
    says: Row 2 of the Jacobian at e2.
    model: stages
    holds:
      that: >-
        jacobian(e2, 2, 1) = 0 and jacobian(e2, 2, 2) = -(r1 + D)
        and jacobian(e2, 2, 3) = (1 + r2)*(1 + r1 + D)
    expect: confirmed
  - id: jacobian-e2-row-3
    where: Proof of Theorem 2.5
    says: Row 3 of the Jacobian at e2.
    model: stages
    holds: {that: "jacobian(e2, 3, 1) = f*s and jacobian(e2, 3, 2) = 1 and jacobian(e2, 3, 3) = -r2"}
    expect: confirmed
  - id: characteristic-e2
    where: Proof of Theorem 2.5
    says: The characteristic polynomial at e2 is a linear factor times a quadratic f, with these p and q.
    model: stages
    identity:
      left: -(lambda^3 + charpoly(e2, 2)*lambda^2 + charpoly(e2, 1)*lambda + charpoly(e2, 0))
      right: (r - a*s - h - lambda)*(lambda^2 + (r1 + D + r2)*lambda + (r1*r2 + D*r2 - (1 + r2)*(1 + r1 + D)))
      names: [lambda]
    expect: confirmed
  - id: proof-2-5-f-plus
    where: Proof of Theorem 2.5
    says: f(1) is always zero.
    model: stages
    identity: {left: 1 + (r1 + D + r2) + (r1*r2 + D*r2 - (1 + r2)*(1 + r1 + D)), right: 0}
    expect: confirmed
  - id: proof-2-5-lemma
    where: Proof of Theorem 2.5
    says: Lemma 2.2, which assumes f(1) > 0, applies to the quadratic factor at e2.
    model: stages
    cause: unit-multiplier
    holds: {that: 1 + (r1 + D + r2) + (r1*r2 + D*r2 - (1 + r2)*(1 + r1 + D)) > 0}
    correction:
      says: No lemma is needed. One root is 1, so the other is q, which is below -1.
      holds: {that: r1*r2 + D*r2 - (1 + r2)*(1 + r1 + D) < -1}
    expect: refuted
  - id: proof-2-5-outside
    where: Proof of Theorem 2.5
    says: f has a root outside the unit circle. One root is 1, so the other is q.
    model: stages
    holds: {that: abs(r1*r2 + D*r2 - (1 + r2)*(1 + r1 + D)) > 1}
    expect: confirmed
  - id: e2-non-hyperbolic
    where: Beside Theorem 2.5
    says: e2 is non-hyperbolic for all parameters.
    model: stages
    supplement: true
    stability: {point: e2, is: non_hyperbolic}
    expect: confirmed
  - id: e2-source
    where: Beside Theorem 2.5
    says: e2 is never a source.
    model: stages
    supplement: true
    stability: {point: e2, is_not: source}
    expect: confirmed
  - id: e2-saddle
    where: Beside Theorem 2.5
    says: e2 is never a saddle.
    model: stages
    supplement: true
    stability: {point: e2, is_not: saddle}
    expect: confirmed

  # The interior point
  - id: theorem-2-6
    where: Theorem 2.6
    says: e3 is locally stable under five inequalities. U1, U2 and W name their printed parts.
    model: stages
    cause: interior-inequality
    damaged: >-
      The fractions are garbled, and are read as multiples of A and B. N1 - N2 is illegible, and is taken as
      a0^2 + a1 - a0*a2, as the proof says it is.
    stability:
      point: e3
      is: sink
      if: U1 < 0 and U2 < 0 and S1 - W < 0 and W - S2 < 0 and a0^2 + a1 - a0*a2 < 1
    readings:
      - says: S2 ends in -B, as it seems to in the proof.
        stability:
          point: e3
          is: sink
          if: U1 < 0 and U2 < 0 and S1 - W < 0 and W - S2_p < 0 and a0^2 + a1 - a0*a2 < 1
      - says: S2 is what the derivation gives, whatever our copy shows.
        stability:
          point: e3
          is: sink
          if: U1 < 0 and U2 < 0 and S1 - W < 0 and W - S2_c < 0 and a0^2 + a1 - a0*a2 < 1
      - says: Only the last term of S2 is as the derivation gives it.
        stability:
          point: e3
          is: sink
          if: U1 < 0 and U2 < 0 and S1 - W < 0 and W - S2_u < 0 and a0^2 + a1 - a0*a2 < 1
      - says: Only the first term of S2 is as the derivation gives it.
        stability:
          point: e3
          is: sink
          if: U1 < 0 and U2 < 0 and S1 - W < 0 and W - S2_v < 0 and a0^2 + a1 - a0*a2 < 1
    correction:
      says: Use the inequalities that the proof aims at, in the coefficients of the characteristic polynomial.
      stability:
        point: e3
        is: sink
        if: >-
          abs(charpoly(e3, 2) + charpoly(e3, 0)) < 1 + charpoly(e3, 1)
          and abs(charpoly(e3, 2) - 3*charpoly(e3, 0)) < 3 - charpoly(e3, 1)
          and charpoly(e3, 0)^2 + charpoly(e3, 1) - charpoly(e3, 0)*charpoly(e3, 2) < 1
    expect: refuted
  - id: theorem-2-6-1
    where: Theorem 2.6(1) and its proof
    says: The inequalities in M1 and M2 are the two halves of (2.3)(2).
    model: stages
    repaired: The fractions in M1 and M2 are garbled, and are read as multiples of A and B.
    holds: {that: U1 = -3 + a1 - (a2 - 3*a0) and U2 = a2 - 3*a0 - (3 - a1), point: e3}
    expect: reconstructed
  - id: theorem-2-6-2-first
    where: Theorem 2.6(2) and its proof
    says: The inequality in S1 is the lower half of (2.3)(1).
    model: stages
    repaired: The fractions in S1 are garbled, and are read as multiples of A and B.
    holds: {that: S1 - W = -1 - a1 - (a2 + a0), point: e3}
    expect: reconstructed
  - id: theorem-2-6-2
    where: Theorem 2.6(2) and its proof
    says: The inequality in S2 gives the upper half of (2.3)(1).
    model: stages
    cause: interior-inequality
    damaged: The fractions in S2 are garbled. The coefficient of w3 is legible.
    holds: {that: a2 + a0 < 1 + a1, if: W - S2 < 0, point: e3}
    readings:
      - says: S2 ends in -B, as it seems to in the proof.
        holds: {that: a2 + a0 < 1 + a1, if: W - S2_p < 0, point: e3}
      - says: S2 is what the derivation gives, whatever our copy shows.
        holds: {that: a2 + a0 < 1 + a1, if: W - S2_c < 0, point: e3}
    correction:
      says: With the other sign on w1 + w2, and this S2, the inequality is exactly that half.
      holds: {that: (w1 + w2 - 1 + c - w2*w1)*w3 - S2_c = a2 + a0 - (1 + a1), point: e3}
    expect: refuted
  - id: theorem-2-6-3
    where: Theorem 2.6(3) and its proof
    says: N1 is a0^2 + a1, and N2 is a0*a2.
    cause: extraction
    not_checkable: The definitions of N1 and N2 are illegible in our copy.
    expect: not_checkable
  - id: jacobian-e3-row-1
    where: Proof of Theorem 2.6
    says: Row 1 of the Jacobian at e3.
    model: stages
    repaired: The powers of k in the denominators are garbled, and are restored from the map.
    holds:
      that: >-
        jacobian(e3, 1, 1) = r - 2*X - a*Z/k^2 - h and jacobian(e3, 1, 2) = 0
        and jacobian(e3, 1, 3) = -a*X/k
    expect: reconstructed
  - id: jacobian-e3-row-2
    where: Proof of Theorem 2.6
    says: Row 2 of the Jacobian at e3.
    model: stages
    holds: {that: "jacobian(e3, 2, 1) = 0 and jacobian(e3, 2, 2) = -(r1 + D) and jacobian(e3, 2, 3) = c"}
    expect: confirmed
  - id: jacobian-e3-row-3
    where: Proof of Theorem 2.6
    says: Row 3 of the Jacobian at e3.
    model: stages
    repaired: The powers of k in the denominators are garbled, and are restored from the map.
    holds:
      that: jacobian(e3, 3, 1) = f*Z/k^2 and jacobian(e3, 3, 2) = 1 and jacobian(e3, 3, 3) = -r2 + f*X/k
    expect: reconstructed
  - id: a2-e3
    where: Proof of Theorem 2.6
    says: The coefficient a2 of the characteristic polynomial at e3.
    model: stages
    repaired: The powers of k in the denominators are garbled, and are restored from the map.
    identity: {left: "charpoly(e3, 2)", right: w1 + w2 - w3 + a*Z/k^2}
    expect: reconstructed
  - id: a1-e3
    where: Proof of Theorem 2.6
    says: The coefficient a1 of the characteristic polynomial at e3.
    model: stages
    repaired: The powers of k in the denominators are garbled, and are restored from the map.
    identity: {left: "charpoly(e3, 1)", right: w2*w1 - (w1 + w2)*w3 + a*Z*(w1 + w2)/k^2 - c + a*X*f*Z/k^3}
    expect: reconstructed
  - id: a0-e3
    where: Proof of Theorem 2.6
    says: The coefficient a0 of the characteristic polynomial at e3.
    model: stages
    repaired: The powers of k in the denominators are garbled, and are restored from the map.
    identity: {left: "charpoly(e3, 0)", right: c*w3 - w1*w2*w3 + a*Z*w1*w2/k^2 - c*a*Z/k^2 + a*X*f*Z*w2/k^3}
    expect: reconstructed
  - id: e3-f-plus
    where: Beside Theorem 2.6
    says: >-
      F(1) is positive at every interior point, so no multiplier is 1 and the first half of (2.3)(1) always
      holds.
    model: stages
    supplement: true
    identity: {left: "1 + charpoly(e3, 2) + charpoly(e3, 1) + charpoly(e3, 0)", right: a*f*m*X*Z/k^3}
    expect: confirmed
  - id: e3-sink
    where: Beside Theorem 2.6
    says: Exactly when e3 is a sink.
    model: stages
    supplement: true
    stability:
      point: e3
      is: sink
      iff: >-
        charpoly(e3, 2) + charpoly(e3, 0) < 1 + charpoly(e3, 1)
        and abs(charpoly(e3, 1) - charpoly(e3, 0)*charpoly(e3, 2)) < 1 - charpoly(e3, 0)^2
    expect: confirmed
  - id: e3-source
    where: Beside Theorem 2.6
    says: Exactly when e3 is a source.
    model: stages
    supplement: true
    stability:
      point: e3
      is: source
      iff: >-
        charpoly(e3, 2) + charpoly(e3, 0) > 1 + charpoly(e3, 1) and charpoly(e3, 0) > 1
        and abs(charpoly(e3, 1) - charpoly(e3, 0)*charpoly(e3, 2)) < charpoly(e3, 0)^2 - 1
    expect: confirmed
  - id: e3-saddle
    where: Beside Theorem 2.6
    says: Exactly when e3 is a saddle.
    model: stages
    supplement: true
    stability:
      point: e3
      is: saddle
      iff: >-
        not (charpoly(e3, 2) + charpoly(e3, 0) < 1 + charpoly(e3, 1)
        and abs(charpoly(e3, 1) - charpoly(e3, 0)*charpoly(e3, 2)) < 1 - charpoly(e3, 0)^2)
        and not (charpoly(e3, 2) + charpoly(e3, 0) > 1 + charpoly(e3, 1) and charpoly(e3, 0) > 1
        and abs(charpoly(e3, 1) - charpoly(e3, 0)*charpoly(e3, 2)) < charpoly(e3, 0)^2 - 1)
        and not (charpoly(e3, 2) + charpoly(e3, 0) = 1 + charpoly(e3, 1)
        or (charpoly(e3, 1) - charpoly(e3, 0)*charpoly(e3, 2) = 1 - charpoly(e3, 0)^2
        and abs(charpoly(e3, 2) - charpoly(e3, 0)) < 2))
    expect: confirmed
  - id: e3-non-hyperbolic
    where: Beside Theorem 2.6
    says: Exactly when e3 is non-hyperbolic.
    model: stages
    supplement: true
    stability:
      point: e3
      is: non_hyperbolic
      iff: >-
        charpoly(e3, 2) + charpoly(e3, 0) = 1 + charpoly(e3, 1)
        or (charpoly(e3, 1) - charpoly(e3, 0)*charpoly(e3, 2) = 1 - charpoly(e3, 0)^2
        and abs(charpoly(e3, 2) - charpoly(e3, 0)) < 2)
    expect: confirmed

  # Optimal harvesting
  - id: hamiltonian
    where: Section 3
    says: The Hamiltonian of the harvesting problem.
    repaired: Both fractions are garbled, and are taken from system (3.1).
    hamiltonian:
      problem: harvest
      costates: [lambda, mu, V]
      printed: >-
        c1*h*x - c2*h^2 + lambda*(x*(r - x) - a*x*z/(1 + b*x) - h*x) + mu*(c*z - (r1 + D)*y) + V*(y - r2*z +
        f*x*z/(1 + b*x))
    expect: reconstructed
  - id: adjoint-x
    where: Equation (3.3)
    says: The adjoint equation of the prey.
    adjoint:
      problem: harvest
      costates: [lambda, mu, V]
      of: x
      printed: c1*h + lambda*((r - 2*x) - a*z/(1 + b*x)^2 - h) + V*(f*z/(1 + b*x)^2)
    expect: confirmed
  - id: adjoint-y
    where: Equation (3.3)
    says: The adjoint equation of the juvenile predators.
    adjoint: {problem: harvest, costates: [lambda, mu, V], of: y, printed: -(r1 + D)*mu + V}
    expect: confirmed
  - id: adjoint-z
    where: Equation (3.3)
    says: The adjoint equation of the adult predators.
    adjoint:
      problem: harvest
      costates: [lambda, mu, V]
      of: z
      printed: lambda*(-a*x/(1 + b*x)) + c*mu + V*(-r2 + f*x/(1 + b*x))
    expect: confirmed
  - id: transversality-x
    where: After (3.3)
    says: The prey's costate ends at zero.
    adjoint: {problem: harvest, costates: [lambda, mu, V], of: x, terminal: true, printed: 0}
    expect: confirmed
  - id: transversality-y
    where: After (3.3)
    says: The juveniles' costate ends at zero.
    adjoint: {problem: harvest, costates: [lambda, mu, V], of: y, terminal: true, printed: 0}
    expect: confirmed
  - id: transversality-z
    where: After (3.3)
    says: The adults' costate ends at zero.
    adjoint: {problem: harvest, costates: [lambda, mu, V], of: z, terminal: true, printed: 0}
    expect: confirmed
  - id: optimality
    where: After (3.3)
    says: The derivative of the Hamiltonian in the harvest.
    adjoint: {problem: harvest, costates: [lambda, mu, V], of: h, printed: c1*x - 2*c2*h - lambda*x}
    expect: confirmed
  - id: control-law
    where: Equation (3.4)
    says: The optimal harvest is the stationary value, held between 0 and M.
    control_law:
      problem: harvest
      costates: [lambda, mu, V]
      printed: max(min((c1 - lambda)*x/(2*c2), M), 0)
    expect: confirmed

  # Numerical results
  - id: example-1-applies
    where: Section 4
    says: The first example meets the sink condition of Theorem 2.3.
    applies:
      claim: theorem-2-3-1
      with: {r: 0.9, a: 0.4, r1: 0.01, h: 0.02, b: 0.5, D: 0.005, f: 0.3, c: 0.8, r2: 0.01}
    expect: confirmed
  - id: example-1-orbit
    where: Section 4, Figure 1
    says: In the first example the orbit of (0.1, 0.1, 0.1) tends to the origin.
    model: stages
    attractor:
      with: {r: 0.9, a: 0.4, r1: 0.01, h: 0.02, b: 0.5, D: 0.005, f: 0.3, c: 0.8, r2: 0.01}
      from: [0.1, 0.1, 0.1]
      point: e0
    expect: confirmed
  - id: example-1-birth-rate
    where: Section 4 and after (2.2)
    says: >-
      The first example has D = 0.005, e = 0.1 and c = 0.8, and c is defined as D*e. That fails in all four
      parameter sets. Only c enters the model, so no result depends on it.
    model: stages
    cause: extraction
    damaged: >-
      The symbol for the birth rate is garbled in (2.1). The sentence that names it e, and c = D*e, are legible, so
      this may well be a slip of the paper.
    value: {of: D*0.1, with: {D: 0.005}, printed: 0.8}
    expect: not_checkable
  - id: example-2-applies
    where: Section 4
    says: The second example meets the sink condition of Theorem 2.4.
    applies:
      claim: theorem-2-4-1
      with: {r: 1.5, a: 0.45, r1: 0.02, h: 0.02, b: 0.5, D: 0.1, c: 0.5, f: 0.3, r2: 0.02}
    expect: confirmed
  - id: example-2-orbit
    where: Section 4, Figure 2
    says: In the second example the orbit of (0.4, 0.2, 0.2) tends to e1.
    model: stages
    attractor:
      with: {r: 1.5, a: 0.45, r1: 0.02, h: 0.02, b: 0.5, D: 0.1, c: 0.5, f: 0.3, r2: 0.02}
      from: [0.4, 0.2, 0.2]
      point: e1
    expect: confirmed
  - id: example-3-applies
    where: Section 4
    says: The third example meets the conditions of Theorem 2.6.
    cause: interior-inequality
    applies:
      claim: theorem-2-6
      with: {r: 2.5, a: 0.5, r1: 0.1, h: 0.1, b: 0.45, D: 0.1, c: 0.8, f: 0.45, r2: 0.02}
    expect: reconstructed
  - id: example-3-sink
    where: Section 4
    says: In the third example e3 is locally stable.
    model: stages
    stability:
      point: e3
      is: sink
      with: {r: 2.5, a: 0.5, r1: 0.1, h: 0.1, b: 0.45, D: 0.1, c: 0.8, f: 0.45, r2: 0.02}
    expect: confirmed
  - id: example-3-orbit
    where: Section 4, Figures 3 and 4
    says: In the third example the orbit of (0.8743, 2.4569, 3.96853) tends to e3.
    model: stages
    attractor:
      with: {r: 2.5, a: 0.5, r1: 0.1, h: 0.1, b: 0.45, D: 0.1, c: 0.8, f: 0.45, r2: 0.02}
      from: [0.8743, 2.4569, 3.96853]
      point: e3
    expect: confirmed
  - id: optimal-harvest
    where: Section 4
    says: The optimal harvest earns J = 2.0468.
    cause: unstated-values
    headline: true
    objective: {problem: harvest, control: optimal, printed: 2.0468}
    expect: undecided
  - id: constant-harvest-1
    where: Section 4
    says: The constant harvest 0.35 earns J = 2.0360.
    cause: unstated-values
    objective: {problem: harvest, control: 0.35, printed: 2.0360}
    expect: reconstructed
  - id: constant-harvest-2
    where: Section 4
    says: The constant harvest 0.36 earns J = 2.0417.
    cause: unstated-values
    objective: {problem: harvest, control: 0.36, printed: 2.0417}
    expect: reconstructed
  - id: constant-harvest-3
    where: Section 4
    says: The constant harvest 0.37 earns J = 2.0443.
    cause: unstated-values
    objective: {problem: harvest, control: 0.37, printed: 2.0443}
    expect: reconstructed
  - id: constant-harvest-4
    where: Section 4
    says: The constant harvest 0.38 earns J = 2.0438.
    cause: unstated-values
    objective: {problem: harvest, control: 0.38, printed: 2.0438}
    expect: reconstructed
  - id: constant-is-not-optimal
    where: Section 5
    says: No constant harvest earns the optimal gain. This is checked on the paper's example.
    best_constant: {problem: harvest, is_optimal: false}
    expect: reconstructed
  - id: no-collapse
    where: Section 5
    says: The optimal policy keeps the population far from collapse.
    ours: We take the population to be the harvested prey, and collapse to be a fall below a quarter of its start.
    optimal_path: {problem: harvest, min: x, above: 0.3}
    expect: reconstructed
  - id: predators-dwindle
    where: Section 5
    says: The remark does not extend to the predators. Under the optimal policy the adults fall below a tenth of their start.
    supplement: true
    optimal_path: {problem: harvest, min: z, below: 0.057}
    expect: reconstructed

figures:
  - id: figure-1
    where: Figure 1
    caption: The orbit of (0.1, 0.1, 0.1) approaches the origin, seen in the plane of prey and juveniles.
    model: stages
    phase_portrait:
      with: {r: 0.9, a: 0.4, r1: 0.01, h: 0.02, b: 0.5, D: 0.005, f: 0.3, c: 0.8, r2: 0.01}
      from: [0.1, 0.1, 0.1]
      steps: 150
      show: [x, y]
  - id: figure-2
    where: Figure 2
    caption: The orbit of (0.4, 0.2, 0.2) approaches e1, seen in the plane of prey and juveniles.
    model: stages
    phase_portrait:
      with: {r: 1.5, a: 0.45, r1: 0.02, h: 0.02, b: 0.5, D: 0.1, c: 0.5, f: 0.3, r2: 0.02}
      from: [0.4, 0.2, 0.2]
      steps: 150
      show: [x, y]
  - id: figure-3
    where: Figure 3
    caption: The orbit of (0.8743, 2.4569, 3.96853) approaches e3, seen in the plane of prey and juveniles.
    model: stages
    phase_portrait:
      with: {r: 2.5, a: 0.5, r1: 0.1, h: 0.1, b: 0.45, D: 0.1, c: 0.8, f: 0.45, r2: 0.02}
      from: [0.8743, 2.4569, 3.96853]
      steps: 300
      show: [x, y]
  - id: figure-4
    where: Figure 4
    caption: The three populations along the orbit of Figure 3.
    model: stages
    time_series:
      with: {r: 2.5, a: 0.5, r1: 0.1, h: 0.1, b: 0.45, D: 0.1, c: 0.8, f: 0.45, r2: 0.02}
      from: [0.8743, 2.4569, 3.96853]
      steps: 150
      show: [x, y, z]
  - id: figure-5
    where: Figure 5
    caption: >-
      The predators under the optimal harvest, no harvest and a constant one. The paper does not say which
      constant; 0.37 is the best that it lists.
    controlled_states: {problem: harvest, show: [y, z], constant: 0.37}
  - id: figure-6
    where: Figure 6
    caption: The prey under the optimal harvest, no harvest and the same constant one.
    controlled_states: {problem: harvest, show: [x], constant: 0.37}
  - id: figure-7
    where: Figure 7
    caption: The optimal harvest at each step.
    optimal_control: {problem: harvest}
  - id: optimum-by-cap
    where: Beside Section 4
    caption: >-
      The best total found for each cap on the harvest, beside the printed optimum. Not a figure of the
      paper.
    optimum_by_cap: {problem: harvest}
  - id: constant-controls
    where: Beside Section 4
    caption: The total under each constant harvest, with the printed values marked. Not a figure of the paper.
    constant_controls: {problem: harvest}
