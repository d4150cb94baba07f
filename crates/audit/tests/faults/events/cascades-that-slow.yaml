# The rate grows a hundred times more slowly past 3.5699, so the early flips point to the wrong limit.
# It reaches the logistic map's onset, 3.5699457, at s = 3.57447. At s = 3.56995 a cycle is stable.
format: 1
id: cascades-that-slow
models:
  kinked:
    state: [x]
    parameters: [s]
    map:
      x: min(s, 3.5699 + (s - 3.5699)/100)*x*(1 - x)
claims:
  - id: limit-of-the-early-flips
    expect: refuted
    onset: {parameter: s, between: [3, 10], from: [0.3], printed: 3.56995}
