# The skew tent map keeps the uniform measure, so its exponent is -p ln p - (1 - p) ln(1 - p), here
# 0.000125. A run that never meets the steep piece gives p, with no scatter.
format: 1
id: one-slope
models:
  skew: {state: [x], parameters: [p], map: {x: "min(x/p, (1 - x)/(1 - p))"}}
claims:
  - {id: gentle-piece, lyapunov: {with: {p: 0.00001}, from: [0.2137], printed: [0.000010], steps: 1000000000}, expect: undecided}
  - {id: both-pieces, lyapunov: {with: {p: 0.3}, from: [0.2137], printed: [0.61]}, expect: confirmed}
