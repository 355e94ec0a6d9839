"""The line of sizes that MatrixMarket, METIS and Coursera files start with."""

import re
from dataclasses import replace

from gcbench.files.parsed import (
    Source,
    cut_short,
    spaced,
)
from gcbench.graphs.graph import check_size

_SIZES = re.compile(
    r"""(?m)^[ \t,;"]*([0-9]{1,30}(?:[ \t,;"]+[0-9]{1,30}){1,3})[ \t,;"]*(?:[%#].*)?$"""
)
LOOKAHEAD = 1 << 20


def sizes_of(source: Source) -> tuple[list[int], int, int] | None:
    """The first line of two to four numbers, if no number comes before; its start and end."""
    match = _SIZES.search(source.text[:LOOKAHEAD])
    if not match or re.search(r'(?m)^[ \t"]*[-\d]', source.text[: match.start()]):
        return None
    return [*map(int, spaced(match[1]).split())], match.start(), match.end()


def with_sizes(source: Source, form: str, counts: range) -> tuple[Source, list[int], int]:
    source = replace(source, text=spaced(source.text))
    found = sizes_of(source)
    if not found or len(found[0]) not in counts:
        raise source.error(source.line_at(found[1] if found else 0), f"expected `{form}`.")
    check_size(f"{source.name}, line {source.line_at(found[1])}", found[0][0], found[0][-1])
    return source, found[0], found[2]


def check_count(source: Source, found: int, stated: int) -> None:
    if found < stated:
        raise cut_short(source, found, stated)
    if found > stated:
        raise source.error(
            source.last_line, f"it has {found:,} edges, but its header states {stated:,}."
        )
