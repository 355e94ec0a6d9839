"""GML, the Graph Modelling Language. Only ids, labels and ends are interpreted."""

import html
import re
from collections.abc import Hashable, Iterator

from gcbench.files.formats.nodes_and_edges import declared
from gcbench.files.parsed import INTEGER, Parsed, Source

GML_START = re.compile(r"(?m)^[ \t]*graph\s*\[(?![^\n\]]*=)")  # with `=` it is Graphviz

_NEEDED: dict[tuple[str, ...], list[str]] = {
    ("graph", "node"): ["id"],
    ("graph", "edge"): ["source", "target"],
}
_TOKEN = re.compile(r'"[^"]*"|#.*|[\[\]]|[^\s\[\]]+')


def read_gml(source: Source) -> Parsed:
    labels: dict[Hashable, str | None] = {}
    edges, weights, graphs = [], 0, []
    for path, fields, at in _lists(source):
        needed = _NEEDED.get(path, [])
        for key in (key for key in needed if key not in fields):
            raise _invalid(source, at, f"this {path[-1]} has no {key}")
        ids = [int(x) if INTEGER.fullmatch(x) else x for x in map(fields.__getitem__, needed)]
        if path == ("graph",):
            graphs.append(fields)
        elif len(ids) == 1:
            if ids[0] in labels:
                raise _invalid(source, at, f"two nodes have the id {ids[0]}")
            labels[ids[0]] = fields.get("label")
        elif ids:
            edges.append((ids[0], ids[1], at))
            weights += bool({"weight", "value", "Weight"} & fields.keys())
    if len(graphs) != 1:
        raise source.error(1, f"it holds {len(graphs):,} graphs. Put each in a file of its own.")
    for u, v, at in (edge for edge in edges if edge[0] not in labels or edge[1] not in labels):
        raise _invalid(source, at, f"the edge {u} {v} has an end that is no node")
    return declared(source, "gml", labels, edges, weights, graphs[0].get("directed") == "1")


def _lists(source: Source) -> Iterator[tuple[tuple[str, ...], dict[str, str], int]]:
    """Each list of the two outer levels as it closes: its keys, its plain values, and its end."""
    path, opened, key = list[str](), [dict[str, str]()], None
    for match in _TOKEN.finditer(source.text):
        if (token := match[0])[0] == "#":
            continue
        if key is None and token == "]" and path:
            if len(path) <= 2:
                yield tuple(path), opened[-1], match.start()
            del path[-1], opened[-1]
        elif key is None and path and not (token[0].isalpha() or token[0] == "_"):
            raise _invalid(source, match.start(), f"expected a key, not {token[:40]!r}")
        elif key is None:
            key = token if path or token == "graph" else None
        elif token == "]":
            raise _invalid(source, match.start(), f"{key} has no value")
        elif token == "[":
            path.append(key)
            opened.append({})
            key = None
        else:
            opened[-1][key], key = html.unescape(token.strip('"')), None
    if path:
        raise _invalid(source, len(source.text.rstrip()), "a [ is not closed. Is it cut short?")


def _invalid(source: Source, at: int, cause: str) -> Exception:
    return source.error(source.line_at(at), f"this is not valid GML ({cause}).")
