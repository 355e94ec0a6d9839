# MHCA stands in for the genetic-tabu baseline, which has no public data or full description.
algo: mhca
k: auto
patience: 50
suite: hpga
runs: 10
scales:
  quick: {runs: 2}
  smoke: {runs: 2, patience: 2, only: [myciel4, queen5_5, queen6_6]}
