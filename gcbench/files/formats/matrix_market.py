"""MatrixMarket, as coordinates or as an array."""

import re

import numpy as np

from gcbench.files.formats.size_line import LOOKAHEAD, check_count, with_sizes
from gcbench.files.parsed import (
    Parsed,
    Source,
    first_id,
    numbered_pairs,
    quick_pairs,
    spaced,
)
from gcbench.files.zero_weights import settled

BANNER = re.compile(r'(?im)^[ \t"]*%+ *MatrixMarket\b.*')

_ZERO = re.compile(r"(?m) -?0(?:\.0*)?(?:[eE][+-]?0+)? *$")


def read_matrix_market(source: Source) -> Parsed:
    banner = BANNER.search(source.text[:LOOKAHEAD])
    kind = " ".join(spaced(banner[0]).split()) if banner else ""
    if "array" in kind.lower():
        return _read_array(source, kind)
    source, (n, columns, stated), end = with_sizes(source, "ROWS COLUMNS ENTRIES", range(3, 4))
    if n != columns:
        raise source.error(
            source.line_at(end), f"a graph's matrix is square, not {n:,} x {columns:,}."
        )
    pairs = numbered_pairs(source, end, n, first_id(source))
    check_count(source, len(pairs), stated)
    weights = len(pairs) * (bool(kind) and "pattern" not in kind.lower())
    labels = None if first_id(source) else range(n)
    parsed = Parsed("matrixmarket", n, pairs, labels, kind or f"{n} {n} {stated}", weights)
    if not weights or "complex" in kind.lower() or not _ZERO.search(source.text, end):
        return parsed
    values = quick_pairs(source.text[end:].replace("%", "#"), 0, [2], float)
    return parsed if values is None else settled(source, parsed, values[:, 0] == 0, drop=True)


def _read_array(source: Source, kind: str) -> Parsed:
    source, (n, columns), end = with_sizes(source, "ROWS COLUMNS", range(2, 3))
    words = re.sub("%.*", "", source.text[end:]).split()
    gap = "skew" in kind.lower()  # such a matrix leaves out its diagonal
    stated = n * n if "general" in kind.lower() else n * (n + 1) // 2 - n * gap
    if n != columns or len(words) != stated:
        raise source.error(source.last_line, f"expected {stated:,} numbers of a square matrix.")
    try:
        filled = np.flatnonzero(np.array(words, float))
    except ValueError as error:
        raise source.error(source.line_at(end), f"in the matrix after it: {error}.") from None
    places = np.divmod(np.arange(stated), n) if stated == n * n else np.triu_indices(n, gap)
    return Parsed("matrixmarket", n, np.column_stack(places)[filled], None, kind, len(filled))
