format: 1
id: periodic-ricker
title: Dynamics of a Discrete Non-Autonomous Ricker Model
short_title: Periodic Ricker
authors: [Thomas Dose, Zlatko Jovanoski, Hamizah Mohd Safuan, Harvinder Sidhu, Isaac Towers]
published: Journal of Engineering and Applied Sciences 12 (9), 2304-2309, 2017
doi: 10.3923/jeasci.2017.2304.2309
notes: >-
  A model-labelled transcription. Our copy is a machine extraction without the figures. It has lost the primes
  of derivatives, some equals signs and most of the caption of Figure 3. The paper has no numbered theorems, so a
  claim is placed by its section and the figure that it discusses. Equation (1) gives K at step n + 1 by the
  sign (-1)^n, and does not say where n starts. We give K at step n by that sign, so it starts high, and a claim is
  refuted only if it fails with either start. The ranges of the figures' axes are ours.

models:
  constant:
    says: The Ricker map with a constant carrying capacity K0, which is Equation (1) with eps = 0.
    state: [N]
    parameters: [r, K0]
    assume: r > 0 and K0 > 0
    map: {N: N*exp(r*(1 - N/K0))}
    points:
      extinct: {at: [0]}
      capacity: {at: [K0]}
  alternating:
    says: Equation (1), in which the carrying capacity K alternates about K0 with amplitude eps.
    state: [N]
    parameters: [r, K0, eps]
    assume: r > 0 and 0 <= eps < K0
    define: {K: K0 + eps*(-1)^n}
    map: {N: N*exp(r*(1 - N/K))}
    period: 2
    points:
      extinct: {at: [0]}
  two-cycle:
    says: >-
      Two steps of the map with a constant capacity. Its cycles of period 2 are K0*(1 - u) and K0*(1 + u), one for
      each r > 2, so they are listed by u.
    state: [N]
    parameters: [u, K0]
    assume: 0 < u < 1 and K0 > 0
    define:
      r: ln((1 + u)/(1 - u))/u
      f: N*exp(r*(1 - N/K0))
    map: {N: f*exp(r*(1 - f/K0))}
    points:
      N1: {at: [K0*(1 - u)]}
      N2: {at: [K0*(1 + u)]}

causes:
  amplitude-trend:
    title: Chaos begins earlier for larger amplitudes only as a tendency
    says: >-
      It does for the three amplitudes that the paper draws, and for most pairs of others. But the onset rises again
      between eps = 0.25 and eps = 0.35.
    impact: conclusion
  saddle-node:
    title: The value given for the saddle-node is that of the crisis which follows it
    says: >-
      The sentence speaks of both. The second cycle of period 2 is born at r = 2.597164, and at first coexists with
      chaos. That chaos is destroyed in a boundary crisis at r = 2.678, within 0.5% of the printed 2.69, and only then
      do all orbits reach the cycle.
    impact: notation
  crisis-digit:
    title: The crisis is given as 3.6 where the sentence before has 3.06
    says: The chaotic attractor widens suddenly near r = 3.06, the upper end of the range just named.
    impact: notation
  caption-signs:
    title: The caption of Figure 7 swaps the signs of the exponent
    says: A periodic attractor has a negative exponent and a chaotic one a positive exponent, as the text on Equation (2) says.
    impact: notation
  lost-primes:
    title: Our copy has lost the primes in the stability criteria
    says: The criteria make sense only for the derivative f', and the paper applies them in that form.
    impact: copy

