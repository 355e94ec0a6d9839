"""Reads the ranges of a tuning command in Hydra's grammar."""

from dataclasses import dataclass
from typing import Any

from hydra.core.override_parser.overrides_parser import OverridesParser
from hydra.core.override_parser.types import Glob, IntervalSweep, RangeSweep
from hydra.errors import HydraException

from gcbench.base.errors import InputError
from gcbench.config.overrides import axes_of


@dataclass(frozen=True)
class Interval:
    low: float  # an `int`, if it holds whole numbers alone
    high: float
    is_log: bool
    step: int = 1  # between whole numbers


def range_of(word: str) -> Interval | list[Any]:
    """The interval of `KEY=VALUES`, or else its distinct values. An empty range is a ValueError."""
    try:
        value = OverridesParser.create().parse_override(f"key={word.partition('=')[2]}").value()
    except HydraException:
        value = None  # `axes_of` takes it for a path, or names the fault
    is_log = "log" in getattr(value, "tags", ())
    if isinstance(value, IntervalSweep):
        return Interval(value.start, value.end, is_log)  # type: ignore[arg-type]
    if isinstance(value, RangeSweep) and isinstance(whole := value.range(), range):
        low, high = sorted([*whole[:1], *whole[-1:]])
        return Interval(low, high, is_log, 1 if is_log else abs(whole.step))
    axes = list(axes_of(word).values()) if "=" in word and word[0] != "~" else []
    if len(axes) != 1:
        return []
    if isinstance(values := axes[0].values, Glob):
        raise InputError(f"{word}: list the choices, as in choice(cex,gpx).")
    return [round(x, 12) if isinstance(x, float) else x for x in dict.fromkeys(values)]
