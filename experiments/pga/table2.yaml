# Isolated islands. The paper shows one run; the 30 here give its sampling error.
defaults: [common]
instance: [gnm-100-2474-s1, le450_15b]
crossover: [gpx, cex]
migration_scheme: none
budget: {generations: 150}
scales:
  smoke: {runs: 2}
