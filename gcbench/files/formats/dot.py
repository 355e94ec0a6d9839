"""Graphviz's DOT, without its attributes. pydot fails on some, such as igraph's `name`."""

import re
from collections.abc import Hashable, Iterator
from dataclasses import dataclass, field
from itertools import product

from gcbench.files.formats.nodes_and_edges import declared
from gcbench.files.parsed import Parsed, Source

_SKIPPED = r"\s+|//.*|\#.*|/\*(?s:.*?)\*/"
_TEXT = r'"(?s:[^"\\]|\\.)*+"'
DOT_START = re.compile(
    rf"(?i)(?:{_SKIPPED})*+(?:strict\s+)?(?:di)?graph\b\s*(?:{_TEXT}|[\w.-]+)?\s*\{{"
)
MAX_PAIRS = 50_000_000  # an edge between two subgraphs stands for all their pairs

_HTML = r"<(?:[^<>]|<[^<>]*>)*+>"
_ID = rf"{_TEXT}(?:\s*\+\s*{_TEXT})*+|{_HTML}|-?[\w.\x80-\U0010ffff]+"
_ATTRIBUTES = rf"\[(?:{_SKIPPED}|{_TEXT}|{_HTML}|[^\]\"<\[])*+\]"
_TOKEN = re.compile(
    rf"(?:{_SKIPPED}|{_ATTRIBUTES}|:\s*(?:{_ID}))"  # after a colon stands a port
    rf"|(?:(?i:strict|node|edge)\b|(?i:sub|di)?(?i:graph)\b\s*(?:(?:{_ID})\s*(?=\{{))?"
    rf"|(?>{_ID})\s*=\s*(?:{_ID}))"
    rf"|(?P<mark>--|->|[{{}};,])|(?P<id>{_ID})|(?P<bad>.)"
)


@dataclass
class _Scope:
    members: dict[str, None] = field(default_factory=dict)
    tails: list[str] = field(default_factory=list)  # before the last arrow of this statement
    heads: list[str] = field(default_factory=list)  # after it
    mark: str = ";"  # the last

    def take(self, vertices: list[str]) -> list[str]:
        """One end of an edge, or a statement of its own. Returns the vertices that it joins."""
        if self.mark != ",":
            self.tails, self.heads = self.heads if self.mark[0] == "-" else [], []
        self.heads, self.mark = self.heads + vertices, ";"
        self.members |= dict.fromkeys(vertices)
        return self.tails


def read_dot(source: Source) -> Parsed:
    scopes, edges, graphs = [_Scope()], list[tuple[str, str]](), 0
    for token, vertices in _tokens(source):
        if token[0] == "{":
            graphs += len(scopes) == 1
            scopes.append(_Scope())
        elif len(scopes) == 1 or (scopes[-1].mark[0] == "-" and not vertices):
            raise _invalid(source, token)
        elif vertices or token[0] == "}":
            vertices = vertices or list(scopes.pop().members)
            tails = scopes[-1].take(vertices)
            if len(edges) + len(tails) * len(vertices) > MAX_PAIRS:
                raise source.error(1, f"it makes more than the limit of {MAX_PAIRS:,} edges.")
            edges += product(tails, vertices)
        else:
            scopes[-1].mark = token[0]
    if len(scopes) > 1:
        raise source.error(source.last_line, "a { is not closed. Is the file cut short?")
    if graphs != 1:
        raise source.error(1, f"it holds {graphs:,} graphs. Put each in a file of its own.")
    labels: dict[Hashable, str | None] = dict.fromkeys(scopes[0].members)
    return declared(source, "dot", labels, edges, 0, "->" in source.text)


def _tokens(source: Source) -> Iterator[tuple[re.Match[str], list[str]]]:
    """The marks, and the ids with the vertex that each names."""
    for token in _TOKEN.finditer(source.text):
        if token["bad"]:
            raise _invalid(source, token)
        if token["mark"]:
            yield token, []
        elif name := token["id"]:
            parts = (part[1:-1] for part in re.findall(_TEXT, name))
            name = (
                "".join(parts).replace('\\"', '"').replace("\\\n", "") if name[0] == '"' else name
            )
            yield token, [name]


def _invalid(source: Source, token: re.Match[str]) -> Exception:
    line = source.line_at(token.start())
    return source.error(line, f"this is not valid DOT ({token[0][:40]!r} is out of place).")
