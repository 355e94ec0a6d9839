# Ten minutes on the graphs where a minute can fall short. A run stops at the best known k.
algo: auto
runs: 1
threads: 2
budget: {seconds: 600}
target: best
instance:
  [le450_25c, le450_25d, DSJC500.5, DSJC500.9, DSJC1000.5, DSJC1000.9, flat1000_76_0,
   latin_square_10]
