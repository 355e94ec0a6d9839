# Table 5 under the literal readings of First Fit and of the survivors.
defaults: [table5]
mutation: [first_fit, first_fit_literal]
elitism: [true, false]
scales:
  quick: {runs: 10}
  smoke: {runs: 1}
