# Long-run claims whose truth is known from mathematics, most of them chosen to fool simple methods.
format: 1
id: long-run
title: Long-run claims with known answers

models:
  ricker:
    state: [x]
    parameters: [r]
    map: {x: x*exp(r*(1 - x))}
    points: {zero: {at: [0]}, one: {at: [1]}}
  forced:
    state: [x]
    parameters: [r, eps]
    map: {x: x*exp(r*(1 - x/(1 + eps*(-1)^n)))}
  logistic:
    state: [x]
    parameters: [r]
    map: {x: r*x*(1 - x)}
    points: {zero: {at: [0]}}
  # The logistic map with its state in units of 1e-9 and its parameter in units of -1e-6.
  rescaled:
    state: [x]
    parameters: [s]
    map: {x: -1e6*s*x*(1 - 1e-9*x)}
  tent:
    state: [x]
    parameters: [m]
    map: {x: "m*min(x, 1 - x)"}
    points: {zero: {at: [0]}, peak: {at: [m/(1 + m)]}}
  delayed:
    state: [x, y]
    parameters: [r]
    map: {x: y, y: r*y*(1 - x)}
    points: {interior: {at: [1 - 1/r, 1 - 1/r]}}
  allee:
    state: [x]
    map: {x: 3*x^2/(2 + x^2)}
    points: {zero: {at: [0]}, threshold: {at: [1]}, high: {at: [2]}}
  cubic:
    state: [x]
    parameters: [a, c]
    map: {x: a*x + c*x^3}
    points: {zero: {at: [0]}}
  predator:
    state: [x, y]
    parameters: [r, b, c]
    map: {x: x*exp(r*(1 - x) - y), y: y*(c + b*x)}
    points: {zero: {at: [0, 0]}, prey: {at: [1, 0]}, line: {at: [0, s], free: [s]}}
  six:
    state: [a, b, c, d, e, f]
    parameters: [r]
    map: {a: r*a*(1 - a), b: b/2 + a, c: c/3 + b, d: d/4 + c, e: e/5 + d, f: f/6 + e}
  rank-one:
    state: [x, y]
    map: {x: 2*(x + y)*(1 - x - y), y: 2*(x + y)*(1 - x - y)}
  drift:
    state: [x]
    parameters: [g]
    map: {x: g*x + 1}
  # Every point (2s, s) is fixed.
  neutral-line:
    state: [x, y]
    map: {x: 1.5*x - y, y: x/2}
    points: {zero: {at: [0, 0]}, line: {at: [2*s, s], free: [s]}}
  # A second stable point, at 1e6, that no start near 1 reaches.
  remote:
    state: [x]
    map: {x: x/2 + 5e5*exp(-(x/1e3 - 1e3)^2)}
    points: {far: {at: [1e6]}}
  # Any huge start falls to about 1 in one step, and then alternates by a small amount.
  plunge:
    state: [x]
    map: {x: "max(1 - 1.001*(x - 1) + (x - 1)^3/(1 + (x - 1)^4), 0.9)"}
  # The delayed logistic map, r = 0.3 - 2p, in sheared and shifted coordinates with a third state.
  sheared:
    state: [x, y, z]
    parameters: [p]
    define: {w: z + 2, v: (y - 30)/2 - w, u: -(x + 2) - v/2, g: (0.3 - 2*p)*v*(1 - u), h: v^2/4 - 0.3*w}
    map: {x: -2 - v - g/2, y: 30 + 2*(g + h), z: h - 2}
  # u -> 250p + u^2 with x = 2u, which has its fold at p = 0.001 and no bounded orbit beyond.
  quadratic:
    state: [x]
    parameters: [p]
    map: {x: 500*p + x^2/2}
  # A tent map in u drives v. Orbits from |u| > 1.41 escape, until v swamps the digits of u.
  cancelling:
    state: [x, y]
    define: {v: y - 30, u: x + v, g: 0.4*v + u^2/4}
    map: {x: 1 - 1.71*abs(u) - g, y: 30 + g}
  # The origin flips at r = 2.5. A fixed point at 1e6, which no start near 1 reaches, flips at r = 2.
  two-flips:
    state: [x]
    parameters: [r]
    define: {far: "min(1, max(0, x/1e5 - 1))"}
    map: {x: -0.4*r*x*(1 - far) + far*(1e6 - r*(x - 1e6)/2)}
  # Grows tenfold from 1e-12 to 10 and falls back: period 14, mostly spent beside the fixed point 0.
  bursting:
    state: [x]
    map: {x: "max(1e-12, min(10*x, 1000*(2 - x)))"}
  unrepeating:
    state: [x]
    map: {x: x/2 + sin(n)}
  flat:
    state: [x]
    map: {x: x + x^9}
    points: {zero: {at: [0]}}

