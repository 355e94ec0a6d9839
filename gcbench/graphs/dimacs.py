"""DIMACS text files, gzipped or not."""

import io
import logging
import re
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from gcbench.errors import InputError
from gcbench.graphs.graph import Graph, check_size
from gcbench.graphs.text import read_text

_NOT_AN_EDGE = re.compile(r"\n(?![ \t]*e[ \t])[^\n]*")
_HEADER = re.compile(r"\s*p\s+(?:edges?|col|band)\s+(\d{1,30})\s+(\d{1,30})\b")

log = logging.getLogger(__name__)


def read_dimacs(path: Path) -> Graph:
    return parse_dimacs(read_text(path), str(path))


def write_dimacs(graph: Graph, path: Path) -> None:
    with path.open("wb") as file:
        file.write(b"p edge %d %d\n" % (graph.n, graph.m))
        file.writelines(graph.edge_lines(b"e "))


def parse_dimacs(text: str, source: str) -> Graph:
    text = "\n" + text.lower()  # now the line breaks up to a place give its line number
    n, stated = _header(text, source)
    pairs = _pairs(text, source, n)
    # Public files list each edge once or twice, and their headers count it once or twice.
    if len(pairs) < 0.45 * stated:
        raise InputError(
            f"{source}, line {len(text.splitlines()) - 1}: the file ends after {len(pairs):,} of "
            f"the {stated:,} edges that its header states. Is it cut short?"
        )
    if len(pairs) < stated != 2 * len(pairs):
        log.warning(f"{source} has {len(pairs):,} edges, though its header states {stated:,}.")
    return Graph.from_pairs(n, pairs - 1)


def _header(text: str, source: str) -> tuple[int, int]:
    sizes = None
    for match in _NOT_AN_EDGE.finditer(text):
        line = match[0].strip()
        if not line or line[0] == "c" or line.split()[0] == "n":
            continue
        number = text.count("\n", 0, match.start() + 1)
        header = _HEADER.match(line)
        if not header or sizes:
            expected = "e U V" if sizes else "p edge VERTICES EDGES"
            raise InputError(f"{source}, line {number}: expected `{expected}`, not {line[:40]!r}.")
        sizes = int(header[1]), int(header[2])
        check_size(f"{source}, line {number}", *sizes)
    if not sizes:
        raise InputError(f"{source}, line 1: the header `p edge VERTICES EDGES` is missing.")
    return sizes


def _pairs(text: str, source: str, n: int) -> NDArray[np.int64]:
    rows = _NOT_AN_EDGE.sub("", text)
    if not rows:
        return np.empty((0, 2), np.int64)
    try:
        pairs = np.loadtxt(io.StringIO(rows), np.int64, comments=None, usecols=(1, 2), ndmin=2)
        if pairs.min() >= 1 and pairs.max() <= n:
            return pairs
    except ValueError:
        pass
    raise _first_bad_edge(text, source, n)


def _first_bad_edge(text: str, source: str, n: int) -> InputError:
    for number, line in enumerate(text.split("\n")):
        kind, *ends = line.split()[:3] or [""]
        if kind != "e":
            continue
        where = f"{source}, line {number}"
        if len(ends) < 2 or not all(re.fullmatch(r"[+-]?[0-9]{1,30}", end) for end in ends):
            return InputError(f"{where}: expected `e U V`, not {line[:40]!r}.")
        for end in ends:
            if not 1 <= int(end) <= n:
                return InputError(f"{where}: vertex {end} is outside 1 to {n}.")
    return InputError(f"{source}: an `e` line cannot be read.")
