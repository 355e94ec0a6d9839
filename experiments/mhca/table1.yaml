# The first rung of the ladder. `reproduce` starts at the paper's best k instead of the catalog's,
# and adds a color until a run succeeds.
suite: mhca
k: best
runs: 50
parts:
  algorithm:
    - {algo: hca, budget: {generations: 100000}}
    - {algo: mhca, islands: 24, budget: {generations: 4166}}
scales:
  quick:
    runs: 2
    parts:
      algorithm:
        - {algo: hca, budget: {generations: 6000}}
        - {algo: mhca, islands: 4, budget: {generations: 1500}}
  smoke:
    runs: 2
    only: [qg.order30, qg.order40]
    parts:
      algorithm:
        - {algo: hca, budget: {generations: 20}}
        - {algo: mhca, islands: 4, budget: {generations: 5}}
