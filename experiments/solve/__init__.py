"""The benchmark of `solve`: its sweep files, the peers, and the report."""
