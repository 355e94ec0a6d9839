"""Graphs that follow from a definition; those of the catalog are numbered as in their files."""

import re
from collections.abc import Callable
from functools import partial
from itertools import combinations, permutations

import numpy as np
from numpy.typing import NDArray

from gcbench.graphs.graph import Graph


def queen(rows: int, columns: int) -> Graph:
    row, column = np.divmod(np.arange(rows * columns), columns)
    return _cliques(row, column, row - column, row + column)


def quasigroup(order: int) -> Graph:
    return _cliques(*np.divmod(np.arange(order * order), order))


def insertions(k: int, size: int) -> Graph:
    """Generalized Mycielski graphs; k = 0 gives Mycielski's own."""
    n, edges = 2, np.array([[0, 1]])
    for _ in range(size - 1):
        apex = n * (k + 2)
        n, edges = apex + 1, np.vstack([_layered(n, edges, k + 1), _fan(apex, n, k + 1)])
    return Graph.from_pairs(n, edges)


def full_insertions(k: int, size: int) -> Graph:
    n, edges = 2, np.array([[0, 1]])
    for _ in range(size - 1):
        clique = range(n * (k + 2), (n + 1) * (k + 2))
        fans = [_fan(apex, n, layer or k + 1) for layer, apex in enumerate(clique)]
        edges = np.vstack([_layered(n, edges, k + 1), *fans, list(combinations(clique, 2))])
        n = clique.stop
    return Graph.from_pairs(n, edges)


def latin_square(symbols: int) -> Graph:
    """A vertex puts two symbols in two of five positions; neighbors cannot both hold."""
    vertices = [
        ((i, x), (j, y))
        for i, j in combinations(range(5), 2)
        for x, y in permutations(range(symbols), 2)
    ]
    position, symbol = np.array(vertices).reshape(-1, 2).T
    clash = (position[:, None] == position) != (symbol[:, None] == symbol)
    return Graph.from_pairs(len(vertices), np.argwhere(clash) // 2)


def dodecahedron() -> Graph:
    """The generalized Petersen graph G(10, 2)."""
    i = np.arange(10)
    pairs = [(i, (i + 1) % 10), (i, i + 10), (i + 10, (i + 2) % 10 + 10)]
    return Graph.from_pairs(20, np.hstack(pairs).T)


def icosahedron() -> Graph:
    """An antiprism of ten vertices, with an apex over each of its two rings."""
    i = np.arange(10)
    return Graph.from_pairs(
        12, np.hstack([(i, (i + 1) % 10), (i, (i + 2) % 10), (i, 10 + i % 2)]).T
    )


SOLIDS = {"dodecahedron": dodecahedron, "icosahedron": icosahedron}  # outside the catalog

_FAMILIES: dict[str, Callable[..., Graph]] = {
    r"queen(\d+)_(\d+)": queen,
    r"qg\.order(\d+)": quasigroup,
    r"myciel(\d+)": partial(insertions, 0),
    r"(\d+)-Insertions_(\d+)": insertions,
    r"(\d+)-FullIns_(\d+)": full_insertions,
    r"latin_square_(\d+)": latin_square,
}


def construction(name: str) -> Callable[[], Graph] | None:
    """What builds the catalog graph of this name, if anything does."""
    for pattern, build in _FAMILIES.items():
        if match := re.fullmatch(pattern, name):
            return partial(build, *map(int, match.groups()))
    return None


def _cliques(*labelings: NDArray[np.int64]) -> Graph:
    """Join every two vertices that share a label in one of the labelings."""
    groups = (np.flatnonzero(labels == each) for labels in labelings for each in np.unique(labels))
    pairs = [group[np.column_stack(np.triu_indices(len(group), 1))] for group in groups]
    return Graph.from_pairs(len(labelings[0]), np.vstack(pairs))


def _layered(n: int, edges: NDArray[np.int64], layers: int) -> NDArray[np.int64]:
    """The edges, and their copies between each layer of n vertices and the next."""
    arcs = np.vstack([edges, edges[:, ::-1]])
    return np.vstack([edges, *(arcs + n * np.array([at, at + 1]) for at in range(layers))])


def _fan(apex: int, n: int, layer: int) -> NDArray[np.int64]:
    return np.column_stack([np.full(n, apex), layer * n + np.arange(n)])
