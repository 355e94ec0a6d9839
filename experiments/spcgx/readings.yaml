# χ colors under the other readings, with the default pc and pm.
algo: spcgx
suite: spcgx
k: best
runs: 100
parts:
  reading:
    - {in_place: [true, false]}
    - {in_place: [true, false], crossover: {wrap: 1}, mutation: {wrap: 1}}
    - {replace_worst: false, crossover: {wrap: 1}, mutation: {wrap: 1}}
scales:
  quick: {runs: 5}
  smoke: {runs: 2, budget: {generations: 500}, only: [myciel3]}
