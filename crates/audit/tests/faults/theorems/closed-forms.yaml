# A closed form needs both its start and its step.
format: 1
id: closed-forms
models:
  holt: {state: x, parameters: [r, K], assume: r > 1 and K > 0, map: {x: r*K*x/(K + (r - 1)*x)}}
  affine: {state: x, parameters: [a, b], map: {x: a*x + b}}
  sums: {state: x, map: {x: x + n + 1}}
  fibonacci: {state: x, map: {x: x + x(n-1)}}
  reset: {state: [x, y], map: {x: y, y: 0}}
claims:
  # 1/x - 1/K is divided by r at each step.
  - id: holt
    model: holt
    solution: {is: {x: K*x0*r^n/(K + x0*(r^n - 1))}, from: x0, names: x0, if: x0 > 0}
    expect: confirmed
  - id: one-step-late
    model: holt
    solution: {is: {x: K*x0*r^(n + 1)/(K + x0*(r^(n + 1) - 1))}, from: x0, names: x0, if: x0 > 0}
    expect: refuted
  # The base may be negative or zero.
  - id: geometric
    model: affine
    solution: {is: {x: a^n*c + b*(1 - a^n)/(1 - a)}, from: c, names: c, if: a != 1}
    expect: confirmed
  - {id: triangular, model: sums, solution: {is: {x: n*(n + 1)/2}, from: 0}, expect: confirmed}
  # The added product is zero up to n = 5 only.
  - id: right-at-first
    model: sums
    solution: {is: {x: n*(n + 1)/2 + n*(n - 1)*(n - 2)*(n - 3)*(n - 4)*(n - 5)}, from: 0}
    expect: refuted
  # Binet's formula is 1, 0, 1 at n = -1, 0, 1, so it fits either numbering of the starts.
  - id: binet
    model: fibonacci
    solution: {is: &binet {x: (((1 + sqrt(5))/2)^n - ((1 - sqrt(5))/2)^n)/sqrt(5)}, from: [[1, 0]]}
    expect: confirmed
  - {id: from-zero, model: fibonacci, solution: {is: *binet, from: [[0, 1]]}, expect: confirmed}
  - {id: any-start, model: fibonacci, solution: {is: *binet}, expect: confirmed}
  - {id: wrong-past, model: fibonacci, solution: {is: *binet, from: [[2, 0]]}, expect: refuted}
  # The start is forgotten after two steps, and not after one.
  - {id: dies, model: reset, solution: {is: {x: 0, y: 0}, from: [1, 2], if: n >= 2}, expect: confirmed}
  - {id: too-soon, model: reset, solution: {is: {x: 0, y: 0}, from: [1, 2], if: n > 0}, expect: refuted}
