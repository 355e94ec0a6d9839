# @package _global_
# Greedy, by the number of colors among a vertex's neighbors (Brélaz 1979).
algo: dsatur
