"""Turns what a user calls an instance into a graph."""

import os
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from pathlib import Path

from gcbench.errors import InputError, unknown
from gcbench.graphs.catalog import Entry, catalog, find
from gcbench.graphs.constructions import SOLIDS, construction
from gcbench.graphs.dimacs import read_dimacs
from gcbench.graphs.download import locate
from gcbench.graphs.generators import generate, is_generated
from gcbench.graphs.graph import Graph


@dataclass(frozen=True)
class Instance:
    name: str
    graph: Graph
    entry: Entry | None = None
    labels: Sequence[Hashable] | None = None  # the user's names for the vertices

    @property
    def names(self) -> Sequence[Hashable]:
        """Without labels, vertices count from 1, as in DIMACS files."""
        return range(1, self.graph.n + 1) if self.labels is None else self.labels

    @property
    def best_k(self) -> int | None:
        return self.entry.best_k if self.entry else None


def load(name: str) -> Instance:
    """The graph of a file, a catalog name or a generator, in that order of precedence."""
    path = Path(os.path.expanduser(name))  # noqa: PTH111 (pathlib raises on an unknown `~user`)
    if os.path.isfile(path):  # noqa: PTH113 (and on a name that is too long)
        return Instance(name, read_dimacs(path))
    if entry := find(name):
        return Instance(entry.name, load_entry(entry), entry)
    if name.lower() in SOLIDS:
        return Instance(name.lower(), SOLIDS[name.lower()]())
    if is_generated(name):
        return Instance(name.lower(), generate(name))
    if path.name != name or path.suffix in (".col", ".gz"):
        raise InputError(f"instance={name}: no such file.")
    raise unknown(f"instance={name}", "instance or file", name, catalog())


def load_entry(entry: Entry) -> Graph:
    if build := construction(entry.name):
        source, graph = "its construction", build()
    else:
        path = locate(entry)
        source, graph = str(path), read_dimacs(path)
    if graph.checksum != entry.checksum:
        raise InputError(
            f"instance={entry.name}: {source} is another graph than the catalog's (the checksums "
            "differ). Replace the file, or give its path as the instance."
        )
    return graph


def needs_file(name: str) -> bool:
    """Whether a name stands for a catalog graph that no definition gives."""
    entry = find(name)
    return entry is not None and not construction(entry.name)
