"""Reads a table. Where nothing says what it is, a reading must account for all of it.

Each format offers the readings that fit. A certain one wins, and so does the only one; between
several the user chooses, from keys that are known to work.
"""

from dataclasses import replace

from gcbench.base.errors import InputError
from gcbench.base.wording import counted
from gcbench.files.ids import check_names, flaws
from gcbench.files.parsed import Parsed, Source
from gcbench.files.tables import adjacency_list, count_lines, edge_index, matrix, toronto
from gcbench.files.tables.candidate import Candidate, Fit
from gcbench.files.tables.edge_fit import check_fit, check_spacing
from gcbench.files.tables.edge_list import edges_of, layout_of, read_bipartite, read_edges
from gcbench.files.tables.layout import HeaderError, Layout, UndecidedError, named_ends
from gcbench.files.tables.rows import Table
from gcbench.files.tables.size_line_guess import read_if_metis, read_if_sized
from gcbench.graphs.graph import Graph

TABLE_READERS = {
    **dict.fromkeys(["edgelist", "snap", "csv", "tsv"], read_edges),
    "bipartite": read_bipartite,
    "edge-index": edge_index.read_edge_index,
    "adjlist": adjacency_list.read_adjacency_lists,
    "toronto": toronto.read_toronto,
    "matrix": matrix.read_matrix,
    "biadjacency": matrix.read_biadjacency,
}
CHECKED_ROWS = 2000  # of a long table
_FORMATS = matrix, adjacency_list, count_lines, edge_index, toronto


class NoGraphError(InputError):
    """A file that cannot be read, and that nothing marks as a graph."""


def read_table(source: Source) -> Parsed:
    if source.reading.format in TABLE_READERS:
        return TABLE_READERS[source.reading.format](source)
    return check_names(source, _guessed(source))


def _guessed(source: Source) -> Parsed:
    try:
        table = Table(source)
        if source.reading.columns:
            return edges_of(table, layout_of(table))
        has_header = named_ends(table.rows[0])
        if parsed := not has_header and read_if_metis(source):
            return parsed
        others = []
        for candidate in (each for module in _FORMATS for each in module.candidates(table)):
            if candidate.fit is Fit.CERTAIN:
                return candidate.parsed
            others.append(candidate)
    except InputError as error:
        raise NoGraphError(str(error)) from None
    return (None if has_header else read_if_sized(source)) or _chosen(table, others)


def _chosen(table: Table, others: list[Candidate]) -> Parsed:
    likely = [each for each in others if each.fit is Fit.LIKELY]
    try:
        layout = _fitting_layout(table)
        edges = edges_of(table, layout)
    except InputError as error:
        if len(likely) == 1 and not isinstance(error, UndecidedError):
            return likely[0].parsed
        raise NoGraphError(f"{error} Else give {_keys(others)}." if others else error) from None
    rivals = [each for each in others if not _agree(each.parsed, edges)]
    if not rivals or layout.is_named:
        return edges
    if len(likely) == 1 and flaws(layout.pairs):
        return likely[0].parsed
    key = "columns={},{}".format(*(column + 1 for column in layout.columns))
    keys = _keys([*rivals, Candidate(edges, Fit.LIKELY, key)])
    raise table.source.error(table.rows[0].line, f"it has more than one reading. Give {keys}.")


def _fitting_layout(table: Table) -> Layout:
    """It asks about a header only if the rows below would then be edges."""
    check_spacing(table)
    try:
        layout = layout_of(table)
    except HeaderError:
        source = table.source
        headed = Table(replace(source, reading=replace(source.reading, header=True)))
        edges_of(headed, _fitting_layout(headed))
        raise
    check_fit(table, layout if table.is_whole else replace(layout, rows=layout.rows[:CHECKED_ROWS]))
    return layout


def _graph(parsed: Parsed) -> Graph:
    return Graph.from_pairs(parsed.n, parsed.pairs)


def _agree(one: Parsed, other: Parsed) -> bool:
    return _graph(one) == _graph(other)


def _keys(candidates: list[Candidate]) -> str:
    return ", or ".join(f"{each.key} for {sizes(_graph(each.parsed))}" for each in candidates)


def sizes(graph: Graph) -> str:
    vertices = "1 vertex" if graph.n == 1 else f"{graph.n:,} vertices"
    return f"{vertices} and {counted(graph.m, 'edge')}"
