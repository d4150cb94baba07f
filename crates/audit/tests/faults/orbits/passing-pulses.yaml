# A forcing that fades, but first has a late pulse.
format: 1
id: passing-pulses
models:
  pulse:
    state: [x]
    parameters: [T]
    map: {x: x*exp(0.5*((1 - x)*(x - 0.2) - 0.5*exp(-((n - T)/50)^2)))}
    points: {extinct: {at: ['0']}}
  curved:
    state: [x]
    map: {x: x*exp(0.5*((1 - x)*(x - 0.2) - 0.5*exp(-(60*(ln(n + 1) - 8))^2)))}
    points: {capacity: {at: ['1']}}
claims:
# For about 100 steps the harvest exceeds the greatest growth, 0.16, and x falls below the threshold 0.2.
- id: marked-by-a-difference
  model: pulse
  expect: confirmed
  attractor: {with: {T: 3000}, from: [0.9], point: extinct}
# The same pulse, at step e^8.
- id: marked-by-a-change-of-sign
  model: curved
  expect: refuted
  attractor: {from: [0.9], point: capacity}
