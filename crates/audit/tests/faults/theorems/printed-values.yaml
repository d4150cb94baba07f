# Which values printed digits stand for.
format: 1
id: printed-values
claims:
  - {id: times-100, value: {of: 3, printed: 3*100}, expect: refuted}
  - {id: times-1000, value: {of: 2500, printed: 2.5×1000}, expect: confirmed}
  - {id: cut-to-zero, value: {of: -0.009, printed: 0.00}, expect: confirmed}
  - {id: cut-to-two-digits, value: {of: 2.97, printed: 2.9}, expect: confirmed}
  - {id: cut-to-one-digit, value: {of: 2.97, printed: 2}, expect: refuted}
  - {id: round-value, value: {of: sqrt(3)^2, printed: 2.9}, expect: refuted}
  # r may be 1.05, which is 1.4% short.
  - {id: nearly, value: {of: r, with: {r: 1.0}, rounded: [r], printed: 1.065, approximately: true}, expect: undecided}
  # Within the rounding of x the value lies between -0.00005 and 0.00005.
  - {id: long-input, value: {of: (x - 1)*1e16, with: {x: 1.00000000000000000000}, rounded: [x], printed: -1.1}, expect: refuted}
  - {id: long-input-fits, value: {of: (x - 1)*1e16, with: {x: 1.00000000000000000000}, rounded: [x], printed: 0.000030}, expect: confirmed}
  - {id: tiny-argument, value: {of: exp(-exp(-t)), with: {t: 100000}, printed: 1.000}, expect: confirmed}
  - {id: tiny-value, value: {of: exp(-exp(t)), with: {t: 100}, printed: 0.000}, expect: confirmed}
  # Within the rounding the divisor is at most 0.2 in size, and the root at most 0.224.
  - {id: past-a-pole, value: {of: 1/(a - b), with: {a: 2.1, b: 2.0}, rounded: [a, b], printed: 4.0}, expect: refuted}
  - {id: near-a-pole, value: {of: 1/(a - b), with: {a: 2.1, b: 2.0}, rounded: [a, b], printed: 40}, expect: confirmed}
  - {id: past-a-root, value: {of: sqrt(a - 2), with: {a: 2.0}, rounded: [a], printed: 0.90}, expect: refuted}
