"""`n m` before an edge list."""

from gcbench.files.formats.size_line import check_count, with_sizes
from gcbench.files.parsed import (
    Parsed,
    Source,
    numbered_pairs,
    quick_pairs,
)


def read_coursera(source: Source) -> Parsed:
    """The form of the Discrete Optimization course. Vertices count from 0, unless there is an n."""
    source, (n, stated), end = with_sizes(source, "VERTICES EDGES", range(2, 3))
    peek = quick_pairs(source.text.replace("%", "#"), end, (0, 1))
    first = int(peek is not None and len(peek) > 0 and peek.min() > 0 and peek.max() == n)
    pairs = numbered_pairs(source, end, n, first)
    check_count(source, len(pairs), stated)
    return Parsed("coursera", n, pairs, range(first, n + first), f"{n} {stated}")
