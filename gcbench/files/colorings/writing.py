"""Writes a coloring under the graph's own names."""

import csv
import json
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from gcbench.base.wording import inert


def write_coloring(path: Path, labels: Sequence[Any], coloring: NDArray[np.int32]) -> None:
    """A vertex and its color on each line: as .csv, as a .json object, or else as text."""
    pairs = zip(map(str, labels), coloring.tolist(), strict=True)
    kind = path.suffix.lower()
    with path.open("w", encoding="utf-8", newline="") as file:
        if kind == ".json":
            file.write(json.dumps(dict(pairs), ensure_ascii=False) + "\n")
        elif kind == ".csv":
            taken = {*map(str, labels)}
            rows = ((_guarded(label, taken), color) for label, color in pairs)
            csv.writer(file, lineterminator="\n").writerows([("vertex", "color"), *rows])
        else:
            csv.writer(
                file, delimiter="\t" if kind == ".tsv" else " ", lineterminator="\n"
            ).writerows(pairs)


def _guarded(label: str, taken: set[str]) -> str:
    """Safe in a spreadsheet, and with so many apostrophes that it is no other vertex's name."""
    text = inert(label)
    while text != label and text in taken:
        text = f"'{text}"
    return text
