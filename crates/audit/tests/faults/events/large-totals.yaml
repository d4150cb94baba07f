# One case in a large population that keeps its total N. Without disease, I has the multiplier
# 1 + b*N - (the rate of leaving I), so the endemic branch crosses at b = rate/N.
format: 1
id: large-totals
models:
  sir:
    state: [S, I, R]
    parameters: [b]
    map: {S: S*exp(-b*I) + 0.01*(I + R), I: 0.89*I + S*(1 - exp(-b*I)), R: 0.99*R + 0.1*I}
  sis:
    state: [S, I]
    parameters: [b]
    map: {S: S - b*S*I + 0.2*I, I: 0.8*I + b*S*I}
  # With the incidence divided by N, the crossing is at b = rate.
  standard:
    state: [S, I, R]
    parameters: [b]
    map: {S: S - b*S*I/(S + I + R) + 0.01*(I + R), I: 0.89*I + b*S*I/(S + I + R), R: 0.99*R + 0.1*I}
claims:
  - {id: billions, model: sir, bifurcation: {kind: transcritical, parameter: b, from: [7999999999, 1, 0], printed: 1.375e-11}, expect: confirmed}
  - {id: billions-off, model: sir, bifurcation: {kind: transcritical, parameter: b, from: [7999999999, 1, 0], printed: 1.385e-11}, expect: refuted}
  - {id: million, model: sis, bifurcation: {kind: transcritical, parameter: b, from: [999999, 1], printed: 2.00e-7}, expect: confirmed}
  - {id: standard, model: standard, bifurcation: {kind: transcritical, parameter: b, from: [9999999999, 1, 0], printed: 0.1100}, expect: confirmed}
  # On its level, I follows the logistic map with r = 0.8 + b*N, whose cascade ends at 3.569946.
  - {id: cascade, model: sis, onset: {parameter: b, from: [999999, 1], between: [1e-6, 3.1e-6], printed: 2.7699e-6}, expect: confirmed}
