"""Parses `KEY=VALUE[,VALUE...]` in Hydra's grammar."""

import os
import re
from dataclasses import dataclass
from itertools import islice
from typing import Any

from hydra.core.override_parser.overrides_parser import OverridesParser
from hydra.core.override_parser.types import Glob, Override, QuotedString
from hydra.errors import HydraException

from gcbench.errors import InputError

MAX_TRIALS = 5_000_000

# Hydra's grammar refuses ordinary paths and reads `007` as a number, so these keys keep their text.
_TEXT_KEYS = {"instance", "out", "name", "experiment"}
_HYDRA_KEYS = {"hydra/launcher": "launcher", "hydra.launcher.n_jobs": "jobs"}
_HYDRA_LAUNCHERS = {"joblib": "local", "basic": "local"}


@dataclass(frozen=True)
class Axis:
    """The values that a key takes in a sweep."""

    values: tuple[Any, ...] | Glob
    source: str | None = None  # the file that gave them; None for the command line


def parse(override: str, source: str | None = None) -> tuple[str, Axis]:
    key, equals, text = override.partition("=")
    key = key.lstrip("+").strip()
    key = _HYDRA_KEYS.get(key, key)
    if not equals or not re.fullmatch(r"[\w./-]+", key):
        raise InputError(f"{override}: expected KEY=VALUE or KEY=VALUE,VALUE,...")
    if not text.strip():
        raise InputError(f"{override}: the value is missing.")
    if key == "launcher":
        text = _HYDRA_LAUNCHERS.get(text, text)
    if key in _TEXT_KEYS and (texts := _plain_texts(key, text)):
        return key, Axis(texts, source)
    try:
        return key, Axis(_values(OverridesParser.create().parse_override(f"key={text}")), source)
    except HydraException as error:
        cause = str(error).partition("\n")[0]
        raise InputError(f"{override}: the value cannot be read ({cause}).") from None


def _plain_texts(key: str, text: str) -> tuple[str, ...]:
    """The value as plain text; nothing if it is written in Hydra's grammar."""
    if os.path.exists(text):  # noqa: PTH110 (pathlib raises on a name that is too long)
        return (text,)
    if re.match(r"""['"]|\[.*\]$|(glob|choice|sort|shuffle)\(|null$""", text):
        return ()
    return tuple(part.strip() for part in text.split(",")) if key != "out" else (text,)


def _values(override: Override) -> tuple[Any, ...] | Glob:
    value = override.value()
    if isinstance(value, Glob):
        return value
    if override.is_interval_sweep():
        raise HydraException("an interval has no list of values; use range()")
    values: list[Any]
    if override.is_sweep_override():
        values = list(islice(override.sweep_iterator(), MAX_TRIALS + 1))
    else:
        values = value if isinstance(value, list) else [value]
    return tuple(each.text if isinstance(each, QuotedString) else each for each in values)
