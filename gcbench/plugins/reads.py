"""What a user's code reads as it loads: noted in the parent, and laid out again in a worker."""

import atexit
import contextlib
import os
import shutil
import sys
import tempfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import partial, wraps
from importlib import import_module
from pathlib import Path
from typing import Any

from gcbench.base import paths
from gcbench.plugins.sources import INSTALLED_PLUGINS, is_library

OPEN, LIST, LOOK = "open", "list", "look"
# The functions that are watched. Some libraries hold `open` under a name of their own.
_READERS = {
    OPEN: "builtins:open io:open io:open_code _io:open_code bz2:_builtin_open tarfile:bltn_open "
    "numpy.lib._datasource:open sqlite3:connect ctypes:_dlopen",
    LIST: "os:listdir os:scandir",
    LOOK: "os:stat os:access os:chdir",
}
# The modules through which a user's code looks up a variable.
_ENVIRONMENT = "os", "collections.abc", "posixpath", "ntpath", "pathlib", "pathlib._local"


@dataclass
class Reads:
    folder: str = field(default_factory=os.getcwd)
    files: dict[str, bytes] = field(default_factory=dict)  # in the order of their reading
    # For each path that it has only looked at or listed: a folder (True), a file, or nothing.
    is_folder: dict[str, bool | None] = field(default_factory=dict)
    listings: dict[str, list[str]] = field(default_factory=dict)
    variables: dict[str, str | None] = field(default_factory=dict)

    def facts(self) -> list[Any]:
        """For the id. It holds no path, so that a project may move.

        Nor does it list the working folder, to which each sweep adds its results.
        """
        listed = [names for path, names in self.listings.items() if path != self.folder]
        kinds = [kind for path, kind in self.is_folder.items() if path not in self.listings]
        return [*self.files.values(), listed, kinds, self.variables]

    @contextlib.contextmanager
    def recording(self) -> Iterator[None]:
        def note(how: str, path: str) -> None:
            if how == OPEN and path not in self.files and os.path.isfile(path):
                self.files[path] = Path(path).read_bytes()
            self.is_folder[path] = None
            if how == LIST:
                self.listings[path] = []

        def look_up(original: Any, environment: Any, name: str) -> Any:
            if environment is os.environ and _is_users_call(through=_ENVIRONMENT):
                self.variables.setdefault(name, environment.get(name))
            return original(environment, name)

        with _watched(note), _patched(type(os.environ), "__getitem__", look_up):
            yield
        self.is_folder = {path: _is_folder(path) for path in self.is_folder}
        self.listings = {path: _listing(path) for path in self.listings}

    @contextlib.contextmanager
    def replaying(self) -> Iterator[None]:
        """In it, a path that is not here what it was in the parent leads to a copy."""
        for name, value in self.variables.items():
            os.environ.pop(name, None) if value is None else os.environ.update({name: value})
        differing = {path for path, kind in self.is_folder.items() if _is_folder(path) != kind}
        differing |= {path for path, names in self.listings.items() if _listing(path) != names}
        for path in self.files.keys() - differing:
            differing |= {path} if _content(path) != self.files[path] else set()
        root = self._copied() if differing or not os.path.isdir(self.folder) else ""
        os.chdir(self.folder if os.path.isdir(self.folder) else _under(root, self.folder))
        copies = {path: _under(root, path) for path in differing}
        with _watched(lambda _, path: copies.get(path), lambda path: copies.pop(path, None)):
            yield

    def _copied(self) -> str:
        atexit.register(shutil.rmtree, root := tempfile.mkdtemp(prefix="gcbench-"), True)
        kinds = {self.folder: True, **self.is_folder}
        for folder, names in self.listings.items():
            kinds |= {os.path.join(folder, x.rstrip("/")): x.endswith("/") for x in names}
        for path, is_folder in (kinds | dict.fromkeys(self.files, False)).items():
            if is_folder is not None:
                (copy := Path(_under(root, path))).parent.mkdir(parents=True, exist_ok=True)
                copy.mkdir(exist_ok=True) if is_folder else copy.write_bytes(
                    self.files.get(path, b"")
                )
        return root


def _is_users_file(path: Path) -> bool:
    others = *map(Path, ("/dev", "/proc", "/sys")), paths.PACKAGE, paths.CONF, paths.cache()
    is_own = bool(INSTALLED_PLUGINS & {*path.parts}) or not is_library(str(path))
    return is_own and not any(map(path.is_relative_to, others))


def _under(root: str, path: str) -> str:
    return os.path.join(root, path.replace(":", "").lstrip("/\\"))


def _is_folder(path: str) -> bool | None:
    return os.path.isdir(path) if os.path.exists(path) else None


def _content(path: str) -> bytes | None:
    return Path(path).read_bytes() if os.path.isfile(path) else None


def _listing(path: str) -> list[str]:
    names = os.listdir(path) if os.path.isdir(path) and os.access(path, os.R_OK) else []
    return sorted(
        x + "/" * os.path.isdir(os.path.join(path, x)) for x in names if x != "__pycache__"
    )


@contextlib.contextmanager
def _watched(
    on_read: Callable[[str, str], str | None], on_write: Callable[[str], object] = lambda _: None
) -> Iterator[None]:
    """`on_read` gets each path that the user's code reads, and may return another."""

    def call(how: str, original: Any, *args: Any, **named: Any) -> Any:
        given = args[0] if args else named.get("file", named.get("path", "." * (how == LIST)))
        if given and isinstance(given, str | bytes | os.PathLike) and _is_users_call():
            path = Path(os.path.abspath(os.fsdecode(given)))
            mode = args[1] if len(args) > 1 else named.get("mode")
            if path.suffix == ".pyc":  # Python may take it for current after a quick edit
                raise FileNotFoundError(given)
            if isinstance(mode, str) and "r" not in mode:
                on_write(str(path))
            elif _is_users_file(path) and (copy := on_read(how, str(path))):
                named = {key: x for key, x in named.items() if key not in ("file", "path")}
                return original(copy, *args[1:], **named)
        return original(*args, **named)

    with contextlib.ExitStack() as stack:
        for how, readers in _READERS.items():
            for module, name in (each.split(":") for each in readers.split()):
                with contextlib.suppress(ImportError, AttributeError):
                    stack.enter_context(_patched(import_module(module), name, partial(call, how)))
        yield


@contextlib.contextmanager
def _patched(owner: Any, name: str, call: Callable[..., Any]) -> Iterator[None]:
    original, is_on = getattr(owner, name), True

    @wraps(original)
    def stand_in(*args: Any, **named: Any) -> Any:  # which a module may keep after the load
        return call(original, *args, **named) if is_on else original(*args, **named)

    setattr(owner, name, stand_in)
    try:
        yield
    finally:
        is_on = False
        setattr(owner, name, original)


def _is_users_call(through: tuple[str, ...] | None = None) -> bool:
    """Whether the user's code asks, and not an import, the compiler or this module."""
    frame: Any = sys._getframe(3)
    while frame and not hasattr(frame.f_globals.get("__loader__"), "users_source"):
        module = str(frame.f_globals.get("__name__"))
        is_other = module.startswith(("numba.", __name__)) or module not in (through or [module])
        if is_other or frame.f_code.co_name in ("_find_and_load", "_find_spec"):
            return False
        frame = frame.f_back
    return bool(frame)
