# The four crossovers, up to the first legal coloring.
defaults: [common]
instance: [anna, david, miles500, myciel7, mulsol.i.1]
crossover: [uisx, gpx, sppx, cex]
migration: 5
target: legal
budget: {generations: 500}
scales:
  smoke: {runs: 2}
