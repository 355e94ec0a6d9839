# What the Estimator and Genetic Modification add, and the other reading of the ordering.
defaults: [table2]
algo: hpga
target: best
runs: 5
parts:
  variant:
    - {estimator: [true, false], modification: [true, false]}
    - {ordering: depth}
scales:
  quick: {runs: 1}
