# Fixed points of r x (1 - x) + e solve a quadratic with discriminant (r - 1)^2 + 4re, so they meet only if e = 0.
format: 1
id: branches-that-miss
models:
  immigration: {state: [x], parameters: [r, e], map: {x: r*x*(1 - x) + e}}
claims:
  - id: apart
    bifurcation: {kind: transcritical, parameter: r, with: {e: 1e-12}, printed: 1.000}
    expect: refuted
  - id: none
    bifurcation: {kind: transcritical, parameter: r, with: {e: 1e-9}, between: [0.5, 1.5], absent: true}
    expect: confirmed
  - id: meet
    bifurcation: {kind: transcritical, parameter: r, with: {e: 0}, printed: 1.000}
    expect: confirmed
