# A scan that misses the attractor says nothing about its crises.
format: 1
id: scans-that-show-nothing
models:
  slow: {state: [x, r], parameters: [p, e], map: {x: r*x*(1 - x), r: r + e*(p - r)}}
  allee: {state: [x], parameters: [a], map: {x: a*x^2*exp(-x)}}
claims:
  # r tends to p, so bands merge at p = 3.67857 and the attractor is lost at 4. The first claim is
  # true and the second false, but r takes 1/e steps to get there.
  - {id: merging, model: slow, crisis: {kind: merging, parameter: p, with: {e: 1e-4}, from: [0.3, 3.9], printed: 3.679}, expect: undecided}
  - {id: loss, model: slow, crisis: {kind: boundary, parameter: p, with: {e: 1e-5}, from: [0.3, 2], between: [3.9, 4.1], absent: true}, expect: undecided}
  # The second image of the maximum at x = 2 meets the threshold at a = 19.63. Most starts die out on most of the range.
  - {id: no-start, model: allee, crisis: {kind: boundary, parameter: a, between: [1, 1000], absent: true}, expect: refuted}
