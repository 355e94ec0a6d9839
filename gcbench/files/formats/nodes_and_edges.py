"""What the formats share that declare each vertex, with an id and perhaps a label."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import replace

from gcbench.files.ids import in_order
from gcbench.files.parsed import Parsed, Source


def declared(
    source: Source,
    name: str,
    labels: Mapping[Hashable, str | None],
    edges: Sequence[Sequence[Hashable]],
    weights: int = 0,
    is_directed: bool = False,
) -> Parsed:
    """The labels name the vertices if all have one of their own. Else their ids do."""
    parsed = in_order(f"{source.name}, line 1", name, labels, edges)
    if not parsed.n:
        raise source.error(1, "a graph needs at least one vertex.")
    is_labelled = len({*labels.values()} - {None}) == parsed.n
    return replace(
        parsed,
        labels=list(labels.values()) if is_labelled else parsed.labels,
        header="directed" if is_directed else None,
        weights=weights,
    )
