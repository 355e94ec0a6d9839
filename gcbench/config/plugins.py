"""Loads users' components, searches and algorithms from files, modules and entry points."""

import contextlib
import linecache
import sys
import traceback
from collections.abc import Collection, Iterable, Iterator
from functools import cache
from importlib import import_module
from importlib.metadata import entry_points
from importlib.util import decode_source
from pathlib import Path
from types import ModuleType
from typing import Any

import cloudpickle

from gcbench.base.errors import InputError
from gcbench.engine.registry import PLUGGED_IN as ALGORITHMS
from gcbench.plugins.importing import LOADED, PLUGINS, Loaded, execute, from_files
from gcbench.plugins.registry import PLUGGED_IN as COMPONENTS
from gcbench.plugins.sources import Source
from gcbench.store.trial import digest

ENTRY_POINTS = "gcbench.plugins"

_FOLDERS: list[str] = []  # that have been added to `sys.path`


def load_plugins(names: Collection[str]) -> dict[tuple[str, str], Any]:
    """Returns what these plug-ins define, by kind and name. Each call reads their files anew."""
    _load_entry_points()
    with from_files() if names else contextlib.nullcontext():
        return _load_all(dict.fromkeys(names))


def _load_all(names: Iterable[str]) -> dict[tuple[str, str], Any]:
    defined: dict[tuple[str, str], Any] = {}
    for name in names:
        before = definitions()
        with _blamed_on(name):
            module = _load_file(name) if name.endswith(".py") else _load_module(name)
        for key, made in definitions().items():
            function = getattr(made, "function", None) or made.plugin
            its_own = made is not before.get(key) or function.__module__ == module.__name__
            if its_own and defined.setdefault(key, made) is not made:
                raise InputError(f"{name}: another plug-in defines the {key[0]} {key[1]} too.")
    return defined


def definitions() -> dict[tuple[str, str], Any]:
    """All components and algorithms that are not built in."""
    homes: dict[str, Any] = {**COMPONENTS, "algorithm": ALGORITHMS}
    return {(kind, name): made for kind, home in homes.items() for name, made in home.items()}


@cache
def _load_entry_points() -> None:
    for entry in entry_points(group=ENTRY_POINTS):
        with _blamed_on(f"the entry point {entry.name}"):
            _load_module(entry.module)


def _load_file(name: str) -> ModuleType:
    path = Path(name).expanduser()
    if not path.is_file():
        raise InputError("no such file.")
    _look_in(path.resolve().parent)  # for the modules beside it
    source = decode_source(text := path.read_bytes())
    module = ModuleType(f"plugin_{digest(str(path.resolve()))}")
    module.__file__ = str(path)
    linecache.cache[str(path)] = len(source), None, source.splitlines(keepends=True), str(path)
    sys.modules[module.__name__] = module
    cloudpickle.register_pickle_by_value(module)
    execute(source, str(path), module)
    PLUGINS[module.__name__] = Loaded(module, Source(text, str(path), None))
    return module


def _load_module(name: str) -> ModuleType:
    if not all(part.isidentifier() for part in name.split(".")):
        raise InputError("give a file that ends in .py, or the name of a module.")
    _look_in(Path.cwd())  # as under `python -m`
    module = import_module(name)
    if name in LOADED:
        PLUGINS[name] = LOADED[name]
    cloudpickle.register_pickle_by_value(module)  # a cluster's workers may not have it
    return module


def _look_in(folder: Path) -> None:
    """After the libraries, but before the folders of earlier plug-ins, whose modules may differ."""
    if str(folder) in sys.path and str(folder) not in _FOLDERS:
        return
    _FOLDERS[:] = dict.fromkeys([str(folder), *_FOLDERS])
    sys.path[:] = [*(each for each in sys.path if each not in _FOLDERS), *_FOLDERS]


@contextlib.contextmanager
def _blamed_on(name: str) -> Iterator[None]:
    try:
        yield
    except SyntaxError as error:
        raise InputError(f"{error.filename}, line {error.lineno}: {error.msg}.") from None
    except (Exception, SystemExit) as error:
        frames = [f for f in traceback.extract_tb(error.__traceback__) if f.name == "<module>"]
        where = f"{frames[0].filename}, line {frames[0].lineno}" if frames else f"plugins={name}"
        kind = "" if isinstance(error, InputError) else f"{type(error).__name__}: "
        raise InputError(f"{where}: {kind}{error}") from None
