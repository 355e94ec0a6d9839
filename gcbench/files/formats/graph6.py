"""graph6 and sparse6."""

import re

import numpy as np

from gcbench.files.formats.via_library import explained
from gcbench.files.parsed import Parsed, Source
from gcbench.graphs.graph import check_size

GRAPH6 = re.compile(r"\s*(?:>>(?:graph|sparse)6<<)?(:?[?-~]+)\s*")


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
    with explained(source, name):
        graph = nx.from_sparse6_bytes(code) if name == "sparse6" else nx.from_graph6_bytes(code)
    pairs = np.array(list(graph.edges()), np.int64).reshape(-1, 2)
    return Parsed(name, len(graph), pairs, range(len(graph)))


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
