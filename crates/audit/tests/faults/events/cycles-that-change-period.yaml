# At a corner a cycle can shrink into a shorter one with no change of its multipliers. Its range ends there.
format: 1
id: cycles-that-change-period
models:
  capped: {state: [x], parameters: [h], map: {x: "min(4*x*(1 - x), h)"}}
  skew: {state: [x], parameters: [m], map: {x: "m + 0.5*min(x, 0) - 3.5*max(x, 0)"}}
  tent: {state: [x], parameters: [a], map: {x: "a*min(x, 1 - x)"}}
  seasonal: {state: [x], parameters: [h], map: {x: "min((2.5 + 0.5*(-1)^n)*x*(1 - x), h)"}}
claims:
  # The cap h is a fixed point while 4h(1 - h) >= h, so up to 3/4. It has period 2 from there to
  # (5 + sqrt(5))/8 = 0.9045085, where it meets the 2-cycle of the map without a cap.
  - id: born-at-the-cap
    model: capped
    window: {period: 2, parameter: h, at: start, printed: 0.750000}
    expect: confirmed
  - id: fixed-point-is-no-2-cycle
    model: capped
    window: {period: 2, parameter: h, printed: 0.60}
    expect: refuted
  - id: 2-cycle-is-no-4-cycle
    model: capped
    window: {period: 4, parameter: h, printed: 0.85}
    expect: refuted
  # For m < 0 every orbit turns negative, stays so, and tends to 2m.
  - id: none-before-the-collision
    model: skew
    window: {period: 3, parameter: m, between: [-1, -0.1], absent: true}
    expect: confirmed
  # Below 1 the map contracts, and above 1 it expands everywhere.
  - id: points-meet-on-the-corner
    model: tent
    window: {period: 2, parameter: a, between: [0.2, 1.9], absent: true}
    expect: confirmed
  # The cap binds in both seasons while 2h(1 - h) >= h, so up to 1/2. Beyond that the state alternates.
  - id: season-starts-to-show
    model: seasonal
    window: {period: 1, parameter: h, printed: 0.55}
    expect: refuted
