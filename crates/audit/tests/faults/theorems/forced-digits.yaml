# A forcing that only scales the increment of a map does not move its fixed points.
format: 1
id: forced-digits
models:
  forced:
    state: [x]
    parameters: [r]
    map: {x: x + (2 + (-1)^n)/4*(r - x - ln(x))}
    points: {P: {near: [1.557]}}
claims:
  # x + ln(x) = 2 at 1.55715. The slopes 1 - (3/4, 1/4)(1 + 1/x) are -0.23 and 0.59.
  - {id: sink, stability: {point: P, is: sink, with: {r: 2}}, expect: confirmed}
  - {id: source, stability: {point: P, is: source, with: {r: 2}}, expect: refuted}
