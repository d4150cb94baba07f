# Both variables die out, and y/x = 1e-30 (b/a)^n. So the share of x tends to 0 if b > a, and to 1 if b < a.
format: 1
id: late-takeovers
models:
  rivals: {state: [x, y], parameters: [a, b], map: {x: a*x/(1 + x + y), y: b*y/(1 + x + y)}}
claims:
  - {id: seems-steady, attractor: {with: {a: 0.5, b: 0.50001}, from: [1, 1e-30], statistic: {mean: x/(x + y), above: 0.9}}, expect: refuted}
  - {id: taken-over, attractor: {with: {a: 0.5, b: 0.5001}, from: [1, 1e-30], statistic: {mean: x/(x + y), below: 0.1}}, expect: confirmed}
  - {id: stays-ahead, attractor: {with: {a: 0.5, b: 0.4999}, from: [1, 1e-30], statistic: {mean: x/(x + y), above: 0.9}}, expect: confirmed}
