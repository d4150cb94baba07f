# In `zone`, any u within 0.0001 of 1/2 is optimal. In `pair`, any u from 0.9998 to 1 is, with v = 1.9998 - u.
# In `strict`, u is 0.9999 and v is 1, so close to a bound that any tilt reaches it.
format: 1
id: narrow-continuum
models:
  sum: {state: [x], parameters: [u], map: {x: x + u}}
  two: {state: [x], parameters: [u, v], map: {x: x/2 + u + v}}
problems:
  zone: {model: sum, control: u, bounds: [0, 1], maximize: "1 - max(0, abs(u - 0.5) - 0.0001)", steps: 3, from: [0]}
  pair: {model: two, control: [u, v], bounds: [[0, 1], [0, 1]], maximize: 1 - (u + v - 1.9998)^2, steps: 3, from: [0]}
  strict: {model: two, control: [u, v], bounds: [[0, 1], [0, 1]], maximize: 1 - (u - 0.9999)^2 - (v - 1)^2, steps: 3, from: [0]}
claims:
  - {id: zone, optimal_path: {problem: zone, over: [0, 1], min: u, above: 0.49995}, expect: undecided}
  - {id: true-of-some, optimal_path: {problem: pair, over: [0, 1], min: u, above: 0.99985}, expect: undecided}
  - {id: false-of-some, optimal_path: {problem: pair, over: [0, 1], max: u, below: 0.99995}, expect: undecided}
  - {id: shared, optimal_path: {problem: pair, max: u + v, printed: 1.9998}, expect: confirmed}
  - {id: strict, optimal_path: {problem: strict, max: u, below: 0.99995}, expect: confirmed}
