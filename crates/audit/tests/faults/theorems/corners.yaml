# Each false claim fails only where several constraints are nearly tight at once.
format: 1
id: corners
models:
  seir:
    state: [S, E, I]
    parameters: [b, k, g, m]
    assume: b > 0 and k > 0 and g > 0 and m > 0 and k + m < 1 and g + m < 1
    domain: S >= 0 and E >= 0 and I >= 0 and S + E + I <= 1
    define: {R: b*k/((k + m)*(g + m))}
    map: {S: S + m*(1 - S) - b*S*I, E: (1 - k - m)*E + b*S*I, I: (1 - g - m)*I + k*E}
claims:
  # k E + (k + m) I changes by (k + m)(g + m)(R S - 1) I.
  - {id: falls, holds: {that: k*next(E) + (k + m)*next(I) <= k*E + (k + m)*I, if: R <= 1}, expect: confirmed}
  - {id: rises, holds: {that: k*next(E) + (k + m)*next(I) <= k*E + (k + m)*I, if: R <= 1.01}, expect: refuted}
  # With I = 1 - S, the next S has a double zero at b = (1 + sqrt(m))^2.
  - {id: positive, holds: {that: next(S) >= 0, if: b <= (1 + sqrt(m))^2}, expect: confirmed}
  - {id: negative, holds: {that: next(S) >= 0, if: b <= 1.05*(1 + sqrt(m))^2 and m > 0.1}, expect: refuted}
  # The next E is near E when k, m and the other classes are small.
  - {id: exposed, holds: {that: next(E) < 0.99, if: k < 0.5 and b < 1}, expect: refuted}
  # On the face S + E + I = 1 the product peaks at 1/27 = 0.037037.
  - {id: on-a-face, holds: {that: S*E*I <= 0.03703}, expect: refuted}
  - {id: above-a-face, holds: {that: S*E*I <= 0.03704}, expect: confirmed}
