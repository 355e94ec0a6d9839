"""Lists of neighbors, in the forms that programs and people write."""

from collections.abc import Iterator
from dataclasses import replace

from gcbench.files.ids import by_ids, checked_ids, is_whole, plain
from gcbench.files.parsed import Parsed, Source
from gcbench.files.tables.candidate import Candidate, Fit
from gcbench.files.tables.layout import named_ends
from gcbench.files.tables.list_notations import NEIGHBORS, Entry, is_closed, marked_lists
from gcbench.files.tables.rows import (
    NUMBER,
    Row,
    Table,
)


def read_adjacency_lists(source: Source) -> Parsed:
    """On each line a vertex, then its neighbors."""
    table = Table(source)
    marked = next((entries for entries, _ in marked_lists(table)), None)
    return _parsed(source, marked or _unmarked(_body(table, table.all_rows)))


def candidates(table: Table) -> Iterator[Candidate]:
    source = table.source
    for entries, fit in marked_lists(table):
        yield Candidate(_parsed(source, entries), fit, "format=adjlist")
        return
    if not _may_be_lists(_body(table, table.rows)):
        return
    rows = _body(table, table.all_rows)
    entries, widths = _unmarked(rows), {len(row.fields) for row in rows}
    if not _is_simple(entries):
        return
    closed = is_closed(entries)
    if all(len(row.fields) == 2 for row in rows[1:]) and rows[0][1] == str(len(rows) - 1):
        closed = False  # its first line may count the vertices, the edges and the colors
    if _is_symmetric(entries) or (closed and len(widths) > 1 and source.text.endswith("\n")):
        yield Candidate(_parsed(source, entries), Fit.CERTAIN, "format=adjlist")
    elif (closed or len(widths) > 1) and max(widths) > 2 and not _has_weights(rows):
        fit = Fit.LIKELY if closed and len(widths) > 1 else Fit.POSSIBLE
        yield Candidate(_parsed(source, entries), fit, "format=adjlist")


def _parsed(source: Source, entries: list[Entry]) -> Parsed:
    cells = [(e.line, cell) for e in entries for u in e.neighbors for cell in (e.vertex, u)]
    count = len(cells)
    cells += [(each.line, each.vertex) for each in entries]
    ids = checked_ids(source, [cell for _, cell in cells], (line for line, _ in cells))
    return by_ids(source, "adjlist", ids[:count], ids[count:])


def _body(table: Table, rows: list[Row]) -> list[Row]:
    """Without a header, and without a line that counts the others."""
    first, said = rows[0], table.source.reading.header
    is_words = not any(map(is_whole, first.fields)) and all(is_whole(row[0]) for row in rows[1:])
    is_count = first.fields == [str(len(rows) - 1)] and (
        any(row[0] == first[0] for row in rows[1:])
        or not any(first[0] in row.fields for row in rows[1:])
    )
    is_named = any(map(NEIGHBORS.fullmatch, first.fields[1:])) or named_ends(first)
    is_header = is_words or (is_named and not any(row[0] in first.fields for row in rows[1:]))
    return rows[bool(len(rows) > 1 and (is_count or is_header if said is None else said)) :]


def _may_be_lists(rows: list[Row]) -> bool:
    """By the first rows, so that a long edge list is not split in Python."""
    widths = {len(row.fields) for row in rows}
    cells = {cell for row in rows for cell in row.fields}
    numbers = {cell for cell in cells if is_whole(cell)}
    is_alike = len(numbers) == len(cells) or not any(
        NUMBER.fullmatch(x) or x[:1] == "{" for x in cells
    )
    heads_differ = len({row[0] for row in rows}) == len(rows)
    is_short = len(rows) < 2000
    return is_alike and widths not in ({1}, {2}) and (heads_differ or max(widths) > 3 or is_short)


def _unmarked(rows: list[Row]) -> list[Entry]:
    """A line may give its degree after its vertex, or leave the vertex to its place in the file."""
    cells = [[plain(cell) for cell in row.fields if cell] for row in rows]
    own = [Entry(row.line, x[0], x[1:]) for row, x in zip(rows, cells, strict=True)]
    forms = [own]
    if all(each.neighbors[:1] == [str(len(each.neighbors) - 1)] for each in own):
        forms.append([replace(each, neighbors=each.neighbors[1:]) for each in own])
    if any(len(x) != 2 for x in cells):
        for first in 0, 1:
            places = enumerate(zip(rows, cells, strict=True), first)
            forms.append([Entry(row.line, str(v), x) for v, (row, x) in places])
    return next((each for each in forms if _is_simple(each) and _is_symmetric(each)), own)


def _is_simple(entries: list[Entry]) -> bool:
    """Each vertex has one line, which names none twice."""
    return len({each.vertex for each in entries}) == len(entries) and all(
        len({each.vertex, *each.neighbors}) == len(each.neighbors) + 1 for each in entries
    )


def _is_symmetric(entries: list[Entry]) -> bool:
    arcs = {(each.vertex, u) for each in entries for u in each.neighbors}
    return bool(arcs) and all((v, u) in arcs for u, v in arcs)


def _has_weights(rows: list[Row]) -> bool:
    """Whether the ids are without a gap only if the third fields are none of them."""
    if not all(len(row.fields) in (2, 3) and all(map(is_whole, row.fields)) for row in rows):
        return False
    ends, cells = ({int(plain(x)[:18]) for row in rows for x in row.fields[:c]} for c in (2, 3))
    return max(ends) - min(ends) < len(ends) and max(cells) - min(cells) >= len(cells)
