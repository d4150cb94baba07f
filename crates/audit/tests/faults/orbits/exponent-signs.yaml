# Small exponents, whose sign is their meaning. At r = 2.999 the exponent is ln 0.999 = -0.0010, and
# r = 3.5699 is before the onset of chaos at 3.569946. A step of 0.001 of the Lorenz system has about
# a thousandth of the flow's exponent 0.9. Under the wave x tends to 0, and cos(n) has the mean 0, so the exponent is r.
format: 1
id: exponent-signs
models:
  logistic: {state: [x], parameters: [r], map: {x: r*x*(1 - x)}}
  lorenz: {state: [x, y, z], parameters: [h], map: {x: x + 10*h*(y - x), y: y + h*(x*(28 - z) - y), z: z + h*(x*y - 8*z/3)}}
  wave: {state: [x], parameters: [r], map: {x: x*exp(r + 2*cos(n))/(1 + x)}}
claims:
  - {id: wave, model: wave, lyapunov: {with: {r: -1e-4}, from: [1], printed: [0.0001], steps: 1000000}, expect: undecided}
  - {id: fixed, model: logistic, lyapunov: {with: {r: 2.999}, from: [0.3], printed: [0.002]}, expect: refuted}
  - {id: fixed-right, model: logistic, lyapunov: {with: {r: 2.999}, from: [0.3], printed: [-0.0010]}, expect: confirmed}
  - {id: tiny, model: logistic, lyapunov: {with: {r: 2.9999999}, from: [0.3], printed: [1e-7]}, expect: refuted}
  - {id: tiny-right, model: logistic, lyapunov: {with: {r: 2.9999999}, from: [0.3], printed: [-1.0e-7]}, expect: confirmed}
  - {id: cycle, model: logistic, lyapunov: {with: {r: 3.5699}, from: [0.3], printed: [0.002]}, expect: refuted}
  - {id: weak-chaos, model: logistic, lyapunov: {with: {r: 3.56995}, from: [0.3], printed: [-0.001]}, expect: refuted}
  - {id: lorenz, model: lorenz, lyapunov: {with: {h: 0.001}, from: [1, 1, 1], printed: [-0.003]}, expect: refuted}
  - {id: lorenz-right, model: lorenz, lyapunov: {with: {h: 0.001}, from: [1, 1, 1], printed: [0.0009]}, expect: confirmed}
