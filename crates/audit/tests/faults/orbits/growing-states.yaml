# In Solow's model K and L grow without bound, and k = K/L obeys 1.02 k' = 0.2 sqrt(k) + 0.9 k,
# whose sink is (0.2/0.12)² = 2.7778.
format: 1
id: growing-states
models:
  solow: {state: [K, L], map: {K: 0.2*sqrt(K*L) + 0.9*K, L: 1.02*L}}
claims:
  - {id: ratio, attractor: {from: [1, 1], statistic: {mean: K/L, printed: 2.778}}, expect: confirmed}
  - {id: other-ratio, attractor: {from: [1, 1], statistic: {mean: K/L, above: 3}}, expect: refuted}
  - {id: capital, attractor: {from: [1, 1], statistic: {mean: K, below: 1000}}, expect: refuted}
