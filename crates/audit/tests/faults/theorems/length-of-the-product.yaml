# The multiplier of the origin is r*(1 + e) * r*(1 - e), whatever values a claim gives.
format: 1
id: length-of-the-product
models:
  stated: {state: [x], parameters: [r, e], period: 2, map: {x: r*(1 + e*(-1)^n)*x/(1 + x)}, points: &origin {O: {at: [0]}}}
  tuned: {state: [x], parameters: [r, e, w], map: {x: r*(1 + e*cos(w*n))*x/(1 + x)}, points: *origin}
  crowded: {state: [x], parameters: [r], map: {x: r*x - (2 + (-1)^n)*x^2}, points: *origin}
claims:
  - {id: unforced, model: stated, expect: confirmed, multipliers: {point: O, with: {e: 0}, printed: r^2}}
  - {id: one-step, model: stated, expect: refuted, multipliers: {point: O, with: {r: 2, e: 0}, printed: 2}}
  - {id: frequency, model: tuned, expect: confirmed, value: {of: radius(O), with: {r: 2, e: 0, w: pi}, printed: 4.000}}
  - {id: at-a-step, model: stated, expect: confirmed, value: {of: radius(O), with: {r: 2, e: 0.3, n: 0}, printed: 3.640}}
  - {id: first-factor, model: stated, expect: refuted, multipliers: {point: O, with: {r: 2, e: 0.3, n: 0}, printed: 2.6}}
  # 1.5 * 0.5 < 1
  - {id: class-at-a-step, model: stated, expect: confirmed, stability: {point: O, is: sink, with: {r: 1, e: 0.5, n: 0}}}
  - {id: class-unforced, model: stated, expect: confirmed, stability: {point: O, is: sink, with: {r: -0.9, e: 0}}}
  # Both factors are r where only the quadratic term is forced.
  - {id: constant, model: crowded, expect: confirmed, multipliers: {point: O, printed: r^2}}
  - {id: constant-radius, model: crowded, expect: confirmed, value: {of: radius(O), with: {r: 2}, printed: 4.000}}
