"""The nodes and edges of GraphML and GEXF. Attributes are not looked at, so none can be faulty."""

import re
from collections.abc import Hashable
from xml.etree import ElementTree

from gcbench.files.formats.nodes_and_edges import declared
from gcbench.files.parsed import Parsed, Source

_HOLDERS = {"graphml", "gexf", "graph", "nodes", "edges", "node", "edge"}  # in which graphs nest


def read_graphml(source: Source) -> Parsed:
    return _read(source, "GraphML")


def read_gexf(source: Source) -> Parsed:
    return _read(source, "GEXF")


def _read(source: Source, name: str) -> Parsed:
    root = _root(source, name)
    graphs = [each for each in root if _tag(each) == "graph"]
    if len(graphs) != 1:
        raise source.error(1, f"it holds {len(graphs):,} graphs. Put each in a file of its own.")
    keys = {x.get("id") for x in root if x.get("attr.name") in ("weight", "Weight", "value")}
    labels: dict[Hashable, str | None] = {}
    edges, weights, pending = [], 0, graphs[:]
    while pending:
        element = pending.pop()
        pending += [each for each in reversed(element) if _tag(each) in {*_HOLDERS, "hyperedge"}]
        tag, given = _tag(element), element.attrib
        if tag == "hyperedge":
            raise source.error(1, "it has hyperedges, which gcbench does not read.")
        if lacking := {"node": {"id"}, "edge": {"source", "target"}}.get(tag, set()) - {*given}:
            raise source.error(1, f"this is not valid {name} (a <{tag}> has no {min(lacking)}).")
        if tag == "node":
            labels[given["id"]] = given.get("label") if name == "GEXF" else None
        elif tag == "edge":
            edges.append((given["source"], given["target"]))
            weights += "weight" in given or any(x.get("key", "") in keys for x in element)
    is_directed = "directed" in (graphs[0].get("edgedefault"), graphs[0].get("defaultedgetype"))
    return declared(source, name.lower(), labels, edges, weights, is_directed)


def _root(source: Source, name: str) -> ElementTree.Element:
    if (at := source.text.find("<!ENTITY")) >= 0:
        raise source.error(source.line_at(at), "XML entities are not read.")
    text = re.sub(r"\A\s*<\?xml[^>]*>", lambda match: "\n" * match[0].count("\n"), source.text)
    try:
        return ElementTree.fromstring(text)
    except ElementTree.ParseError as error:
        raise source.error(error.position[0], f"this is not valid {name} ({error}).") from None


def _tag(element: ElementTree.Element) -> str:
    return element.tag.rpartition("}")[2]
