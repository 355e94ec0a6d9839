"""A hash of all that travels with a plug-in.

It follows the pickler, and so needs no list of Python's constructs: an object is what `pickle`
would rebuild it from. What travels by name is a library's, or lies in a module of the user's. The
latter is not looked into: its whole file counts, with all of the user's files that it can import.
"""

import copyreg
import dis
import hashlib
import io
import re
import sys
from collections.abc import Iterator
from types import CodeType, FunctionType, ModuleType
from typing import Any

import numpy as np

from gcbench.plugins.pickling import Pickler, named
from gcbench.plugins.sources import DYNAMIC, beside, imported

_ATOMS = {str, bytes, int, float, complex, bool, type(None), type(...), type(NotImplemented)}
_CODE = [
    *("co_code", "co_consts", "co_names", "co_varnames", "co_freevars", "co_cellvars"),
    *("co_argcount", "co_posonlyargcount", "co_kwonlyargcount", "co_flags", "co_exceptiontable"),
]
_CLASS_PLUMBING = {"__module__", "__dict__", "__weakref__", "__firstlineno__", "_abc_impl"}
_MODULE_PLUMBING = {"__builtins__", "__spec__", "__loader__", "__file__", "__path__", "__cached__"}
_FILE_MODULE = re.compile(r"plugin_[0-9a-f]{20}")  # named after its path, which may change


class Fingerprint:
    def __init__(self, value: Any, inside: str | None = None) -> None:
        """The functions and classes of the module `inside` count by their contents."""
        self._inside = inside
        self.modules: set[str] = set()  # that it needs by name
        self.mentions_using = False  # the word by which a search calls components by name
        self._pickler, self._hash = Pickler(io.BytesIO()), hashlib.sha256()
        self._seen: dict[int, tuple[int, Any]] = {}  # the object keeps its id from being reused
        pending = [value]
        while pending:
            pending += reversed(list(self._parts(pending.pop())))
        self.digest = self._hash.hexdigest()

    def _write(self, *words: object) -> None:
        self._hash.update(ascii(words).encode())

    def _parts(self, value: Any) -> Iterator[Any]:
        """Hashes what the value has by itself, and yields what it holds."""
        kind = type(value)
        if kind in _ATOMS:
            self.mentions_using |= kind is str and "using" in value
            text = _FILE_MODULE.sub("plugin", value) if kind is str else value
            self._write(kind.__name__, hex(value) if kind is int else text)
            return
        if id(value) in self._seen:
            self._write("again", self._seen[id(value)][0])
            return
        if kind not in (tuple, frozenset):  # whether equal constants are one object is chance
            self._seen[id(value)] = len(self._seen), value
        self._write(kind.__name__)
        if kind in (tuple, list, dict):
            self._write(len(value))
            yield from value.items() if kind is dict else value
        elif kind in (set, frozenset):  # their order changes from process to process
            self._write(len(value))
            yield from sorted(value, key=lambda member: Fingerprint(member, self._inside).digest)
        elif kind is np.ndarray and not value.dtype.hasobject:
            self._write(
                value.dtype,
                value.shape,
                value.flags.fnc,
                hashlib.sha256(value.tobytes()).hexdigest(),
            )
        elif kind is CodeType:  # without its file and lines, so that code may move
            yield from (getattr(value, field) for field in _CODE)
        else:
            yield from self._reduced(value)

    def _reduced(self, value: Any) -> Iterator[Any]:
        reduced = self._pickler.reducer_override(value)
        is_inside = self._inside and getattr(value, "__module__", None) == self._inside
        if is_inside and (inner := vars(value) if hasattr(value, "__dict__") else None):
            yield inner.get("py_func"), inner.get("__wrapped__"), inner.get("registry")
        if isinstance(value, FunctionType | type) and reduced is NotImplemented and not is_inside:
            yield self._by_name(value.__module__, value.__qualname__)
        elif isinstance(value, FunctionType):
            yield from self._function(value)
        elif isinstance(value, type) and value.__module__ != "builtins":
            own = {key: each for key, each in vars(value).items() if key not in _CLASS_PLUMBING}
            yield value.__name__, type(value), value.__bases__, own
        elif isinstance(value, ModuleType) and not self._is_by_value(value):
            yield self._by_name(value.__name__, "")
            self.modules.update(
                each for each in list(sys.modules) if each.startswith(f"{value.__name__}.")
            )
        elif isinstance(value, ModuleType):
            yield {key: each for key, each in vars(value).items() if not key.startswith("__")}
        else:
            if reduced is NotImplemented:
                reducer = {**copyreg.dispatch_table, **self._pickler.dispatch_table}.get(
                    type(value)
                )
                reduced = reducer(value) if reducer else value.__reduce_ex__(4)
            if isinstance(reduced, str):
                yield self._by_name(getattr(value, "__module__", None) or "", reduced)
            elif reduced[0] is named:
                yield self._by_name(*reduced[1])
            else:  # a callable, its arguments, a state, and iterators over its items
                yield from (list(part) if isinstance(part, Iterator) else part for part in reduced)

    def _is_by_value(self, module: ModuleType) -> bool:
        return len(self._pickler.dispatch_table[ModuleType](module)[1]) > 1

    def _by_name(self, module: str, name: str) -> str:
        self.modules.add(module)
        return f"{module}:{name}"

    def _function(self, function: FunctionType) -> Iterator[Any]:
        scope, package = function.__globals__, function.__globals__.get("__package__") or ""
        used: dict[str, Any] = {}
        for code in _with_nested(function.__code__):
            steps = [step for step in dis.get_instructions(code) if step.opname != "EXTENDED_ARG"]
            for i, step in enumerate(steps):
                if step.opname == "IMPORT_NAME":
                    level, names = steps[i - 2].argval, steps[i - 1].argval or ()
                    self.modules.update(imported(step.argval, level, names, package))
                elif step.opname.endswith(("_GLOBAL", "_NAME")) and step.argval in scope:
                    used[step.argval] = scope[step.argval]
            if DYNAMIC.intersection(code.co_names):
                self.modules.update(beside(scope.get("__file__"), package))
        yield function.__code__, used, function.__closure__, function.__defaults__
        yield function.__kwdefaults__, vars(function), function.__name__
        yield {name: _hint(each) for name, each in function.__annotations__.items()}


def state_of(module: ModuleType) -> str | None:
    """A digest of all that the module holds, or None if some of that cannot be hashed."""
    digests = module_digests(module)
    return None if None in digests else Fingerprint(digests).digest


def module_digests(module: ModuleType) -> list[str | None]:
    digests: list[str | None] = []
    for name, value in list(vars(module).items()):
        if name not in _MODULE_PLUMBING and not isinstance(value, ModuleType):
            try:
                digests.append(Fingerprint((name, value), module.__name__).digest)
            except Exception:  # such as a lock, or an open file
                digests.append(None)
    return digests


def _hint(annotation: Any) -> Any:
    """Types do nothing at run time, and many cannot be pickled."""
    return annotation if type(annotation) in _ATOMS else None


def _with_nested(code: CodeType) -> Iterator[CodeType]:
    yield code
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _with_nested(constant)
