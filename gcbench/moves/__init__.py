"""What a move rule runs on: the tables, the tabu list, the helpers, and the one loop."""
