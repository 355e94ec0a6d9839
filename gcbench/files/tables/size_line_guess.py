"""Tells whether a first line of numbers gives the sizes, and of which format."""

import contextlib
import re

from gcbench.base.errors import InputError
from gcbench.files.formats.coursera import read_coursera
from gcbench.files.formats.matrix_market import read_matrix_market
from gcbench.files.formats.metis import read_metis
from gcbench.files.formats.size_line import LOOKAHEAD, sizes_of
from gcbench.files.parsed import (
    INTEGER,
    Parsed,
    Source,
    quick_pairs,
    spaced,
)


def read_if_metis(source: Source) -> Parsed | None:
    if not (found := sizes_of(source)) or source.reading.header is False:
        return None
    (n, m, *_), _, end = found
    if 0 < n <= source.text.count("\n", end) + 1 <= 3 * n + 100:
        with contextlib.suppress(InputError):
            parsed = read_metis(source)
            has_no_edge = not m and not source.text[end:].strip()
            return parsed if len(parsed.pairs) == m and (m or has_no_edge) else None
    return None


def read_if_sized(source: Source) -> Parsed | None:
    """A file that bears out its first line as a header. Else that line is just an edge."""
    if not (found := sizes_of(source)) or source.reading.header is False:
        return None
    (n, *others), start, end = found
    lines = source.text.count("\n", end) + 1
    if len(others) == 2 and 1 < n == others[0] and 0 <= lines - others[1] <= 2:
        return read_matrix_market(source)
    if len(others) > 1 or not n:
        return None
    peek = quick_pairs(
        spaced(source.text[end : end + LOOKAHEAD].rpartition("\n")[0]).replace("%", "#"), 0, (0, 1)
    )
    if peek is not None and peek.max(initial=0) > n and not 0 <= lines - others[0] <= 2:
        return None
    return _judged_by_its_edges(source, n, others[0], start, end)


def _judged_by_its_edges(source: Source, n: int, m: int, start: int, end: int) -> Parsed | None:
    rows = re.findall(r"(?m)^[ \t]*(\w+)[ \t]+(\w+)[ \t]*(\S*)", spaced(source.text[end:]))
    ids = [int(each) for row in rows for each in row[:2] if INTEGER.fullmatch(each)]
    highest, listed = max(ids, default=0), source.suffix in (".csv", ".tsv", ".edges", ".edgelist")
    fits = highest < n + (0 not in ids)
    if len(rows) == m:
        if fits and n == highest >= m and m <= 3 and not listed:
            raise source.error(
                source.line_at(start),
                f"is `{n} {m}` an edge, or the counts? Give format=edgelist or format=coursera.",
            )
        # A count that matches may be chance, unless the line names a vertex that no other does.
        signs = fits + (max(n, m) > max(3, highest)) + (not listed)
        return read_coursera(source) if signs >= 2 else None
    if rows and fits and not listed and (m > n or (highest < n and m > len(rows))):
        raise source.error(
            source.line_at(start),
            f"`{n} {m}` looks like a header for {m:,} edges, but {len(rows):,} lines follow. "
            "Is the file cut short? If this line is an edge, give format=edgelist.",
        )
    return None
