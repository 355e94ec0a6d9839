"""The formats that networkx reads for us: GraphML, GML, graph6 and sparse6."""

import contextlib
import re
import warnings
from collections.abc import Hashable, Iterator, Sequence
from typing import Any

import numpy as np

from gcbench.graphs.formats.parsed import Parsed, Source
from gcbench.graphs.graph import check_size

GML_START = re.compile(r"(?m)^\s*graph\s*\[")
GRAPH6 = re.compile(r"\s*(?:>>(?:graph|sparse)6<<)?(:?[?-~]+)\s*")


def read_graphml(source: Source) -> Parsed:
    import networkx as nx

    if "<!ENTITY" in source.text:
        raise source.error(
            source.line_at(source.text.index("<!ENTITY")), "XML entities are not read."
        )
    text = re.sub(r"\A\s*<\?xml[^>]*>", lambda match: "\n" * match[0].count("\n"), source.text)
    text = re.sub(r'(<edge\b[^>]*?)\sdirected="\w+"', r"\1", text)  # networkx refuses mixed graphs
    with _explained(source, "GraphML"):
        graph = nx.parse_graphml(text, force_multigraph=True)
    return _parsed(source, "graphml", graph, list(graph))


def read_gml(source: Source) -> Parsed:
    import networkx as nx

    text = re.sub(r"\bmultigraph\s+\d", "", source.text)
    text = GML_START.sub(r"\g<0> multigraph 1 ", text, count=1)  # else a repeated edge is an error
    with _explained(source, "GML"):
        graph = nx.parse_gml(text, label=None)
    names = [str(name) for _, name in graph.nodes(data="label") if name is not None]
    return _parsed(source, "gml", graph, names if len({*names}) == len(graph) else list(graph))


def read_graph6(source: Source) -> Parsed:
    import networkx as nx

    words = source.text.split()
    if len(words) > 1 and all(map(GRAPH6.fullmatch, words)):
        raise source.error(2, f"it holds {len(words):,} graphs. Put each in a file of its own.")
    if not (match := GRAPH6.fullmatch(source.text)):
        raise source.error(1, "expected one word of the characters ? to ~.")
    code = match[1].encode()
    check_size(f"{source.name}, line 1", graph6_order(code), 0)
    name = "sparse6" if code.startswith(b":") else "graph6"
    with _explained(source, name):
        graph = nx.from_sparse6_bytes(code) if name == "sparse6" else nx.from_graph6_bytes(code)
    return _parsed(source, name, graph, range(len(graph)))


def is_graph6(text: str) -> bool:
    """A plain word is graph6 only if its length fits the order that it starts with."""
    word = re.match(r"\s*(>>(?:graph|sparse)6<<)?(:?[?-~]+)[ \t]*(?:\n|$)", text)
    if not word or word[1] or word[2][0] == ":":
        return bool(word)
    n = graph6_order(word[2].encode())
    fits = len(word[2]) == -(-n * (n - 1) // 12) + (1 if n < 63 else 4)
    return fits and all(map(GRAPH6.fullmatch, text.split(maxsplit=2)[1:2]))


def graph6_order(code: bytes) -> int:
    code = code.removeprefix(b":")
    digits = (
        code[2:8] if code.startswith(b"~~") else code[1:4] if code.startswith(b"~") else code[:1]
    )
    return sum((digit - 63) << 6 * i for i, digit in enumerate(reversed(digits)))


def _parsed(source: Source, name: str, graph: Any, labels: Sequence[Hashable]) -> Parsed:
    check_size(f"{source.name}, line 1", len(graph), graph.number_of_edges())
    number, edges = {node: v for v, node in enumerate(graph)}, list(graph.edges(data=True))
    pairs = np.array([(number[u], number[v]) for u, v, _ in edges], np.int64).reshape(-1, 2)
    weights = sum(bool({"weight", "value", "Weight"} & data.keys()) for *_, data in edges)
    return Parsed(
        name, len(graph), pairs, labels, "directed" if graph.is_directed() else None, weights
    )


@contextlib.contextmanager
def _explained(source: Source, name: str) -> Iterator[None]:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            yield
    except Exception as error:  # networkx has no one error for bad files
        place = re.search(r"line (\d+)|at \((\d+),", str(error))
        line = int(place[1] or place[2]) if place else 1
        raise source.error(line, f"this is not valid {name} ({str(error)[:120]}).") from None
