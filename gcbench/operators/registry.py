"""The `@crossover` and `@mutation` decorators, and the operators that they have registered."""

import inspect
import pkgutil
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache, cached_property
from importlib import import_module
from typing import Any, TypeVar

import numba
from numba import types

from gcbench.errors import unknown
from gcbench.kernels.fields import GENERATOR
from gcbench.kernels.jit import address, cached
from gcbench.kernels.problem import Problem

F = TypeVar("F", bound=Callable[..., Any])

_PROBLEM, _COLORS = Problem._numba_type_, types.int32[::1]
SIGNATURES = {
    "crossover": types.int64(_PROBLEM, _COLORS, _COLORS, types.int32[:, ::1], GENERATOR),
    "mutation": types.void(_PROBLEM, _COLORS, GENERATOR),
}


@dataclass(frozen=True)
class Operator:
    kind: str
    name: str
    function: Callable[..., Any]
    params: Mapping[str, float]  # with their defaults
    ranges: Mapping[str, Any]  # annotations from `gcbench.values`, for those that have limits
    counters: Sequence[str]
    revision: int  # raised when its results for a seed change

    @property
    def description(self) -> str:
        return (inspect.getdoc(self.function) or "").partition("\n")[0]

    @cached_property
    def address(self) -> int:
        """Where its machine code starts. The operator is compiled alone, on first use."""
        return address(self._dispatcher, SIGNATURES[self.kind])

    @cached_property
    def _dispatcher(self) -> Any:
        return cached(numba.njit(self.function, no_cfunc_wrapper=True))


@dataclass(frozen=True)
class Choice:
    """An operator as a trial uses it. It travels to workers by name."""

    kind: str
    name: str
    params: Mapping[str, float] = field(default_factory=dict)

    @property
    def operator(self) -> Operator:
        return find(self.kind, self.name)


_REGISTERED: dict[str, dict[str, Operator]] = {kind: {} for kind in SIGNATURES}


def _decorator(kind: str) -> Callable[..., Callable[[F], F]]:
    def declare(
        name: str,
        *,
        ranges: Mapping[str, Any] | None = None,
        counters: Sequence[str] = (),
        revision: int = 1,
        **params: float,
    ) -> Callable[[F], F]:
        def register(function: F) -> F:
            made = Operator(kind, name, function, params, ranges or {}, counters, revision)
            _REGISTERED[kind][name] = made
            return function

        return register

    return declare


crossover = _decorator("crossover")
mutation = _decorator("mutation")


def registered(kind: str) -> Mapping[str, Operator]:
    _import_built_ins(kind)
    return _REGISTERED[kind]


def find(kind: str, name: str) -> Operator:
    if name not in registered(kind):
        raise unknown(f"{kind}={name}", kind, name, registered(kind))
    return registered(kind)[name]


@cache
def _import_built_ins(kind: str) -> None:
    package = import_module(f"gcbench.operators.{kind}s")
    for module in pkgutil.iter_modules(package.__path__):
        import_module(f"{package.__name__}.{module.name}")
