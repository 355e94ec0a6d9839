"""From the points of a sweep to stored trials: plan, then execute."""
