"""The ranges of a tuning command, as Optuna's distributions."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from optuna.distributions import CategoricalDistribution, FloatDistribution, IntDistribution

from gcbench.base.errors import InputError
from gcbench.base.values import spelled
from gcbench.config.overrides import quoted
from gcbench.config.ranges import range_of

LISTS = ("instance", "suite", "plugins", "columns", "command", "experiment")  # of one setting
UNTUNABLE = ("seed", "runs", "jobs", "threads", "target", "budget", "out", "name", "launcher")


@dataclass(frozen=True)
class Space:
    fixed: list[str]  # the overrides that are no range; where a key has both, they are its start
    ranges: dict[str, Any]

    @classmethod
    def of(cls, overrides: Sequence[str]) -> "Space":
        fixed, ranges = [], {}
        for word in overrides:
            key = word.partition("=")[0].lstrip("+")
            if key in LISTS or not (distribution := _distribution(word)):
                fixed.append(word)
            elif key.partition(".")[0] in UNTUNABLE:
                raise InputError(f"{word}: {key} is part of the task, so give it one value.")
            else:
                ranges[key] = distribution
        if not ranges:
            raise InputError("tune needs a range, as in 'search_moves=range(1000,20000,1000)'.")
        if "algo" in ranges and not any(re.match(r"\+?(algo|experiment)=", x) for x in fixed):
            fixed += as_overrides({"algo": ranges["algo"].choices[0]})
        return cls(fixed, ranges)

    def as_whole(self, key: str) -> None:
        """For a key that takes whole numbers, where the user wrote `interval`."""
        if isinstance(given := self.ranges[key], FloatDistribution) and given.step is None:
            low, high = -int(-given.low // 1), int(given.high)
            if low > high:
                raise InputError(f"{key}: its interval holds no whole number.")
            self.ranges[key] = IntDistribution(low, high, given.log)


def as_overrides(setting: dict[str, Any]) -> list[str]:
    return [
        f"{key}={quoted(x) if isinstance(x, str) else spelled(x)}" for key, x in setting.items()
    ]


def _distribution(word: str) -> Any:
    try:
        if isinstance(given := range_of(word), list):
            return CategoricalDistribution(given) if len(given) > 1 else None
        if isinstance(given.low, int):
            return IntDistribution(given.low, int(given.high), given.is_log, given.step)
        return FloatDistribution(given.low, given.high, given.is_log)
    except InputError:
        raise
    except (ValueError, OverflowError):
        raise InputError(f"{word}: it must run from low to high, and above 0 for `log`.") from None
