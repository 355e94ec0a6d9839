"""Whether an entry of weight 0 is an edge. Files mean either, so the user is told."""

from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from gcbench.base.wording import counted
from gcbench.files.parsed import Parsed, Source
from gcbench.graphs.graph import Graph


def lists_all_pairs(parsed: Parsed) -> bool:
    """As a matrix does that was written cell by cell; there, 0 stands for no edge."""
    pairs = parsed.n * (parsed.n - 1) // 2
    return 1 < len(parsed.pairs) >= pairs and Graph.from_pairs(parsed.n, parsed.pairs).m == pairs


def settled(source: Source, parsed: Parsed, zeros: NDArray[np.bool_], drop: bool) -> Parsed:
    """`drop` is the guess, for where the user has not said."""
    said = source.reading.zero_weights
    count = np.count_nonzero(zeros & (parsed.pairs[:, 0] != parsed.pairs[:, 1]))
    if count and not said:
        taken, key = ("no edge", "keep") if drop else ("an edge", "drop")
        doubt = (
            f"a weight of 0 is taken for {taken}, in {counted(int(count), 'row')}. "
            f"If that is wrong, give zero_weights={key}."
        )
        parsed = replace(parsed, doubts=(*parsed.doubts, doubt))
    if said == "drop" or (drop and not said):
        pairs = parsed.pairs[~zeros]
        return replace(parsed, pairs=pairs, weights=min(parsed.weights, len(pairs)))
    return parsed
