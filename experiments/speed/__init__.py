"""Speed benchmarks; `make bench` runs them. Each figure is measured beside its baseline."""
