name: sppx
sets:
  crossover_rate: 1.0  # SPPX makes its own draws
