"""Reads published results: those that we ship, and a user's own CSV of the same columns."""

import csv
import io
import logging
import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import pandas as pd
import yaml

from gcbench.base.errors import InputError, unknown
from gcbench.files.ids import ABSENT
from gcbench.files.text import decode

NUMBERS = ["k", "hits", "runs", "seconds"]
COLUMNS = ["instance", "contender", *NUMBERS, "proven", "source"]

_FOLDER = Path(__file__).parent

log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Citation:
    citation: str
    terms: str = "measured elsewhere"
    bibtex: str = ""


@cache
def citations() -> dict[str, Citation]:
    entries = yaml.safe_load((_FOLDER / "sources.yaml").read_text(encoding="utf-8"))
    return {key: Citation(**entry) for key, entry in entries.items()}


def shipped() -> pd.DataFrame:
    return _read(_FOLDER / "results.csv")


def published(names: Sequence[str]) -> pd.DataFrame:
    """A row for each graph and algorithm. A name is that of a shipped algorithm, or a file."""
    ours, parts = shipped(), []
    for name in names:
        if name.lower().endswith((".csv", ".tsv")):
            parts.append(_read(Path(name).expanduser()))
        elif (chosen := ours.contender.str.lower() == name.lower()).any():
            parts.append(ours[chosen])
        else:
            raise unknown(
                f"literature={name}", "published algorithm", name, ours.contender.unique()
            )
    rows = pd.concat(parts or [ours[:0]], ignore_index=True).drop_duplicates()
    for name in rows.contender[rows.groupby("contender").source.transform("nunique") > 1][:1]:
        if rows[rows.contender == name].source.isin(citations()).any():
            raise InputError(f"literature: two sources have an algorithm {name}. Rename yours.")
    return rows


def _read(path: Path) -> pd.DataFrame:
    text = decode(path.read_bytes(), str(path))[0].strip()
    delimiter = max(",;\t", key=text.partition("\n")[0].count)
    reader, rows = csv.DictReader(io.StringIO(text), delimiter=delimiter), []
    try:
        for row in reader:
            cells = {str(key).strip().lower(): cell for key, cell in row.items()}
            if any(cells.values()):
                rows.append(_row(cells, f"{path}, line {reader.line_num}", path.name, delimiter))
    except csv.Error as error:
        raise InputError(f"{path}, line {reader.line_num}: {error}.") from None
    unread = {name.strip().lower() for name in reader.fieldnames or ()} - {
        *COLUMNS,
        "algorithm",
        "",
    }
    if unread:
        log.warning(f"{path}: these columns are not read: {', '.join(sorted(unread))}.")
    if not rows:
        raise InputError(f"{path}: it has no rows below its header.")
    return pd.DataFrame(rows, columns=COLUMNS).astype(dict.fromkeys(NUMBERS, float))


def _row(cells: dict[str, str | None], where: str, file: str, delimiter: str) -> list[object]:
    if "none" in cells:  # the key under which `csv` gathers cells beyond the header
        raise InputError(f"{where}: it has more cells than the header.")
    texts = {key: (cell or "").strip() for key, cell in cells.items()}
    name = texts.get("algorithm") or texts.get("contender")
    if not texts.get("instance") or not name or "k" not in texts:
        raise InputError(f"{where}: expected the columns instance, algorithm and k.")
    numbers = []
    for key in NUMBERS:
        text = texts.get(key, "").replace(",", "." if delimiter == ";" else ",")
        is_valid = re.fullmatch(
            r"\d+(\.\d*)?(e[+-]?\d\d?)?" if key == "seconds" else r"\d{1,9}(\.0)?", text
        )
        if not is_valid and text not in {"", "-", *ABSENT}:
            raise InputError(f"{where}: {text[:40]!r} is no number for {key}.")
        numbers.append(float(text) if is_valid else None)
    if (numbers[1] or 0) > (numbers[2] or math.inf):
        raise InputError(f"{where}: it has more hits than runs.")
    is_proven = texts.get("proven", "").lower() in ("true", "yes", "1")
    return [texts["instance"], name, *numbers, is_proven, texts.get("source") or file]
