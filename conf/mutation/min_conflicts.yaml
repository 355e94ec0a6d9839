name: min_conflicts
