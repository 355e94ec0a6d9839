# Both algorithms, until the schedule ends or the best known k is reached.
algo: [sa, msa]
suite: msa
target: best
runs: 10
scales:
  smoke: {runs: 2, only: [queen5_5, myciel6, 4-FullIns_3]}
