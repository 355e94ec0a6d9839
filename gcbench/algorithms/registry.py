"""The `@algorithm` decorator, and the algorithms that it has registered."""

import dataclasses
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from importlib import import_module
from typing import Any, TypeVar, get_type_hints

from gcbench import defaults
from gcbench.algorithms.driver import Run, Unit
from gcbench.errors import unknown

F = TypeVar("F", bound=Callable[..., None])

BUILT_IN = defaults.options("algo")  # each has a file in conf/algo/ and a module of the same name


@dataclass(frozen=True)
class Settings:
    """An algorithm's parameters. Their defaults stand in its YAML file, their limits in subclasses.

    A field's annotation is checked by `gcbench.values`; `__post_init__` checks fields together.
    """

    def unused(self) -> set[str]:
        """The parameters that the others leave without effect."""
        return set()


@dataclass(frozen=True)
class Algorithm:
    name: str
    search: Callable[[Run, Any], None]
    budgets: Sequence[Unit]  # beside seconds
    uses_k: bool
    revision: int  # raised when its results for a seed change

    @cached_property
    def settings(self) -> type[Settings]:
        return get_type_hints(self.search)["settings"]

    @cached_property
    def parameters(self) -> dict[str, Any]:
        """Each parameter's annotation."""
        hints = get_type_hints(self.settings, include_extras=True)
        return {field.name: hints[field.name] for field in dataclasses.fields(self.settings)}


_REGISTERED: dict[str, Algorithm] = {}


def algorithm(
    name: str, *, budgets: Sequence[Unit] = (), uses_k: bool = True, revision: int = 1
) -> Callable[[F], F]:
    def register(search: F) -> F:
        _REGISTERED[name] = Algorithm(name, search, budgets, uses_k, revision)
        return search

    return register


def find(name: str) -> Algorithm:
    if name in BUILT_IN:
        import_module(f"gcbench.algorithms.{name}")
    if name not in _REGISTERED:
        raise unknown(f"algo={name}", "algorithm", name, {*BUILT_IN, *_REGISTERED})
    return _REGISTERED[name]
