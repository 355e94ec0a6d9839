# @package _global_
# Each vertex in turn takes the smallest color that fits.
algo: greedy
order: largest_first  # natural, random, largest_first or smallest_last
