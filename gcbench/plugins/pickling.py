"""What a script or a notebook defines has no file to run. So it is pickled, and hashed as that."""

import functools
import inspect
import io
import marshal
import pickle
import sys
import uuid
from pathlib import Path
from pkgutil import resolve_name
from types import CodeType, FunctionType, ModuleType
from typing import Any

import cloudpickle

from gcbench.base.errors import InputError
from gcbench.plugins.sources import DYNAMIC, modules_in, source_of

_CODE = [  # without its file and lines, so that code may move
    *("co_code", "co_consts", "co_names", "co_varnames", "co_freevars", "co_cellvars"),
    *("co_argcount", "co_posonlyargcount", "co_kwonlyargcount", "co_flags", "co_exceptiontable"),
]
_BY_CHANCE = {"_cloudpickle_submodules", "__firstlineno__", "__file__"}


class _Pickler(cloudpickle.Pickler):
    def __init__(self, value: Any) -> None:
        super().__init__(file := io.BytesIO())
        self.modules: set[str] = set()  # that it needs by name
        self.names: set[str] = set()  # those that its code may import
        self.dump(value)
        self.text = file.getvalue()

    def reducer_override(self, value: Any) -> Any:
        if isinstance(value, CodeType):  # cloudpickle would drop its file's name, which errors cite
            self.names.update(value.co_names)
            if "globals" in value.co_names:
                raise pickle.PicklingError("a pickle holds only the globals that the code names")
            return marshal.loads, (marshal.dumps(value),)
        if hasattr(type(value), "cache_info") or "py_func" in getattr(value, "__dict__", ()):
            name = f"{value.__module__}:{value.__qualname__}"
            if not name.startswith("__main__") and "<" not in name and resolve_name(name) is value:
                self.modules.add(value.__module__)
                return resolve_name, (name,)
            if hasattr(value, "cache_info"):
                return _cached, (value.__wrapped__, value.cache_parameters())
            return _compiled, (type(value), value._reduce_states() | {"uuid": None})
        reduced = super().reducer_override(value)
        if isinstance(value, ModuleType):
            self.modules |= {x for x in [*sys.modules] if f"{x}.".startswith(f"{value.__name__}.")}
        elif reduced is NotImplemented:
            self.modules.add(getattr(value, "__module__", None) or "")
        elif isinstance(value, FunctionType):  # for relative imports
            self.names.add(value.__globals__.get("__package__") or "")
        return reduced


class _Hasher(_Pickler):
    def persistent_id(self, value: Any) -> Any:
        """A stand-in for what changes from one process to the next."""
        if type(value) is str:
            is_chance = value in cloudpickle.cloudpickle._DYNAMIC_CLASS_TRACKER_BY_ID
            return bytearray(b"" if is_chance else ascii(value).encode())
        if type(value) in (set, frozenset):
            return [type(value), *sorted(_Hasher(member).text for member in value)]
        if type(value) is dict:  # a dataclass's docstring shows its defaults, a set's order too
            left_out = _BY_CHANCE | ({"__doc__"} if "__dataclass_fields__" in value else set())
            return (
                [x for x in value.items() if x[0] not in left_out]
                if left_out & value.keys()
                else None
            )
        return [getattr(value, field) for field in _CODE] if type(value) is CodeType else None


def pickled(function: Any) -> tuple[bytes, bytes, set[str], set[str]]:
    """Its pickle, the same with nothing left to chance, and the modules that it needs.

    Those are the ones that it holds, and the ones that it may import as it runs.
    """
    try:
        found = _Pickler(function)
    except Exception as error:
        raise InputError(
            f"{getattr(function, '__name__', function)} uses `{_culprit(function)}`, which cannot "
            f"be sent to a worker ({error}). Make it inside the function, or move your code to a "
            "file and give that as plugins=FILE."
        ) from None
    names = {name for name in found.names if name and source_of(name)}
    lazy = names | {f"{a}.{b}" for a in names for b in found.names}
    if DYNAMIC & found.names:
        lazy.update(modules_in(Path(getattr(sys.modules["__main__"], "__file__", "")).parent))
    return found.text, _Hasher(function).text, found.modules, lazy


def _culprit(function: Any, seen: tuple[Any, ...] = ()) -> str:
    """The name under which this function, or one that it calls, has what cannot be pickled."""
    if isinstance(function, FunctionType):
        names = cloudpickle.cloudpickle._extract_code_globals(function.__code__)
        used = {name: x for name, x in function.__globals__.items() if name in names}
        for name, value in {**used, **inspect.getclosurevars(function).nonlocals}.items():
            try:
                _Pickler(None if any(value is each for each in (function, *seen)) else value)
            except Exception:
                is_own = inspect.isfunction(value) and value.__globals__ is function.__globals__
                return _culprit(value, (function, *seen)) if is_own else name
        if "globals" in names:
            return "globals()"
    return str(getattr(function, "__name__", function))


def _cached(function: Any, parameters: dict[str, Any]) -> Any:
    return functools.lru_cache(**parameters)(function)


def _compiled(kind: Any, states: dict[str, Any]) -> Any:
    """Under its old uuid, numba would reuse machine code with outdated constants."""
    return kind._rebuild(**states | {"uuid": str(uuid.uuid4())})
