"""Formats that start with a line of sizes: MatrixMarket, METIS, and `n m` before an edge list."""

import re
from dataclasses import replace

import numpy as np

from gcbench.errors import InputError
from gcbench.graphs.formats.parsed import (
    INTEGER,
    Parsed,
    Source,
    cut_short,
    first_id,
    numbered_pairs,
    quick_pairs,
    spaced,
)
from gcbench.graphs.graph import check_size

BANNER = re.compile(r'(?im)^[ \t"]*%+ *MatrixMarket\b.*')

_SIZES = re.compile(
    r"""(?m)^[ \t,;"]*([0-9]{1,30}(?:[ \t,;"]+[0-9]{1,30}){1,3})[ \t,;"]*(?:[%#].*)?$"""
)
_COMMENT = re.compile(r"[ \t]*[%#]")
_LOOKAHEAD = 1 << 20


def sizes_of(source: Source) -> tuple[list[int], int, int] | None:
    """The first line of two to four numbers, if no number comes before; its start and end."""
    match = _SIZES.search(source.text[:_LOOKAHEAD])
    if not match or re.search(r'(?m)^[ \t"]*[-\d]', source.text[: match.start()]):
        return None
    return [*map(int, spaced(match[1]).split())], match.start(), match.end()


def _sized(source: Source, form: str, counts: range) -> tuple[Source, list[int], int]:
    source = replace(source, text=spaced(source.text))
    found = sizes_of(source)
    if not found or len(found[0]) not in counts:
        raise source.error(source.line_at(found[1] if found else 0), f"expected `{form}`.")
    check_size(f"{source.name}, line {source.line_at(found[1])}", found[0][0], found[0][-1])
    return source, found[0], found[2]


def _check_count(source: Source, found: int, stated: int) -> None:
    if found < stated:
        raise cut_short(source, found, stated)
    if found > stated:
        raise source.error(
            source.last_line, f"it has {found:,} edges, but its header states {stated:,}."
        )


def read_matrix_market(source: Source) -> Parsed:
    banner = BANNER.search(source.text[:_LOOKAHEAD])
    kind = " ".join(spaced(banner[0]).split()) if banner else ""
    if "array" in kind.lower():
        return _read_array(source, kind)
    source, (n, columns, stated), end = _sized(source, "ROWS COLUMNS ENTRIES", range(3, 4))
    if n != columns:
        raise source.error(
            source.line_at(end), f"a graph's matrix is square, not {n:,} x {columns:,}."
        )
    pairs = numbered_pairs(source, end, n, first_id(source))
    _check_count(source, len(pairs), stated)
    weights = len(pairs) * (bool(kind) and "pattern" not in kind.lower())
    labels = None if first_id(source) else range(n)
    return Parsed("matrixmarket", n, pairs, labels, kind or f"{n} {n} {stated}", weights)


def _read_array(source: Source, kind: str) -> Parsed:
    source, (n, columns), end = _sized(source, "ROWS COLUMNS", range(2, 3))
    words = re.sub("%.*", "", source.text[end:]).split()
    stated = n * n if "general" in kind.lower() else n * (n + 1) // 2
    if n != columns or len(words) != stated:
        raise source.error(source.last_line, f"expected {stated:,} numbers of a square matrix.")
    try:
        filled = np.flatnonzero(np.array(words, float))
    except ValueError as error:
        raise source.error(source.line_at(end), f"in the matrix after it: {error}.") from None
    places = np.divmod(np.arange(stated), n) if stated == n * n else np.triu_indices(n)
    return Parsed("matrixmarket", n, np.column_stack(places)[filled], None, kind, len(filled))


def read_counted(source: Source) -> Parsed:
    """The form of the Discrete Optimization course. Vertices count from 0, unless there is an n."""
    source, (n, stated), end = _sized(source, "VERTICES EDGES", range(2, 3))
    peek = quick_pairs(source.text.replace("%", "#"), end, (0, 1))
    first = int(peek is not None and len(peek) > 0 and peek.min() > 0 and peek.max() == n)
    pairs = numbered_pairs(source, end, n, first)
    _check_count(source, len(pairs), stated)
    return Parsed("coursera", n, pairs, range(first, n + first), f"{n} {stated}")


def read_metis(source: Source) -> Parsed:
    """A line for each vertex, blank if it has no neighbor. A third size marks weights."""
    source, (n, stated, *rest), end = _sized(
        source, "VERTICES EDGES [FORMAT [WEIGHTS]]", range(2, 5)
    )
    top, code = source.line_at(end), f"{rest[0] if rest else 0:03}"
    if not re.fullmatch("[01]{3}", code):
        raise source.error(top, f"{code} is no METIS format.")
    sized, heavy, weighted = map(int, code)
    skipped = sized + heavy * (rest[1] if len(rest) > 1 else 1)
    lines = enumerate(source.text[end + 1 :].split("\n"), top + 1)
    rows = [(number, line.split()) for number, line in lines if not _COMMENT.match(line)]
    filled = [row for row in rows if row[1]]
    rows = filled if len(filled) >= n else rows
    if len(rows) < n:
        raise cut_short(source, len(rows), n, "vertices")
    for number, _ in [row for row in rows[n:] if row[1]][:1]:
        raise source.error(number, f"the header states {n:,} vertices, and this is one more.")
    arcs = []
    for v, (number, fields) in enumerate(rows[:n]):
        for field in fields[skipped :: 1 + weighted]:
            if not INTEGER.fullmatch(field) or not 0 <= int(field) - first_id(source) < n:
                raise source.error(number, f"{field[:40]!r} is none of the {n:,} vertices.")
            arcs.append(v * n + int(field) - first_id(source))
    if len(arcs) < 2 * stated:
        raise cut_short(source, len(arcs) // 2, stated)
    pairs = np.column_stack(np.divmod(np.array(arcs, np.int64), n))
    for u, v in pairs[~np.isin(pairs[:, 1] * n + pairs[:, 0], arcs)][:1]:
        raise source.error(rows[u][0], f"vertex {v + 1} does not list this one, {u + 1}, in turn.")
    pairs = pairs[pairs[:, 0] <= pairs[:, 1]]
    return Parsed(
        "metis", n, pairs, None, " ".join(map(str, [n, stated, *rest])), weighted * len(pairs)
    )


def read_if_counted(source: Source) -> Parsed | None:
    """A file that bears out its first line as a header. Else that line is just an edge."""
    if not (found := sizes_of(source)) or source.reading.header is False:
        return None
    (n, *others), start, end = found
    lines = source.text.count("\n", end) + 1
    if 0 < n <= lines <= 3 * n + 100:
        try:
            parsed = read_metis(source)
            if len(parsed.pairs) == others[0]:
                return parsed
        except InputError:
            pass
    if len(others) == 2 and n == others[0] and 0 <= lines - others[1] <= 2:
        return read_matrix_market(source)
    if len(others) > 1 or not n:
        return None
    peek = quick_pairs(
        spaced(source.text[end : end + _LOOKAHEAD].rpartition("\n")[0]).replace("%", "#"), 0, (0, 1)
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
        return read_counted(source) if signs >= 2 else None
    if rows and fits and not listed and (m > n or (highest < n and m > len(rows))):
        raise source.error(
            source.line_at(start),
            f"`{n} {m}` looks like a header for {m:,} edges, but {len(rows):,} lines follow. "
            "Is the file cut short? If this line is an edge, give format=edgelist.",
        )
    return None
