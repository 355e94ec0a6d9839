# The Estimator against DSATUR. Neither draws at random.
algo: [estimator, dsatur]
instance: [zeroin.i.2, mulsol.i.1, queen10_10, mulsol.i.2, 2-Insertions_4, 1-Insertions_5, myciel7,
           miles1500, le450_25b]
runs: 1
