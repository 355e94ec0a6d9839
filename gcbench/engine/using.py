"""Reads `using=`, by which a search picks a component, its numbers and its tenure for one call."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from gcbench.base.errors import InputError, unknown
from gcbench.plugins.registry import Choice

Using = str | Mapping[str, Any] | None


@dataclass(frozen=True)
class Request:
    name: str | None  # None for the one that the sweep has chosen
    tenure: str | None
    keys: dict[str, Any]  # under their full names, as in `crossover.bias`

    @classmethod
    def of(cls, kind: str, using: Using) -> "Request":
        """From `"oldest noise=0.1 tenure=reactive"`, or from a dict with `name` and such keys."""
        if isinstance(using, str):
            pairs = (
                word.partition("=")[::2] if "=" in word else ("name", word)
                for word in using.split()
            )
            using = {key: x if key in ("name", "tenure") else _number(x) for key, x in pairs}
        if not isinstance(using, Mapping):
            raise InputError(f"using={using!r}: give a name, as text, or a dict with `name`.")
        given = dict(using)
        name = given.pop("name", None)
        tenure = given.pop("tenure", None) if kind == "local_search" else None
        keys = {key if "." in str(key) else f"{kind}.{key}": x for key, x in given.items()}
        return cls(name, tenure, keys)

    def check(self, *choices: Choice) -> None:
        known = [f"{each.key}.{name}" for each in choices for name in each.params]
        for key in self.keys.keys() - known:
            names = " with the tenure ".join(each.name for each in choices)
            raise unknown(f"using: {key}, for {names}", "key", key, known)


def _number(text: str) -> float | str:
    try:
        return int(text) if text.isdecimal() else float(text)
    except ValueError:
        return text