claims:
  # The model

  - id: periodicity-lowers
    where: Abstract
    says: A periodic environment can lower the size of a population. With a constant capacity its mean is K0.
    model: alternating
    ours: The mean as the measure of size, and r = 1, eps = 0.1 as the case.
    attractor: {with: {r: 1, K0: 1, eps: 0.1}, from: [0.5], statistic: {mean: N, below: K0}}
    expect: reconstructed

  - id: periodicity-raises
    where: Abstract
    says: It can also raise it.
    model: alternating
    ours: The mean as the measure of size, and r = 2.69, eps = 0.1 as the case.
    attractor: {with: {r: 2.69, K0: 1, eps: 0.1}, from: [0.5], statistic: {mean: N, above: K0}}
    expect: reconstructed

  - id: mean-capacity
    where: Equation (1)
    says: K0 is the average of the carrying capacity.
    model: alternating
    repaired: The equation for K has a minus sign in place of its equals sign, so this only tests our reading of it.
    attractor: {with: {r: 1, K0: 1, eps: 0.1}, from: [0.5], statistic: {mean: K, equals: K0}}
    expect: reconstructed

  # Constant environment

  - id: extinction-is-fixed
    where: Constant environment, first paragraph
    says: N = 0 is a fixed point.
    model: constant
    fixed_point: {point: extinct}
    expect: confirmed

  - id: capacity-is-fixed
    where: Constant environment, first paragraph
    says: N = K0 is a fixed point.
    model: constant
    fixed_point: {point: capacity}
    expect: confirmed

  - id: two-fixed-points
    where: Constant environment, first paragraph
    says: There are no other fixed points.
    model: constant
    fixed_points: {count: 2}
    expect: confirmed

  - id: stability-criterion
    where: Constant environment, second paragraph
    says: With f for the map, |f| < 1 at an equilibrium makes it stable.
    model: constant
    cause: lost-primes
    damaged: The prime of f' is missing.
    stability: {point: capacity, is: sink, if: "abs(at(capacity, next(N))) < 1"}
    readings:
      - says: f stands for the derivative f'.
        stability: {point: capacity, is: sink, if: "abs(jacobian(capacity, 1, 1)) < 1"}
    expect: reconstructed

  - id: instability-criterion
    where: Constant environment, second paragraph
    says: Otherwise it is unstable, taken here to mean that it is no sink.
    model: constant
    cause: lost-primes
    damaged: The prime of f' is missing.
    stability: {point: capacity, is_not: sink, if: "abs(at(capacity, next(N))) >= 1"}
    readings:
      - says: f stands for the derivative f'.
        stability: {point: capacity, is_not: sink, if: "abs(jacobian(capacity, 1, 1)) >= 1"}
    expect: reconstructed

  - id: extinction-is-unstable
    where: Constant environment, second paragraph
    says: N = 0 is unstable for every r > 0.
    model: constant
    stability: {point: extinct, is: source}
    expect: confirmed

  - id: capacity-is-stable
    where: Constant environment, second paragraph
    says: N = K0 is stable for 0 < r < 2.
    model: constant
    stability: {point: capacity, is: sink, if: 0 < r < 2}
    expect: confirmed

  - id: capacity-turns-unstable
    where: Constant environment, second and third paragraphs
    says: N = K0 is unstable above the threshold r = 2.
    model: constant
    stability: {point: capacity, is: source, iff: r > 2}
    expect: confirmed

  - id: figure-1a
    where: Figure 1a
    says: At r = 1 the population reaches K0.
    model: constant
    attractor: {with: {r: 1, K0: 1}, from: [0.4], point: capacity}
    expect: confirmed

  - id: figure-1b
    where: Figure 1b
    says: At r = 2.4 it comes to alternate between two values.
    model: constant
    attractor: {with: {r: 2.4, K0: 1}, from: [0.4], period: 2}
    expect: confirmed

  - id: two-cycle-criterion
    where: Constant environment, third paragraph
    says: A cycle of period 2 is stable exactly when |f| <= 1 at its first point.
    model: two-cycle
    cause: lost-primes
    damaged: A prime and a factor seem to be missing.
    stability: {point: N1, is: sink, iff: "abs(at(N1, f)) <= 1"}
    readings:
      - says: The product of f' at both points is meant, and the case of equality is left aside.
        stability: {point: N1, is: sink, iff: "abs(at(N1, diff(f, N))*at(N2, diff(f, N))) < 1"}
    expect: reconstructed

  - id: first-flip
    where: Constant environment, third paragraph
    says: At r = 2 the fixed point gives way to a stable cycle of period 2.
    model: constant
    bifurcation:
      {kind: flip, point: capacity, parameter: r, with: {K0: 1}, printed: 2, exactly: true, criticality: supercritical}
    expect: confirmed

  - id: first-flip-at-any-capacity
    where: Constant environment, third paragraph
    says: That doubling takes place whatever K0 is.
    model: constant
    bifurcation: {kind: flip, point: capacity, parameter: r, if: r = 2, criticality: supercritical}
    expect: confirmed

  - id: stable-at-the-threshold
    where: Beside the third paragraph on the constant environment
    says: At r = 2 itself N = K0 still attracts, although its multiplier is -1.
    model: constant
    supplement: true
    stability: {point: capacity, is: stable, iff: r <= 2}
    expect: confirmed

  - id: period-four-exists
    where: Text on Figure 2a
    says: Larger r gives a stable cycle of period 4.
    model: constant
    region: {over: {r: [2, 2.69]}, with: {K0: 1}, from: [0.4], somewhere: true, period: 4}
    expect: confirmed

  - id: period-eight-exists
    where: Text on Figure 2a
    says: Larger r gives a stable cycle of period 8.
    model: constant
    region: {over: {r: [2, 2.69]}, with: {K0: 1}, from: [0.4], somewhere: true, period: 8}
    expect: confirmed

  - id: onset-of-chaos
    where: Text on Figure 2a
    says: The period doublings lead to chaos at r of about 2.69.
    model: constant
    onset: {parameter: r, between: [1, 4], with: {K0: 1}, from: [0.4], printed: 2.69, approximately: true}
    expect: confirmed

  - id: period-three-window
    where: Text on Figure 2a
    says: Periodic windows interrupt the chaos, one of period 3 at r of about 3.12.
    model: constant
    window: {period: 3, parameter: r, with: {K0: 1}, from: [0.4], printed: 3.12, approximately: true}
    expect: confirmed

  - id: intermittency
    where: Text on Figure 2a
    says: The interruption of chaos by windows is named intermittency.
    not_checkable: It introduces a term and states no result.
    expect: not_checkable

  - id: orbits-are-bounded
    where: Constant environment, fifth paragraph
    says: Every orbit is bounded. The bound checked is ours, the map's maximum.
    model: constant
    holds: {that: 0 <= next(N) <= K0*exp(r - 1)/r, if: N >= 0}
    expect: confirmed

  - id: maxima-grow
    where: Constant environment, fifth paragraph
    says: The largest populations grow with r. This is checked for the map's maximum, where orbits oscillate.
    model: constant
    holds: {that: "diff(K0*exp(r - 1)/r, r) > 0", if: r > 2}
    expect: confirmed

  - id: minima-shrink
    where: Constant environment, fifth paragraph
    says: The smallest populations tend to zero as r grows.
    not_checkable: It is a limit as r grows without bound, which no finite range of r settles.
    expect: not_checkable

  - id: no-extinction
    where: Constant environment, fifth paragraph
    says: The model never predicts extinction.
    model: constant
    holds: {that: next(N) > 0, if: N > 0}
    expect: confirmed

  - id: exponent-defines-chaos
    where: Equation (2)
    says: The Lyapunov exponent is the long-run mean of ln|f'|, and chaos means a positive exponent.
    not_checkable: These are definitions. The audit uses the same ones.
    expect: not_checkable

  - id: exponent-of-cycles
    where: Text on Figure 2b
    says: Stable cycles have a negative exponent. This is checked up to the cascade's end.
    model: constant
    region:
      over: {r: [0, 2.69]}
      with: {K0: 1}
      from: [0.4]
      statistic: {mean: "ln(abs(jacobian(1, 1)))", below: 0}
    expect: confirmed

  - id: exponent-at-flip
    where: Text on Figure 2b
    says: The exponent is zero at a bifurcation point. This is checked at r = 2.
    model: constant
    lyapunov: {with: {r: 2, K0: 1}, from: [0.4], printed: [0.000]}
    expect: confirmed

  - id: exponent-of-chaos
    where: Text on Figure 2b
    says: The exponent is positive for some larger r.
    model: constant
    region: {over: {r: [2.69, 4]}, with: {K0: 1}, from: [0.4], somewhere: true, chaotic: true}
    expect: confirmed

  - id: exponent-hides-period
    where: Text on Figure 2b, and on Figure 7
    says: An exponent does not show a cycle's period, the population's size or the length of the transient.
    not_checkable: It is a remark on the method, with no quantity to compute.
    expect: not_checkable

  # Periodic environment

  - id: figure-3a
    where: Figure 3a
    says: Already at r = 1 the forcing gives period 2.
    model: alternating
    ours: eps = 0.1 and the start 0.5, from Figure 4. The caption's values are lost in our copy.
    attractor: {with: {r: 1, K0: 1, eps: 0.1}, from: [0.5], period: 2}
    expect: reconstructed

  - id: one-step-behind
    where: Text on Figure 3a
    says: The population lags the environment by one step, so it is high when the capacity is low.
    model: alternating
    ours: eps = 0.1 and the start 0.5, from Figure 4. The caption's values are lost in our copy.
    attractor: {with: {r: 1, K0: 1, eps: 0.1}, from: [0.5], statistic: {mean: N*(K - K0), below: 0}}
    expect: reconstructed

  - id: figure-3b
    where: Figure 3b
    says: At r = 2.4 the cycle has period 4.
    model: alternating
    ours: eps = 0.1 and the start 0.5, from Figure 4. The caption's values are lost in our copy.
    attractor: {with: {r: 2.4, K0: 1, eps: 0.1}, from: [0.5], period: 4}
    expect: reconstructed

  - id: forced-flip
    where: Text on Figure 3b
    says: So the period doubles somewhere between r = 1 and r = 2.4.
    model: alternating
    bifurcation: {kind: flip, period: 2, parameter: r, with: {K0: 1, eps: 0.1}, from: [0.5], between: [1, 2.4]}
    expect: confirmed

  - id: forced-period-two
    where: Text on Figure 4a
    says: With eps = 0.1 the period is 2 even for 0 < r < 2.
    model: alternating
    region: {over: {r: [0, 2]}, with: {K0: 1, eps: 0.1}, from: [0.5], period: 2}
    expect: confirmed

  - id: same-route
    where: Text on Figure 4a
    says: Period doubling leads to chaos with the alternating capacity too.
    model: alternating
    ours: The value at which it does. The paper prints none.
    onset: {parameter: r, between: [1, 4], with: {K0: 1, eps: 0.1}, from: [0.5], printed: 2.4506}
    expect: reconstructed

  - id: period-four-earlier
    where: Text on Figure 4a
    says: The cycle of period 4 appears at a smaller r than with a constant capacity.
    model: alternating
    trend:
      {bifurcation: flip, period: 2, parameter: r, between: [1, 3], against: eps, values: [0, 0.1], is: falling,
       with: {K0: 1}, from: [0.5]}
    expect: confirmed

  - id: period-eight-earlier
    where: Text on Figure 4a
    says: So does the cycle of period 8.
    model: alternating
    trend:
      {bifurcation: flip, period: 4, parameter: r, between: [2, 3], against: eps, values: [0, 0.1], is: falling,
       with: {K0: 1}, from: [0.5]}
    expect: confirmed

  - id: saddle-node
    where: Text on Figure 4a
    says: A saddle-node bifurcation at r of about 2.69 starts a crisis, which leaves a cycle of period 2.
    model: alternating
    cause: saddle-node
    bifurcation:
      {kind: fold, period: 2, parameter: r, with: {K0: 1, eps: 0.1}, from: [0.5], printed: 2.69, approximately: true}
    readings:
      - says: The value is that of the crisis.
        crisis: {kind: boundary, parameter: r, with: {K0: 1, eps: 0.1}, from: [0.5], printed: 2.69, approximately: true}
    correction:
      says: The saddle-node itself is at r = 2.597164.
      bifurcation: {kind: fold, period: 2, parameter: r, with: {K0: 1, eps: 0.1}, from: [0.5], printed: 2.597164}
    expect: reconstructed

  - id: boundary-crisis
    where: Beside Figure 4a
    says: The chaotic attractor that coexists with the new cycle is destroyed at r = 2.678.
    model: alternating
    supplement: true
    crisis: {kind: boundary, parameter: r, with: {K0: 1, eps: 0.1}, from: [0.5], printed: 2.678}
    expect: confirmed

  - id: second-window
    where: Text on Figure 4a
    says: At r = 2.69 the diagram shows a further window, with a cycle of period 2.
    model: alternating
    attractor: {with: {r: 2.69, K0: 1, eps: 0.1}, from: [0.5], period: 2}
    expect: confirmed

  - id: doubling-starts-over
    where: Text on Figure 4a
    says: Between r = 2.69 and r = 3.06 the period doubles again.
    model: alternating
    bifurcation: {kind: flip, period: 2, parameter: r, with: {K0: 1, eps: 0.1}, from: [0.5], between: [2.69, 3.06]}
    expect: confirmed

  - id: chaos-returns
    where: Text on Figure 4a
    says: In that range the doublings lead to chaos once more.
    model: alternating
    region: {over: {r: [2.69, 3.06]}, with: {K0: 1, eps: 0.1}, from: [0.5], somewhere: true, chaotic: true}
    expect: confirmed

  - id: crisis
    where: Text on Figure 4a
    says: At r of about 3.6 the chaotic attractor widens suddenly, in a crisis that merges attractors.
    model: alternating
    cause: crisis-digit
    crisis:
      {kind: widening, parameter: r, between: [2.9, 3.9], with: {K0: 1, eps: 0.1}, from: [0.5], printed: 3.6,
       approximately: true}
    correction:
      says: It widens at r of about 3.06.
      crisis:
        {kind: widening, parameter: r, between: [2.9, 3.9], with: {K0: 1, eps: 0.1}, from: [0.5], printed: 3.06,
         approximately: true}
    expect: refuted

  - id: no-such-crisis-when-constant
    where: Text on Figure 4a
    says: The constant environment has no crisis that merges attractors.
    model: constant
    ours: >-
      The range of r, and that two coexisting attractors must merge. The bands of one attractor do merge there, and
      each periodic window ends in a sudden widening.
    crisis: {kind: attractor_merging, parameter: r, with: {K0: 1}, from: [0.5], between: [2.7, 4], absent: true}
    expect: reconstructed

  - id: structure-changes
    where: Text on Figure 5
    says: The diagrams for eps = 0.1 and eps = 0.4 differ in structure.
    not_checkable: It describes two pictures and names no quantity.
    expect: not_checkable

  - id: flips-earlier-still
    where: Text on Figure 5
    says: With eps = 0.4 the period doubles at a smaller r than with eps = 0.1.
    model: alternating
    trend:
      {bifurcation: flip, period: 2, parameter: r, between: [1, 3], against: eps, values: [0.1, 0.4], is: falling,
       with: {K0: 1}, from: [0.5]}
    expect: confirmed

  - id: second-flips-earlier-still
    where: Text on Figure 5
    says: So does the next doubling, to period 8.
    model: alternating
    trend:
      {bifurcation: flip, period: 4, parameter: r, between: [1, 3], against: eps, values: [0.1, 0.4], is: falling,
       with: {K0: 1}, from: [0.5]}
    expect: confirmed

  # Results and discussion

  - id: period-four-at-two
    where: Results and discussion, on Figure 5
    says: With eps = 0.4, an intermediate rate such as r = 2 gives a cycle of period 4.
    model: alternating
    attractor: {with: {r: 2, K0: 1, eps: 0.4}, from: [0.5], period: 4}
    expect: confirmed

  - id: small-populations
    where: Results and discussion
    says: On that cycle the population gets very small.
    model: alternating
    ours: A twentieth of the mean capacity as very small.
    attractor: {with: {r: 2, K0: 1, eps: 0.4}, from: [0.5], statistic: {min: N, below: K0/20}}
    expect: reconstructed

  - id: figure-6a-chaos
    where: Text on Figure 6a
    says: At r = 2 some amplitudes give aperiodic orbits.
    model: alternating
    region: {over: {eps: [0, 1]}, with: {r: 2, K0: 1}, from: [0.5], somewhere: true, chaotic: true}
    expect: confirmed

  - id: figure-6a-windows
    where: Text on Figure 6a
    says: At r = 2 windows of stable cycles lie among them. The range searched begins past the first chaos.
    model: alternating
    region: {over: {eps: [0.6, 1]}, with: {r: 2, K0: 1}, from: [0.5], somewhere: true, chaotic: false}
    expect: confirmed

  - id: figure-6b-chaos
    where: Text on Figure 6b
    says: At r = 2.5 some amplitudes give aperiodic orbits.
    model: alternating
    region: {over: {eps: [0, 1]}, with: {r: 2.5, K0: 1}, from: [0.5], somewhere: true, chaotic: true}
    expect: confirmed

  - id: figure-6b-windows
    where: Text on Figure 6b
    says: At r = 2.5 windows of stable cycles lie among them. The range searched begins past the first chaos.
    model: alternating
    region: {over: {eps: [0.2, 1]}, with: {r: 2.5, K0: 1}, from: [0.5], somewhere: true, chaotic: false}
    expect: confirmed

  - id: caption-periodic
    where: Figure 7, caption
    says: Periodic attractors have a positive exponent. This is checked on the cycle at r = 1.5, eps = 0.1.
    model: alternating
    cause: caption-signs
    attractor: {with: {r: 1.5, K0: 1, eps: 0.1}, from: [0.5], statistic: {mean: "ln(abs(jacobian(1, 1)))", above: 0}}
    correction:
      says: Periodic attractors have a negative exponent.
      attractor: {with: {r: 1.5, K0: 1, eps: 0.1}, from: [0.5], statistic: {mean: "ln(abs(jacobian(1, 1)))", below: 0}}
    expect: refuted

  - id: caption-chaotic
    where: Figure 7, caption
    says: A negative exponent marks a chaotic attractor. This is checked at r = 1.5, eps = 0.1, where it is negative.
    model: alternating
    cause: caption-signs
    attractor: {with: {r: 1.5, K0: 1, eps: 0.1}, from: [0.5], chaotic: true}
    correction:
      says: A negative exponent marks an attractor that is not chaotic.
      attractor: {with: {r: 1.5, K0: 1, eps: 0.1}, from: [0.5], chaotic: false}
    expect: refuted

  - id: no-extinction-when-forced
    where: Text on Figure 7
    says: Extinction is impossible with the alternating capacity too. Here K0 stands for the capacity at any one step.
    model: constant
    holds: {that: next(N) != 0, if: N > 0}
    expect: confirmed

  - id: more-periodic-than-logistic
    where: Text on Figure 7, and Conclusion
    says: The dynamics resemble those of the logistic map with the same forcing, but are far more often periodic.
    not_checkable: The paper states neither that logistic model nor the ranges of parameters that are compared.
    expect: not_checkable

  # Conclusion

  - id: forcing-removes-equilibrium
    where: Conclusion
    says: The alternating capacity forces the population to oscillate, so no positive state is steady.
    model: alternating
    fixed_points: {count: 0, where: N > 0, if: eps > 0}
    expect: confirmed

  - id: drawn-amplitudes-earlier-chaos
    where: Conclusion, on Figures 2, 4 and 5
    says: Among the amplitudes that the paper draws, the larger one has chaos begin at a smaller r.
    model: alternating
    trend: {parameter: r, between: [0.8, 3], against: eps, values: [0, 0.1, 0.4], is: falling, with: {K0: 1}, from: [0.5]}
    expect: confirmed

  - id: larger-amplitude-earlier-chaos
    where: Conclusion, both paragraphs
    says: The larger the amplitude, the smaller the r at which chaos begins.
    model: alternating
    cause: amplitude-trend
    trend:
      {parameter: r, between: [0.8, 3], against: eps, values: [0, 0.1, 0.25, 0.35, 0.5, 0.6, 0.7, 0.8, 0.9],
       is: falling, with: {K0: 1}, from: [0.5]}
    correction:
      says: It holds for most pairs of amplitudes, and not for all.
      trend:
        {parameter: r, between: [0.8, 3], against: eps, values: [0, 0.1, 0.25, 0.35, 0.5, 0.6, 0.7, 0.8, 0.9],
         is: falling, approximately: true, with: {K0: 1}, from: [0.5]}
    expect: refuted

  - id: chaos-no-precursor
    where: Conclusion, first paragraph
    says: For 0 < r < 2 and 0.6 < eps < 1, chaos does not lead on to extinction.
    not_checkable: >-
      The model never reaches zero for any parameters, so the remark must mean some small threshold, and the paper
      states none.
    expect: not_checkable

  - id: small-rates-moderate
    where: Conclusion, first paragraph
    says: A small growth rate limits both the rise in good steps and the collapse in bad ones.
    not_checkable: It is an explanation in words, with no measure of the response.
    expect: not_checkable

  - id: no-chaos-below-one
    where: Conclusion, second paragraph
    says: For 0 < r < 1 even large amplitudes give no chaos. Large is taken from the paragraph before, as above 0.6.
    model: alternating
    region: {over: {r: [0, 1], eps: [0.6, 1]}, with: {K0: 1}, from: [0.5], chaotic: false}
    expect: confirmed

