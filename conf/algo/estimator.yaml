# @package _global_
# Greedy, by the neighborhoods of the largest vertices (Abbasian and Mouhoub 2011).
algo: estimator
