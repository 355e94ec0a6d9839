"""One list under a sweep file's `parts`: named sets of keys that vary together."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from itertools import count
from typing import Any

from gcbench.base.errors import InputError
from gcbench.base.values import spelled
from gcbench.config.overrides import Axes
from gcbench.config.trees import flatten


@dataclass(frozen=True)
class Variants:
    entries: dict[str, Axes]
    is_mapping: bool

    @classmethod
    def of(cls, given: Any, read: Callable[[Mapping[str, Any]], Axes], where: str) -> "Variants":
        is_mapping = isinstance(given, dict)
        trees = list(given.values()) if is_mapping else given if isinstance(given, list) else []
        if not trees or not all(isinstance(tree, dict | None) for tree in trees):
            raise InputError(
                f"{where}: under `parts`, give one or more variants, as in `[{{algo: ga}}, "
                "{algo: pga}]`, or with names, as in `{one: {algo: ga}, many: {algo: pga}}`."
            )
        trees = [tree or {} for tree in trees]
        names = [spelled(name) for name in given] if is_mapping else map(_as_typed, trees)
        entries: dict[str, Axes] = {}
        for name, tree in zip(names, trees, strict=True):
            numbered = (name if n == 1 else f"{name} ({n})" for n in count(1))
            entries[next(each for each in numbered if each not in entries)] = read(tree)
        return cls(entries, is_mapping)

    def __or__(self, later: "Variants") -> "Variants":
        """As in Hydra, two mappings merge, and a list replaces."""
        if not (self.is_mapping and later.is_mapping):
            return later
        merged = {name: self.entries.get(name, {}) | axes for name, axes in later.entries.items()}
        return Variants(self.entries | merged, is_mapping=True)

    def keys(self) -> set[str]:
        return {key for axes in self.entries.values() for key in axes}


def _as_typed(tree: Mapping[str, Any]) -> str:
    words = [
        f"{key}={','.join(map(spelled, value if isinstance(value, list) else [value]))}"
        for key, value in flatten(tree)
    ]
    return " ".join(words) or "default"
