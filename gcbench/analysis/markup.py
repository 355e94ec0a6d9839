"""Writes tables as CSV and Markdown, in such a way that users' text stays text."""

import re
from pathlib import Path
from typing import Any

import pandas as pd

from gcbench.wording import printable

_FORMULA = re.compile(r"\s*[=+@]|\s*-(?![\d.]*$)|[\t\r]")


def write_csv(frame: pd.DataFrame, path: Path) -> None:
    """A spreadsheet would run a cell that starts like a formula, so it gets an apostrophe."""
    texts = [key for key in frame.columns if frame[key].dtype.kind == "O"]
    safe = frame.assign(**{key: frame[key].map(_inert, na_action="ignore") for key in texts})
    safe.rename(columns=_inert).to_csv(path, index=False, lineterminator="\n")


def markdown(text: str) -> str:
    return re.sub(r"([\\`*\[\]<>|&$~#]|(?<![^\W_])_|_(?![^\W_]))", r"\\\1", printable(text))


def markdown_table(table: pd.DataFrame) -> str:
    rule = ["---:" if is_numeric(table[key]) else "---" for key in table.columns]
    rows = [map(markdown, row) for row in [table.columns, *table.itertuples(index=False)]]
    return "\n".join(f"| {' | '.join(row)} |" for row in [rows[0], rule, *rows[1:]])


def markdown_code(text: str) -> str:
    fence = "`" * max([3, *(len(run) + 1 for run in re.findall("`+", text))])
    return f"{fence}\n{text}\n{fence}"


def is_numeric(texts: pd.Series) -> bool:
    return all(re.fullmatch(r"[-+\d.,%]*", text) for text in texts)


def _inert(value: Any) -> Any:
    return f"'{value}" if isinstance(value, str) and _FORMULA.match(value) else value
