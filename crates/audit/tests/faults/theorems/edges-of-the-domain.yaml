# On the circle 0 <= x < 2π the fixed points of x - sin(x) are 0 and π.
format: 1
id: edges-of-the-domain
models:
  circle: {state: [x], domain: 0 <= x < 2*pi, map: {x: x - sin(x)}, points: {P: {where: x > 0}}}
claims:
  - {id: far-edge-stays-open, expect: confirmed, holds: {point: P, that: "at(P, x) < 2*pi"}}
