# @package _global_
# The same GA on one population; on several threads, the master-slave model.
defaults:
  - override /crossover: cex  # see `list crossovers`
  - override /mutation: first_fit  # see `list mutations`

algo: ga
k: 4  # colors of the random start; auto takes as many as DSATUR
population: 100  # individuals
crossover_rate: 0.8  # chance that a pair of parents is crossed
mutation_rate: 0.1  # chance that a child is mutated
elitism: true  # the best always survives; false is the paper's literal reading
default_budget:
  generations: 200
