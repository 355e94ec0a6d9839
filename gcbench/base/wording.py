"""Small turns of phrase that messages and reports share."""

import re
from typing import Any

_FORMULA = re.compile(r"\s*[=+@]|\s*-(?![\d.]*$)|[\t\r]")


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def p_value(p: float) -> str:
    """Never `p = 0`, which is only an underflow."""
    return "p < 1e-99" if p < 1e-99 else f"p = {p:.2g}"


def printable(text: str) -> str:
    """Users' text with control characters spelled out, so that it cannot drive a terminal."""
    return "".join(c if c.isprintable() else repr(c)[1:-1] for c in text)


def inert(value: Any) -> Any:
    """For CSV: an apostrophe before text that a spreadsheet would run as a formula."""
    return f"'{value}" if isinstance(value, str) and _FORMULA.match(value) else value
