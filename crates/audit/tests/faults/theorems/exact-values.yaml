# A printed formula is exact, and so is a decimal with `exactly`.
format: 1
id: exact-values
claims:
  - {id: fraction, value: {of: 4/(1 - b), with: {b: 0.05}, printed: 80/19}, expect: confirmed}
  # 80/19 = 4.210526… and 421/100 share three digits.
  - {id: near-fraction, value: {of: 4/(1 - b), with: {b: 0.05}, printed: 421/100}, expect: refuted}
  - {id: about-a-fraction, value: {of: 80/19, printed: 21/5, approximately: true}, expect: confirmed}
  - {id: far-from-a-fraction, value: {of: 80/19, printed: 9/2, approximately: true}, expect: refuted}
  - {id: in-given-names, value: {of: 1 - 1/r, with: {r: 3}, printed: 2/r}, expect: confirmed}
  # (1 + sqrt(2))^2 = 3 + 2*sqrt(2)
  - {id: nested-root, value: {of: sqrt(3 + sqrt(8)), printed: 1 + sqrt(2)}, expect: confirmed}
  - {id: exact-decimal, value: {of: 1/8, printed: 0.125, exactly: true}, expect: confirmed}
  - {id: rounded-decimal, value: {of: 1/3, printed: 0.333, exactly: true}, expect: refuted}
  - {id: tiny-excess, value: {of: 1 + exp(-200), printed: 1, exactly: true}, expect: refuted}
  # r = 1/3 rounds to 0.33.
  - {id: rounded-input, value: {of: 2*r, with: {r: 0.33}, rounded: [r], printed: 2/3}, expect: confirmed}
