# @package _global_
# A portfolio that descends from DSATUR's coloring, with nothing to tune; `solve` runs it.
algo: auto
k: auto  # a number asks for that many colors alone
default_budget:
  seconds: 10
