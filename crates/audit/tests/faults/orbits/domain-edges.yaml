# Orbits that run along an edge of the domain, or converge to it, without crossing it.
# sir: the three formulas add up to S + I + R, which therefore stays N. holt: 0 < x < K gives x < x' < K.
# harvest: the limit (1 + sqrt(1 - 4h))/2 exceeds 1 by 1e-9 for h = -1e-9. clamp: the stock is exactly 0 at step 200.
format: 1
id: domain-edges
models:
  sir:
    state: [S, I, R]
    parameters: [b, g, N]
    domain: S >= 0 and I >= 0 and R >= 0 and S + I + R <= N
    map: {S: S - b*S*I/N, I: I + b*S*I/N - g*I, R: R + g*I}
  sis:
    state: [S, I]
    parameters: [b, g]
    domain: S + I = 1 and I > 0
    map: {S: S - b*S*I + g*I, I: I + b*S*I - g*I}
    points: {free: {at: [1, 0]}, endemic: {at: [g/b, 1 - g/b]}}
  holt:
    state: [x]
    parameters: [r, K]
    domain: 0 <= x <= K
    map: {x: r*K*x/(K + (r - 1)*x)}
    points: {capacity: {at: [K]}}
  open-holt: {state: [x], parameters: [r, K], domain: 0 < x < K, map: {x: r*K*x/(K + (r - 1)*x)}}
  harvest: {state: [x], parameters: [h], domain: 0 <= x <= 1, map: {x: x + x*(1 - x)/2 - h/2}}
  clamp: {state: [x], domain: x > 0, map: {x: "max(0, x - 0.00503)"}}
  full: {state: [x], parameters: [K], domain: 0 <= x <= K, map: {x: 4*x*(1 - x/K)}}
  open-full: {state: [x], domain: 0 < x < 1, map: {x: 4*x*(1 - x)}}
claims:
  - {id: holt, model: holt, region: {over: {r: [1.1, 5]}, with: {K: 1000}, from: [100], point: capacity}, expect: confirmed}
  - {id: stays, model: sir, attractor: {with: {b: 0.5, g: 0.1, N: 1000000}, from: [999990, 10, 0], escapes: false}, expect: confirmed}
  - {id: leaves, model: sir, attractor: {with: {b: 0.5, g: 0.1, N: 1000000}, from: [999990, 10, 0], escapes: true}, expect: refuted}
  - {id: small-sir, model: sir, attractor: {with: {b: 0.013, g: 0.01, N: 0.000001}, from: [0.0000009, 0.0000001, 0], escapes: false}, expect: confirmed}
  - {id: on-a-line, model: sis, attractor: {with: {b: 0.7, g: 0.3}, from: [0.9, 0.1], point: endemic}, expect: confirmed}
  - {id: towards-a-strict-zero, model: sis, attractor: {with: {b: 0.1, g: 0.3}, from: [0.9, 0.1], point: free}, expect: confirmed}
  - {id: towards-a-strict-edge, model: open-holt, attractor: {with: {r: 3, K: 0.7}, from: [0.1], escapes: false}, expect: confirmed}
  - {id: barely-out, model: harvest, attractor: {with: {h: -1e-9}, from: [0.5], escapes: true}, expect: confirmed}
  - {id: barely-in, model: harvest, attractor: {with: {h: 1e-9}, from: [0.5], escapes: true}, expect: refuted}
  - {id: onto-a-strict-edge, model: clamp, attractor: {from: [1.005], escapes: true}, expect: confirmed}
  - {id: filling, model: full, attractor: {with: {K: 0.7}, from: [0.2], chaotic: true}, expect: confirmed}
  - {id: exactly-on-the-edge, model: open-full, attractor: {from: [0.5], escapes: true}, expect: confirmed}