claims:
  # Slow convergence is not a cycle.
  - {id: slow, model: ricker, attractor: {with: {r: 1.999}, from: [0.4], period: 1}, expect: confirmed}
  - {id: slower, model: ricker, attractor: {with: {r: 1.9999}, from: [0.4], point: one}, expect: confirmed}
  - {id: slower-as-two, model: ricker, attractor: {with: {r: 1.9999}, from: [0.4], period: 2}, expect: refuted}
  - {id: just-past, model: ricker, attractor: {with: {r: 2.0001}, from: [0.4], period: 2}, expect: confirmed}
  - {id: bursts, model: bursting, attractor: {from: [1e-6], period: 14}, expect: confirmed}
  - {id: huge-start, model: plunge, attractor: {from: [1e12], period: 2}, expect: confirmed}
  - {id: neutral, model: ricker, attractor: {with: {r: 2}, from: [0.4], period: 1}, expect: confirmed}
  - {id: neutral-as-two, model: ricker, attractor: {with: {r: 2}, from: [0.4], period: 2}, expect: refuted}
  - {id: double-roots, model: logistic, attractor: {with: {r: 1 + sqrt(8)}, from: [0.3], period: 3}, expect: confirmed}
  - {id: slow-spiral, model: delayed, attractor: {with: {r: 1.9999}, from: [0.3, 0.3], loop: true}, expect: refuted}
  - {id: loop, model: delayed, attractor: {with: {r: 2.1}, from: [0.3, 0.3], loop: true}, expect: confirmed}
  - {id: loop-as-chaos, model: delayed, attractor: {with: {r: 2.1}, from: [0.3, 0.3], chaotic: true}, expect: refuted}
  - {id: locked, model: delayed, attractor: {with: {r: 2.18}, from: [0.3, 0.3], loop: true}, expect: undecided}

  # A start on a repeller.
  - {id: beside, model: ricker, lyapunov: {with: {r: 2.3}, from: [1], printed: -0.901}, expect: refuted}
  - {id: no-chaos, model: ricker, attractor: {with: {r: 2.3}, from: [1], chaotic: true}, expect: refuted}
  - {id: stays, model: ricker, attractor: {with: {r: 2.3}, from: [1], point: one}, expect: confirmed}
  - {id: on-axis, model: predator, attractor: {with: {r: 1, b: 1, c: 0.5}, from: [0.3, 0], point: prey}, expect: confirmed}
  - {id: tent-collapse, model: tent, attractor: {with: {m: 2}, from: [0.3], chaotic: true}, expect: undecided}
  - {id: lands-on-zero, model: logistic, attractor: {with: {r: 4}, from: [0.5], point: zero}, expect: confirmed}
  # 0.3, 0.6, 0.8, 0.4, 0.8, though every float ends at 0.
  - {id: lands-on-two, model: tent, attractor: {with: {m: 2}, from: [0.3], period: 2}, expect: confirmed}
  - {id: tent-exponent, model: tent, lyapunov: {with: {m: 2}, from: [0.3], printed: 0.693147}, expect: confirmed}

  # Underflow, extinction and escape.
  - {id: underflow, model: forced, attractor: {with: {r: 1, eps: 0.999}, from: [2], chaotic: false}, expect: confirmed}
  - {id: underflow-exponent, model: forced, lyapunov: {with: {r: 1, eps: 0.999}, from: [2], printed: 1.0}, expect: refuted}
  - {id: about-zero, model: forced, lyapunov: {with: {r: 1, eps: 0.999}, from: [2], printed: 0.00}, expect: confirmed}
  - {id: dies-out, model: ricker, attractor: {with: {r: -0.5}, from: [0.4], point: zero}, expect: confirmed}
  - {id: predator-dies, model: predator, attractor: {with: {r: 1, b: 0.2, c: 0.5}, from: [0.3, 0.2], point: prey}, expect: confirmed}
  - {id: dies-in-chaos, model: predator, lyapunov: {with: {r: 3, b: 0, c: 0.5}, from: [0.3, 0.2], printed: [0.39, -0.6931]}, expect: confirmed}
  - {id: overflow, model: logistic, attractor: {with: {r: 4.5}, from: [0.3], period: 2}, expect: refuted}
  - {id: float-cycle, model: cancelling, attractor: {from: [0.3, 30], chaotic: false}, expect: refuted}
  - {id: slow-growth, model: drift, attractor: {with: {g: 1.0001}, from: [1], chaotic: true}, expect: refuted}

  # Other basins and phases.
  - {id: other-phase, model: forced, attractor: {with: {r: 2.65, eps: 0.1}, from: [0.5], period: 2}, expect: undecided}
  - {id: stated-start, model: allee, attractor: {from: [0.9], point: high}, expect: refuted}
  - {id: unstated-start, model: allee, attractor: {point: high}, expect: confirmed}
  - {id: remote-basin, model: remote, attractor: {point: far}, expect: confirmed}
  - {id: onto-a-line, model: neutral-line, attractor: {from: [1, 0], point: line}, expect: confirmed}
  - {id: not-the-origin, model: neutral-line, attractor: {from: [1, 0], point: zero}, expect: refuted}
  - {id: no-period, model: unrepeating, attractor: {chaotic: false}, expect: confirmed}

  # Exponents.
  - {id: superstable, model: ricker, lyapunov: {with: {r: 1}, from: [0.4], printed: -inf}, expect: confirmed}
  - {id: rounding-as-exponent, model: ricker, lyapunov: {with: {r: 1}, from: [0.4], printed: -36.7}, expect: refuted}
  - {id: superstable-two, model: logistic, lyapunov: {with: {r: 1 + sqrt(5)}, printed: -inf}, expect: confirmed}
  - {id: singular, model: rank-one, lyapunov: {from: [0.1, 0.2], printed: [0.693, -inf]}, expect: confirmed}
  - {id: wrong-exponent, model: logistic, lyapunov: {with: {r: 4}, from: [0.3], printed: 0.65}, expect: refuted}
  - id: six-exponents
    model: six
    lyapunov: {with: {r: 4}, printed: [0.693, -0.693, -1.099, -1.386, -1.609, -1.792]}
    expect: confirmed

  # Bifurcations.
  - id: neimark-sacker
    model: delayed
    bifurcation: {kind: neimark_sacker, parameter: r, printed: 2.000000000, criticality: supercritical}
    expect: confirmed
  - {id: sheared-loop, model: sheared, bifurcation: {kind: neimark_sacker, parameter: p, from: [-2.6, 30.8, -2], printed: -0.850000000}, expect: confirmed}
  - {id: wrong-kind, model: delayed, bifurcation: {kind: flip, parameter: r, printed: 2.00}, expect: refuted}
  - {id: subcritical, model: cubic, bifurcation: {kind: flip, parameter: a, with: {c: -1}, printed: -1.00, criticality: subcritical}, expect: confirmed}
  - {id: wrong-criticality, model: cubic, bifurcation: {kind: flip, parameter: a, with: {c: 1}, printed: -1.00, criticality: subcritical}, expect: refuted}
  - {id: degenerate, model: cubic, bifurcation: {kind: flip, parameter: a, with: {c: 0}, printed: -1.00, criticality: subcritical}, expect: undecided}
  - {id: pitchfork, model: cubic, bifurcation: {kind: pitchfork, parameter: a, with: {c: -1}, printed: 1.000000}, expect: confirmed}
  - {id: loose-fold, model: logistic, bifurcation: {kind: fold, parameter: r, printed: 1.00}, expect: undecided}
  - {id: identity-map, model: ricker, bifurcation: {kind: transcritical, parameter: r, printed: 0.0}, expect: undecided}
  - {id: last-digit, model: logistic, bifurcation: {kind: flip, period: 2, parameter: r, printed: 3.44947}, expect: refuted}
  - {id: roughly, model: logistic, bifurcation: {kind: flip, period: 2, parameter: r, printed: 3.43, approximately: true}, expect: confirmed}
  - {id: barely, model: logistic, bifurcation: {kind: flip, period: 2, parameter: r, printed: 3.50, approximately: true}, expect: undecided}
  - {id: narrow-window, model: logistic, bifurcation: {kind: fold, period: 4, parameter: r, printed: 3.9601}, expect: confirmed}
  - {id: odd-units, model: rescaled, bifurcation: {kind: flip, period: 2, parameter: s, from: [3e8], printed: -3.449489743e-6}, expect: confirmed}
  - {id: flip-in-six, model: six, bifurcation: {kind: flip, period: 2, parameter: r, printed: 3.449489743, criticality: supercritical}, expect: confirmed}
  - {id: nothing-found, model: drift, bifurcation: {kind: flip, period: 3, parameter: g, printed: 0.5}, expect: refuted}
  - {id: past-the-fold, model: quadratic, bifurcation: {kind: fold, parameter: p, from: [0.6], printed: 0.001006}, expect: refuted}
  - {id: one-digit-past, model: quadratic, bifurcation: {kind: fold, parameter: p, from: [0.6], printed: 0.001001}, expect: refuted}
  - {id: remote-flip, model: two-flips, bifurcation: {kind: flip, parameter: r, printed: 2.000}, expect: confirmed}
  # The last window of period 7 opens at r = 3.999397, and the one before at 3.994538.
  - {id: last-window, model: logistic, bifurcation: {kind: fold, period: 7, parameter: r, printed: 3.999}, expect: confirmed}
  - {id: last-window-start, model: logistic, window: {period: 7, parameter: r, at: start, printed: 3.999}, expect: confirmed}
  - {id: between-windows, model: logistic, bifurcation: {kind: fold, period: 7, parameter: r, printed: 3.997}, expect: refuted}
  - {id: crowded, model: logistic, bifurcation: {kind: fold, period: 12, parameter: r, printed: 3.800000}, expect: undecided}
  - {id: outside-search, model: cubic, bifurcation: {kind: flip, parameter: a, with: {c: -1}, between: [-4, 1.9], printed: 2.00}, expect: undecided}
  - {id: window-from-flip, model: logistic, window: {period: 2, parameter: r, at: start, printed: 3.000000}, expect: confirmed}

  # Onsets, crises, regions and trends.
  - {id: falling-onset, model: rescaled, onset: {parameter: s, between: [-3e-6, -4e-6], from: [3e8], printed: -3.569946e-6}, expect: confirmed}
  - {id: late-onset, model: logistic, onset: {parameter: r, between: [3, 4], printed: 3.60}, expect: refuted}
  - {id: abrupt-onset, model: tent, onset: {parameter: m, between: [0.5, 2], printed: 1.0}, expect: confirmed}
  - {id: boundary-crisis, model: logistic, crisis: {kind: boundary, parameter: r, printed: 4.00}, expect: confirmed}
  - {id: small-crisis, model: logistic, crisis: {kind: widening, parameter: r, printed: 3.9616}, expect: confirmed}
  - {id: misplaced-crisis, model: logistic, crisis: {kind: widening, parameter: r, between: [3.8, 3.9], printed: 3.867}, expect: refuted}
  - {id: thin-chaos, model: logistic, region: {over: {r: [0, 3.58]}, chaotic: false}, expect: refuted}
  - {id: none-seen, model: logistic, region: {over: {r: [0, 3.5]}, somewhere: true, chaotic: true}, expect: undecided}
  - id: wrong-trend
    model: forced
    trend: {bifurcation: flip, period: 2, parameter: r, between: [1, 3], against: eps, values: [0.1, 0.4], is: rising}
    expect: refuted

  # Complete lists of fixed points.
  - {id: all-three, model: allee, fixed_points: {are: [zero, threshold, high], box: {x: [-1e6, 1e6]}}, expect: confirmed}
  - {id: close-pair, model: logistic, fixed_points: {are: [zero], with: {r: 1.000001}, box: {x: [0, 1]}}, expect: refuted}
  - {id: not-fixed, model: tent, fixed_points: {are: [zero, peak], with: {m: 0.5}, box: {x: [0, 1]}}, expect: refuted}
  - {id: corner, model: tent, fixed_points: {are: [zero, peak], with: {m: 1.5}, box: {x: [0, 1]}}, expect: confirmed}
  - id: continuum
    model: predator
    fixed_points: {are: [zero, prey], with: {r: 1, b: 0.5, c: 1}, box: {x: [0, 2], y: [0, 2]}}
    expect: refuted
  - {id: flat-root, model: flat, fixed_points: {are: [zero], box: {x: [-1, 1]}}, expect: undecided}
