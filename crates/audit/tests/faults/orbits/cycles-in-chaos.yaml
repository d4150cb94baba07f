# y is a moving average of the logistic map. The fixed point (3/4, 3/4) is in the attractor, so the
# upper limit of y is at least 3/4, though no run stays there long enough. At r = 3.9 the origin is
# outside the attractor, on which x is at least f(r/4) = 0.095.
format: 1
id: cycles-in-chaos
models:
  smoothed: {state: [x, y], parameters: [r], map: {x: r*x*(1 - x), y: 0.99*y + 0.01*x}}
claims:
  - {id: above, attractor: {with: {r: 4}, from: [0.3, 0.5], statistic: {max: y, above: 0.7}}, expect: undecided}
  - {id: below, attractor: {with: {r: 4}, from: [0.3, 0.5], statistic: {max: y, below: 0.7}}, expect: undecided}
  - {id: outside, attractor: {with: {r: 3.9}, from: [0.3, 0.5], statistic: {min: x, above: 0.09}}, expect: confirmed}
