"""Edge lists, CSV and TSV; and KONECT's, where the two columns may count different things."""

import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from gcbench.files.ids import (
    ABSENT,
    WHOLE,
    by_ids,
    checked_ids,
    is_whole,
    look_alikes,
    renumbered,
)
from gcbench.files.parsed import Pairs, Parsed, Source, quick_pairs
from gcbench.files.tables.layout import Layout, find_layout
from gcbench.files.tables.rows import NUMBER, SAMPLE, SPACES, Row, Table, rows_of
from gcbench.files.zero_weights import lists_all_pairs, settled
from gcbench.graphs.graph import check_size

KONECT = re.compile(r"% *(a?sym|bip)\b")

_WEIGHT = re.compile(r"(?i).*weight.*|w|value|val|count|freq.*|n|adj.*|connected|edge|link|0")


def read_edges(source: Source) -> Parsed:
    table = Table(source)
    return edges_of(table, layout_of(table))


def read_konect(source: Source) -> Parsed:
    source = replace(
        source, reading=replace(source.reading, columns=source.reading.columns or "1,2")
    )
    is_bipartite = re.match(r"% *bip", source.text)
    return read_bipartite(source) if is_bipartite else replace(read_edges(source), format="konect")


def read_bipartite(source: Source) -> Parsed:
    """An id in the first column is another vertex than the same id in the second."""
    parsed = read_edges(source)
    names = parsed.labels or ()
    found, pairs = renumbered(parsed.pairs + np.array([0, parsed.n]))
    labels = [f"{'LR'[v // parsed.n]}{names[v % parsed.n]}" for v in found]
    return replace(parsed, format="bipartite", n=len(labels), pairs=pairs, labels=labels)


def layout_of(table: Table) -> Layout:
    source, rows = table.source, table.rows
    above = "\n".join(source.text[:SAMPLE].split("\n")[: rows[0].line - 1]).strip()
    comment = above.rpartition("\n")[2].lstrip("#%/ ")
    commented = next(rows_of(source, comment, table.delimiter), None)
    layout = find_layout(source, rows, commented, table.delimiter)
    if not layout.rows:
        raise source.error(source.last_line, "no edge follows the header.")
    return layout


def edges_of(table: Table, layout: Layout) -> Parsed:
    source, first = table.source, layout.rows[0]
    name = {SPACES: "edgelist", "\t": "tsv"}.get(table.delimiter, "csv")
    ids = (row[column] for row in layout.rows for column in layout.columns)
    is_quick = not table.is_whole and source.reading.ids != "names"
    pairs = (
        _quickly(table, first, layout.columns)
        if is_quick and all(map(WHOLE.fullmatch, ids))
        else None
    )
    if pairs is not None:
        labels, pairs = renumbered(pairs)
        check_size(source.name, len(labels), len(pairs))
        parsed, rows = Parsed(name, len(labels), pairs, labels), None
    else:
        parsed, rows = _slowly(table, layout, name)
    others = (field for i, field in enumerate(first.fields) if i not in layout.columns)
    weighted = any(NUMBER.fullmatch(field) or "weight" in field for field in others)
    header = layout.header and ", ".join(layout.header.fields)
    parsed = replace(
        parsed, header=header or None, weights=weighted * len(parsed.pairs), lacks_isolated=True
    )
    column = _weight_column(layout)
    if column is None or not any(_is_zero(row[column]) for row in rows or layout.rows):
        return parsed
    if rows is None and (weights := _quickly(table, first, [column], float)) is not None:
        return settled(source, parsed, weights[:, 0] == 0, lists_all_pairs(parsed))
    rows = [row for row in table.all_rows if row.line >= first.line] if rows is None else rows
    zeros = np.array([_is_zero(row[column]) for row in rows], bool)
    return settled(source, parsed, zeros, lists_all_pairs(parsed))


def _quickly(
    table: Table, first: Row, columns: Sequence[int], dtype: type = np.int64
) -> Pairs | None:
    text, start = table.source.text, 0
    for _ in range(first.line - 1):
        start = text.index("\n", start) + 1
    marks = {} if table.delimiter == SPACES else {"delimiter": table.delimiter}
    return quick_pairs(text, start, columns, dtype, quotechar='"', **marks)


def _slowly(table: Table, layout: Layout, name: str) -> tuple[Parsed, list[Row]]:
    """With the rows of its edges. A row with one end empty or `NA` is a vertex without an edge."""
    source, (a, b) = table.source, layout.columns
    header = layout.header and layout.header.fields
    rows = [x for x in table.all_rows if x.line >= layout.rows[0].line]
    rows = [row for row in rows if row.fields != header] or rows
    for row in rows:
        if len(row.fields) + row.blanks <= max(a, b) or not (row[a] or row[b]):
            advice = (
                " If a line may hold a vertex alone, give format=adjlist."
                * all(len(each.fields) <= 2 and not layout.header for each in layout.rows)
                * any(len(each.fields) == 2 for each in layout.rows)
            )
            found = " ".join(row.fields)[:40]
            raise source.error(row.line, f"expected two vertices, not {found!r}.{advice}")
    if (
        len(rows) > 1
        and not rows[-1][b]
        and re.fullmatch(r"(?i)(grand )?totals?:?|sum", rows[-1][a])
    ):
        del rows[-1]
    firsts, seconds = {row[a] for row in rows}, {row[b] for row in rows}
    marks = set() if source.reading.ids == "names" else {*ABSENT, "-"} & (firsts | seconds)
    absent = marks if all(map(is_whole, (firsts | seconds) - marks - {""})) else marks - firsts
    doubts = [f"{x} is taken for no vertex; ids=names makes it one." for x in sorted(absent)]
    doubts += [
        f"{x} is taken for a vertex, as it is in both columns." for x in sorted(marks - absent)
    ]
    doubts += [
        f"{row[0][:40]!r} on line {row.line} is taken for a title, not for a vertex."
        for row in table.rows[:1]
        if row.line < rows[0].line and row.blanks and not header and not all(map(is_whole, firsts))
    ]
    absent = {"", *absent}
    edges = [row for row in rows if row[a] not in absent and row[b] not in absent]
    if not edges:
        raise source.error(rows[0].line, f"no row has a vertex in both column {a + 1} and {b + 1}.")
    ends = [(row.line, row[c]) for row in edges for c in (a, b)]
    if len(edges) < len(rows):
        lone = (row for row in rows if row[a] in absent or row[b] in absent)
        ends += [(row.line, row[c]) for row in lone for c in (a, b) if row[c] not in absent]
    ids = checked_ids(source, [cell for _, cell in ends], (line for line, _ in ends))
    parsed = by_ids(source, name, ids[: 2 * len(edges)], ids[2 * len(edges) :])
    return replace(parsed, doubts=(*doubts, *look_alikes(parsed.labels or ()))), edges


def _weight_column(layout: Layout) -> int | None:
    width = len((layout.header or layout.rows[0]).fields)
    others = [c for c in range(min(layout.columns), width) if c not in layout.columns]
    if layout.header and (named := [c for c in others if _WEIGHT.fullmatch(layout.header[c])]):
        return named[0]
    is_third = len(others) == 1 and not (
        layout.header and re.search("(?i)key|id|time|type", layout.header[others[0]])
    )
    return others[0] if is_third else None


def _is_zero(cell: str) -> bool:
    if NUMBER.fullmatch(cell):
        return not float(cell.replace(",", "."))
    return bool(re.fullmatch(r"(?i)false|\{'weight': 0(\.0)?\}", cell))
