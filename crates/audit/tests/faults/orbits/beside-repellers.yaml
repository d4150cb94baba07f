# With a threshold T close to the capacity K, nearly every start dies out. The fixed point K has the
# multiplier 1 - r(K/T - 1) = -1.7, and is surrounded by chaos as in Ricker's map at 2.7. With a delay,
# K loses stability where r(K/T - 1) = 1, and a loop surrounds it at 1.03.
# The delayed logistic map's loop is locked with period 13 for r in about [2.11762, 2.11774].
format: 1
id: beside-repellers
models:
  allee: {state: [x], map: {x: x*exp(270*(1 - x/101)*(x/100 - 1))}, domain: x >= 0}
  delayed: {state: [x, y], map: {x: x*exp(10.3*(1 - y/110)*(y/100 - 1)), y: x}}
  logistic: {state: [x, y], parameters: [r], map: {x: r*x*(1 - y), y: x}}
claims:
  - {id: chaos, model: allee, attractor: {chaotic: true}, expect: confirmed}
  - {id: exponent, model: allee, lyapunov: {printed: [0.36]}, expect: confirmed}
  - {id: loop, model: delayed, attractor: {loop: true}, expect: confirmed}
  - {id: locked, model: logistic, region: {over: {r: [2.1, 2.13]}, from: [0.3, 0.3], somewhere: true, period: 13}, expect: confirmed}
