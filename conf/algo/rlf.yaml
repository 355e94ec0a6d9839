# @package _global_
# Recursive Largest First: one color class at a time (Leighton 1979).
algo: rlf
