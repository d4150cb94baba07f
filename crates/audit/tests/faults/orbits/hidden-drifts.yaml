# ln y - (ln x)/2 grows by s at each step. For s > 0 the chaotic x dies out after some 10/s steps, and the
# orbit ends at a sink with the exponent -2s. For s < 0 it is y that dies out, and x has the mean 1.
format: 1
id: hidden-drifts
models:
  rivals: {state: [x, y], parameters: [s], map: {x: x*exp(3*(1 - x - y)), y: y*exp(1.5*(1 - x - y) + s)}}
claims:
  - {id: exponent, lyapunov: {with: {s: 1e-9}, from: [0.3, 1e-3], printed: [0.39]}, expect: undecided}
  - {id: mean, attractor: {with: {s: 1e-12}, from: [0.3, 1e-3], statistic: {mean: x, above: 0.5}}, expect: undecided}
  - {id: over, attractor: {with: {s: -0.001}, from: [0.3, 1e-3], statistic: {mean: x, above: 0.5}}, expect: confirmed}
