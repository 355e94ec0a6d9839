"""The `@algorithm` decorator, by which every algorithm is registered, a user's too."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from importlib import import_module
from typing import Any, TypeVar, get_type_hints

from gcbench.base import defaults
from gcbench.base.errors import unknown
from gcbench.base.paths import PACKAGE
from gcbench.engine.run import Run, Unit
from gcbench.engine.search import run_built_in
from gcbench.engine.settings import Settings
from gcbench.plugins import registry
from gcbench.plugins.programs import Program

F = TypeVar("F", bound=Callable[..., Any])

BUILT_IN = defaults.options("algo")  # each has a file in conf/algo/, and a module so named


@dataclass(frozen=True)
class Keys:
    """The keys of an algorithm, and what holds their values."""

    settings: Callable[..., Settings]  # a plug-in's takes the user's function first
    types: Mapping[str, Any]
    defaults: Mapping[str, Any] = field(default_factory=dict)  # a built-in's stand in its file


@dataclass(frozen=True, eq=False)
class Algorithm:
    name: str
    search: Callable[[Run, Any], None]
    keys: Keys
    budgets: Sequence[Unit]  # beside seconds
    uses_k: bool
    revision: int  # of a built-in: raised when its results for a seed change
    counters: Sequence[str]
    function: Callable[..., Any]
    program: Program | None = None  # that defines it, if `plugins=` has loaded it

    @property
    def key(self) -> tuple[str, str]:
        return "algorithm", self.name

    @property
    def is_plugin(self) -> bool:
        return not registry.is_built_in(self.function)

    @property
    def kind(self) -> str:
        """A plug-in's decorator."""
        return "search" if self.is_plugin and "moves" in self.budgets else "algorithm"


_BUILT_IN: dict[str, Algorithm] = registry.BUILT_INS["algorithm"]
PLUGGED_IN: dict[str, Algorithm] = registry.PLUGGED_IN["algorithm"]


def algorithm(
    name: str,
    *,
    budgets: Sequence[Unit] = (),
    uses_k: bool = True,
    revision: int = 1,
    counters: Sequence[str] = (),
    keys: Keys | None = None,
) -> Callable[[F], F]:
    """Register `function(run, settings)`, or a search, `function(task, settings)`.

    A built-in's keys are the fields of its `settings`. A user's function comes with `keys`.
    """

    def declare(function: F) -> F:
        search, found = (_run_plugin, keys) if keys else _read(function, counters)
        registry.register(
            Algorithm(name, search, found, budgets, uses_k, revision, counters, function)
        )
        return function

    return declare


def _read(function: Any, counters: Sequence[str]) -> tuple[Callable[[Run, Any], None], Keys]:
    hints = get_type_hints(function)
    keys = Keys(hints["settings"], get_type_hints(hints["settings"], include_extras=True))
    return partial(run_built_in, function, counters) if "task" in hints else function, keys


def _run_plugin(run: Run, settings: Any) -> None:
    settings.run(run)


def find(name: str) -> Algorithm:
    if name in PLUGGED_IN:
        return PLUGGED_IN[name]
    if name not in BUILT_IN:
        raise unknown(f"algo={name}", "algorithm", name, {*BUILT_IN, *PLUGGED_IN})
    if name not in _BUILT_IN:
        [file] = (PACKAGE / "algorithms").rglob(f"{name}.py")
        import_module(".".join(file.relative_to(PACKAGE.parent).with_suffix("").parts))
    return _BUILT_IN[name]
