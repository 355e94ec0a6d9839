"""Checks a config value against the annotation of the field that takes it."""

import math
from dataclasses import dataclass
from numbers import Real
from typing import Annotated, Any, Literal, get_args, get_origin

from gcbench.base.errors import InputError, unknown


@dataclass(frozen=True)
class Range:
    low: float = -math.inf
    high: float = 2**62  # compiled code counts in 64 bits
    open: bool = False  # whether `low` itself is refused

    def check(self, where: str, value: float) -> None:
        if value < self.low or (self.open and value == self.low):
            raise InputError(f"{where}: must be {'above' if self.open else 'at least'} {self.low}.")
        if value > self.high:
            raise InputError(f"{where}: must be at most {self.high:,}.")


Count = Annotated[int, Range(1)]
Natural = Annotated[int, Range(0)]
Size = Annotated[int, Range(1, 10**6)]
Workers = Annotated[int, Range(1, 4096)]
Population = Annotated[int, Range(2, 10**6)]
Probability = Annotated[float, Range(0, 1)]
Positive = Annotated[float, Range(0, open=True)]
NonNegative = Annotated[float, Range(0)]


def checked(key: str, value: Any, annotation: Any) -> Any:
    """`value` in the annotated type, so that equal settings hash alike: 1e6 counts as 1000000."""
    where = f"{key}={spelled(value)}"
    if get_origin(annotation) is Annotated:
        kind, bounds = get_args(annotation)
        value = checked(key, value, kind)
        bounds.check(where, value)
        return value
    if get_origin(annotation) is Literal:
        if value not in get_args(annotation):
            raise unknown(where, key.replace("_", " "), spelled(value), get_args(annotation))
        return value
    if annotation is str:
        if value is None:
            raise InputError(f"{key}: it needs a value.")
        return spelled(value)
    if annotation is bool:
        if not isinstance(value, bool):
            raise InputError(f"{where}: must be true or false.")
        return value
    if isinstance(value, bool) or not isinstance(value, Real) or not math.isfinite(value):
        raise InputError(f"{where}: must be a number.")
    if annotation is int and value % 1:
        raise InputError(f"{where}: must be a whole number.")
    return annotation(value)


def spelled(value: Any) -> str:
    """A value as it is typed on the command line."""
    if value is None:
        return "null"
    return str(value).lower() if isinstance(value, bool) else str(value)
