"""What local searches run on: the move tables, the tabu list, and the loops over them."""