figures:
  - id: fig-1a
    where: Figure 1a
    caption: With a constant capacity and r = 1, the population reaches the capacity.
    model: constant
    time_series: {with: {r: 1, K0: 1}, from: [0.4], steps: 30, show: [N]}
  - id: fig-1b
    where: Figure 1b
    caption: With a constant capacity and r = 2.4, it settles on a cycle of period 2.
    model: constant
    time_series: {with: {r: 2.4, K0: 1}, from: [0.4], steps: 30, show: [N]}
  - id: fig-2
    where: Figure 2
    caption: The attractor and its exponent against r, with a constant capacity.
    model: constant
    assumed: [N0]
    bifurcation_diagram:
      {parameter: r, range: [1.5, 4], with: {K0: 1}, from: [0.4], show: N,
       mark: [first-flip, onset-of-chaos, period-three-window]}
  - id: fig-3a
    where: Figure 3a
    caption: With an alternating capacity and r = 1, the population follows a cycle of period 2.
    model: alternating
    assumed: [eps, N0]
    time_series: {with: {r: 1, K0: 1, eps: 0.1}, from: [0.5], steps: 30, show: [N]}
  - id: fig-3b
    where: Figure 3b
    caption: With an alternating capacity and r = 2.4, the cycle has period 4.
    model: alternating
    assumed: [eps, N0]
    time_series: {with: {r: 2.4, K0: 1, eps: 0.1}, from: [0.5], steps: 40, show: [N]}
  - id: fig-4
    where: Figure 4
    caption: The attractor and its exponent against r, for eps = 0.1.
    model: alternating
    bifurcation_diagram:
      {parameter: r, range: [1.5, 4], with: {K0: 1, eps: 0.1}, from: [0.5], show: N, mark: [saddle-node, crisis]}
  - id: fig-5
    where: Figure 5
    caption: The attractor against r, for eps = 0.4.
    model: alternating
    bifurcation_diagram:
      {parameter: r, range: [0.5, 4], with: {K0: 1, eps: 0.4}, from: [0.5], show: N, exponent: false}
  - id: fig-6a
    where: Figure 6a
    caption: The attractor against the amplitude, for r = 2.
    model: alternating
    bifurcation_diagram:
      {parameter: eps, range: [0, 0.99], with: {r: 2, K0: 1}, from: [0.5], show: N, exponent: false}
  - id: fig-6b
    where: Figure 6b
    caption: The attractor against the amplitude, for r = 2.5.
    model: alternating
    bifurcation_diagram:
      {parameter: eps, range: [0, 0.99], with: {r: 2.5, K0: 1}, from: [0.5], show: N, exponent: false}
  - id: fig-7
    where: Figure 7
    caption: Where the attractor is periodic and where chaotic, by the sign of its exponent.
    model: alternating
    assumed: [K0, N0]
    lyapunov_plane:
      x: {parameter: r, range: [0.004, 4]}
      y: {parameter: eps, range: [0, 0.999]}
      with: {K0: 1}
      from: [0.5]
