# dying: I and Y die out, though the map is 0/0 without them. That leaves Ricker's map, whose flip at r = 2 is
#   supercritical. A fixed point with a negative population has a subcritical flip nearby.
# twins: near 0 the map is -r·x + x³ and near 10 it is the same with -x³, so both points flip at r = 1, the first
#   supercritically. The claim without a start fits both.
# apart: the origin flips at r = 1 and the point 10 at r = 2.
# positive: the logistic fixed points cross at x = 0, which is outside this domain.
format: 1
id: the-cycle-that-is-meant
models:
  dying:
    state: [S, I, Y]
    parameters: [r]
    map:
      S: S*exp(r*(1 - (S + I)/8) - 0.05*I)
      I: I*exp(0.05*S - 0.6 - 0.2*Y/(0.2*Y + I))
      Y: Y*exp(0.02*I/(0.2*Y + I) - 0.12)
  twins:
    state: [x]
    parameters: [r]
    define: {w: "min(1, max(0, x/2 - 2))", u: x - 10}
    map: {x: (1 - w)*(-r*x + x^3) + w*(10 - r*u - u^3)}
  apart:
    state: [x]
    parameters: [r]
    define: {w: "min(1, max(0, x/2 - 2))", u: x - 10}
    map: {x: (1 - w)*(-r*x + x^3) + w*(10 - r*u/2 + u^3)}
  positive: {state: [x], parameters: [r], domain: x >= 0.5, map: {x: r*x*(1 - x)}}
claims:
  - {id: super, model: dying, bifurcation: {kind: flip, parameter: r, from: [4, 0.5, 0.1], printed: 2, criticality: supercritical}, expect: confirmed}
  - {id: sub, model: dying, bifurcation: {kind: flip, parameter: r, from: [4, 0.5, 0.1], printed: 2, criticality: subcritical}, expect: refuted}
  - {id: first-twin, model: twins, bifurcation: {kind: flip, parameter: r, from: [0.1], printed: 1.00, criticality: subcritical}, expect: refuted}
  - {id: second-twin, model: twins, bifurcation: {kind: flip, parameter: r, from: [10.01], printed: 1.00, criticality: subcritical}, expect: confirmed}
  - {id: either-twin, model: twins, bifurcation: {kind: flip, parameter: r, printed: 1.00, criticality: subcritical}, expect: undecided}
  - {id: other-point, model: apart, bifurcation: {kind: flip, parameter: r, from: [10.2], printed: 1.00}, expect: undecided}
  - {id: any-point, model: apart, bifurcation: {kind: flip, parameter: r, printed: 1.00}, expect: confirmed}
  - {id: outside-domain, model: positive, bifurcation: {kind: transcritical, parameter: r, from: [0.6], printed: 1.00}, expect: refuted}
