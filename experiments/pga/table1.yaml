# One population against three islands.
defaults: [common]
instance: queen8_8
crossover: gpx
target: best
budget: {generations: 5000}
parts:
  model:
    - {algo: ga, population: 100}
    - {algo: pga, population: 33}
scales:
  smoke: {runs: 2}
