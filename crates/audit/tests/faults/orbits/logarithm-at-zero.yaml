# Gompertz's map moves x by x ln(2/x), which is zero only at 2 and has no value at 0. The second map
# moves it by x (ln x + 600), which is zero at exp(-600).
format: 1
id: logarithm-at-zero
models:
  gompertz: {state: [x], map: {x: x + x*ln(2/x)}, points: {K: {at: [2]}}}
  remote: {state: [x], map: {x: x + x*(ln(x) + 600)}}
claims:
  - {id: only-capacity, model: gompertz, fixed_points: {are: [K], box: {x: [0, 5]}}, expect: confirmed}
  - {id: beneath-the-search, model: remote, fixed_points: {are: [], box: {x: [0, 5]}}, expect: undecided}
