# What all experiments of Marappan and Sethumadhavan share. `runs` counts for each pair of pc and
# pm. The pairs' runs are pooled, so they must not share their seeds.
algo: spcgx
paired: false
budget: {generations: 25000}
scales:
  quick: {runs: 1}
  smoke: {runs: 1, budget: {generations: 500}, only: [myciel3, dodecahedron]}
