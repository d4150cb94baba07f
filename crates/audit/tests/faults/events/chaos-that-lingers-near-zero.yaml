# With a faint Allee effect the chaotic orbit spends most of its steps next to 0, so extinction looks
# like a part of it. The attractor is destroyed at r = 4.4523729, where the second image of the
# critical point meets the Allee threshold.
format: 1
id: chaos-that-lingers-near-zero
models:
  allee:
    state: [x]
    parameters: [r, s]
    map: {x: x*exp(r*(1 - x))*s*x/(1 + s*x)}
    domain: x >= 0
claims:
  - id: denied
    crisis: {kind: boundary, parameter: r, with: {s: 1e9}, from: [0.5], between: [3, 7], absent: true}
    expect: refuted
  - id: in-a-range
    crisis: {kind: boundary, parameter: r, with: {s: 1e9}, from: [0.5], between: [3, 7]}
    expect: confirmed
  - id: two-digits
    crisis: {kind: boundary, parameter: r, with: {s: 1e9}, from: [0.5], printed: 4.5}
    expect: confirmed
