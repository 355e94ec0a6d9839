"""An edge list below a line with its number of vertices, of edges, or a line for each."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import takewhile

import numpy as np

from gcbench.files.parsed import INTEGER, Parsed, quick_pairs, spaced
from gcbench.files.tables.candidate import Candidate, Fit
from gcbench.files.tables.rows import Table
from gcbench.graphs.graph import MAX_VERTICES


def candidates(table: Table) -> Iterator[Candidate]:
    above = list(takewhile(lambda row: len(row.fields) == 1, table.rows[:3]))
    below = table.rows[len(above) :]
    if len(above) not in (1, 2) or not all(INTEGER.fullmatch(row[0]) for row in above):
        return
    if {len(row.fields) for row in below} not in ({2}, {3}) or (
        len(below[0].fields) == 3 and "." not in below[0][2]
    ):
        return
    text = table.source.text.split("\n", above[-1].line)[-1]
    if (pairs := quick_pairs(spaced(text), 0, (0, 1))) is None:
        return
    n, *edges = (int(row[0]) for row in above)
    first = int(pairs.min() > 0 and pairs.max() == n)
    fits = first <= pairs.min() and pairs.max() < n + first and n <= MAX_VERTICES
    is_plain = n != len(pairs) or len(np.unique(pairs)) == n  # else n may count the edges
    if fits and (edges == [len(pairs)] if edges else is_plain and n <= 2 * pairs.max() + 2):
        parsed = Parsed("edgelist", n, pairs - first, range(first, first + n))
        yield Candidate(replace(parsed, header=" ".join(row[0] for row in above)), Fit.CERTAIN, "")
