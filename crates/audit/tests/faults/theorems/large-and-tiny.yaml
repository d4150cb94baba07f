# A ring of ten logistic maps has the multipliers (2 - r)(1 - s + s cos(2 pi k/10)) at its uniform point.
format: 1
id: large-and-tiny
models:
  ring:
    state: [x0, x1, x2, x3, x4, x5, x6, x7, x8, x9]
    parameters: [r, s]
    map:
      x0: (1 - s)*r*x0*(1 - x0) + s/2*(r*x9*(1 - x9) + r*x1*(1 - x1))
      x1: (1 - s)*r*x1*(1 - x1) + s/2*(r*x0*(1 - x0) + r*x2*(1 - x2))
      x2: (1 - s)*r*x2*(1 - x2) + s/2*(r*x1*(1 - x1) + r*x3*(1 - x3))
      x3: (1 - s)*r*x3*(1 - x3) + s/2*(r*x2*(1 - x2) + r*x4*(1 - x4))
      x4: (1 - s)*r*x4*(1 - x4) + s/2*(r*x3*(1 - x3) + r*x5*(1 - x5))
      x5: (1 - s)*r*x5*(1 - x5) + s/2*(r*x4*(1 - x4) + r*x6*(1 - x6))
      x6: (1 - s)*r*x6*(1 - x6) + s/2*(r*x5*(1 - x5) + r*x7*(1 - x7))
      x7: (1 - s)*r*x7*(1 - x7) + s/2*(r*x6*(1 - x6) + r*x8*(1 - x8))
      x8: (1 - s)*r*x8*(1 - x8) + s/2*(r*x7*(1 - x7) + r*x9*(1 - x9))
      x9: (1 - s)*r*x9*(1 - x9) + s/2*(r*x8*(1 - x8) + r*x0*(1 - x0))
    points: {P: {at: [1 - 1/r, 1 - 1/r, 1 - 1/r, 1 - 1/r, 1 - 1/r, 1 - 1/r, 1 - 1/r, 1 - 1/r, 1 - 1/r, 1 - 1/r]}}
claims:
  - {id: sink, stability: {point: P, is: sink, with: {r: 2.5, s: 0.1}}, expect: confirmed}
  - {id: no-sink, stability: {point: P, is: sink, with: {r: 3.1, s: 0.1}}, expect: refuted}
