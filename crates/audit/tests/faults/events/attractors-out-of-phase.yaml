# Below r = 3.678574 the logistic map has two bands. Beside a second variable that alternates, x runs
# through them in or out of step, which makes two attractors. They become one where the bands join.
format: 1
id: attractors-out-of-phase
models:
  pair: {state: [x, y], parameters: [r, s], map: {x: r*x*(1 - x), y: s*y*(1 - y)}}
claims:
  - id: beside-a-2-cycle
    crisis: {kind: merging, parameter: r, with: {s: 3.2}, from: [0.3, 0.4], printed: 3.679}
    expect: confirmed
  - id: beside-its-copy
    crisis: {kind: attractor_merging, parameter: r, with: {s: r}, from: [0.3, 0.4], printed: 3.679}
    expect: confirmed
  # A fixed point has no phase, so there is one attractor throughout.
  - id: beside-a-fixed-point
    crisis: {kind: attractor_merging, parameter: r, with: {s: 2.5}, from: [0.3, 0.4], printed: 3.679}
    expect: refuted
