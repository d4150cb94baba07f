# A contraction with one jump has a stable cycle for each rational rotation number, which rises with c.
# In exact arithmetic period 18 is stable on (0.29031864, 0.29032246), and period 24 on
# (0.14173228, 0.14173234).
format: 1
id: periods-that-add
models:
  threshold:
    state: [x]
    parameters: [c]
    map: {x: x/2 + c - (1 + abs(x)/x)/2}
claims:
  - id: period-18
    window: {period: 18, parameter: c, between: [0.1, 0.5], absent: true}
    expect: refuted
  - id: period-24
    window: {period: 24, parameter: c, between: [0.1, 0.5], absent: true}
    expect: refuted
  # Rotation number 23/70 is in the range, on about 2^-70 of it. The claim is false, but floats cannot show it.
  - id: narrower-than-rounding
    window: {period: 70, parameter: c, between: [0.1, 0.5], absent: true}
    expect: undecided
