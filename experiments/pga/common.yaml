# What all experiments of Kokosiński et al. share.
algo: pga
mutation: first_fit
k: 4
runs: 30
