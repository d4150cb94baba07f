# tanh is odd and increasing, below 1, and concave for positive arguments.
format: 1
id: tanh
models:
  neuron:
    state: x
    parameters: a
    assume: a > 0
    map: {x: a*tanh(x)}
    points: {origin: {at: 0}, positive: {where: x > 0}}
claims:
  - {id: bounded, holds: {that: -1 < tanh(x) < 1}, expect: confirmed}
  - {id: below-the-line, holds: {that: tanh(x) < x, iff: x > 0}, expect: confirmed}
  - {id: not-below-half, holds: {that: tanh(x) < x/2, if: x > 0}, expect: refuted}
  - {id: slope, identity: {left: "diff(tanh(x), x)", right: 1 - tanh(x)^2}, expect: confirmed}
  - {id: origin, stability: {point: origin, is: sink, iff: a < 1}, expect: confirmed}
  # There the slope is x sech(x)^2/tanh(x), which is below 1.
  - {id: other, stability: {point: positive, is: sink}, expect: confirmed}
  # The orbit settles at x = 30, where the slope is 120 exp(-60), and ln 120 = 4.7875.
  - {id: far-out, lyapunov: {with: {a: 30}, from: 1, printed: [-55.21]}, expect: confirmed}
