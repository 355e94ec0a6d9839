"""Runs a user's files as Python would, from the sources that a trial's id was made of."""

import contextlib
import linecache
import logging
import sys
import traceback
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from importlib import import_module, invalidate_caches
from importlib.machinery import ModuleSpec, SourceFileLoader
from importlib.util import decode_source, spec_from_file_location
from itertools import count
from pathlib import Path
from types import ModuleType
from typing import Any, ClassVar

from gcbench.base.clock import loading
from gcbench.base.errors import InputError
from gcbench.base.paths import shown
from gcbench.base.place import Place
from gcbench.plugins.digests import digest, digest_of_files
from gcbench.plugins.reads import Reads
from gcbench.plugins.sources import Source, gather, is_library, source_of

_POSITIONS = count()

log = logging.getLogger(__name__)


@dataclass(frozen=True, eq=False)
class Program:
    """Modules to import in turn, with all of the user's that this takes."""

    entries: Sequence[str]
    sources: Mapping[str, Source]
    folders: Sequence[str]  # in which it looks for modules
    reads: Reads
    digest: str  # for a trial's id
    version: str  # which comments and paths change too, as errors cite them
    position: int  # programs run in the order in which they were loaded

    def clash(self, other: "Program") -> str | None:
        """The name of a module that the two mean differently."""
        return next(
            (x for x, own in self.sources.items() if other.sources.get(x, own) != own), None
        )


class Loaded:
    """The modules that some programs have made. They stand in `sys.modules` only while entered."""

    active: ClassVar["Loaded | None"] = None
    latest: ClassVar["Loaded | None"] = None

    def __init__(self, sources: Mapping[str, Source], is_recording: bool = False) -> None:
        self.sources, self.is_recording = dict(sources), is_recording
        self.versions: list[str] = []
        self.modules: dict[str, ModuleType] = {}
        self.defined: dict[tuple[str, str], Any] = {}  # by the decorators, under kind and name
        self.unpickled: dict[bytes, Any] = {}
        self.place = Place.here()

    def find_spec(self, name: str, path: Any = None, target: Any = None) -> ModuleSpec | None:
        if name not in self.sources and (found := source_of(name)):
            if not self.is_recording and found.file and found.is_python:
                raise ImportError(
                    f"the trial's id does not cover {name}, as no import statement names it. "
                    f"Add `import {name}` to the function."
                )
            self.sources[name] = found
        if not (source := self.sources.get(name)) or not source.is_python:
            return None
        loader = _Loader(name, source) if source.file else None
        spec = spec_from_file_location(name, source.file, loader=loader) if loader else None
        spec = spec or ModuleSpec(name, None)
        spec.submodule_search_locations = list(source.folders or ()) or None
        return spec

    @contextlib.contextmanager
    def entered(self) -> Iterator[None]:
        hidden, outside, outer = self._take_modules(), Place.here(), Loaded.active
        sys.modules.update(self.modules)
        sys.meta_path.insert(0, self)
        self.place.enter(outside)
        Loaded.active = self
        try:
            yield
        finally:
            Loaded.active, self.modules, self.place = outer, self._take_modules(), Place.here()
            outside.enter(self.place)
            sys.meta_path.remove(self)
            sys.modules.update(hidden)

    def _take_modules(self) -> dict[str, ModuleType]:
        """A recording takes all of the user's, as it must see each of them load."""
        names = {name for name, source in self.sources.items() if source.is_python}
        for name, module in list(sys.modules.items()) if self.is_recording else ():
            file, top = str(getattr(module, "__dict__", {}).get("__file__")), name.partition(".")[0]
            if file.endswith(".py") and not top.startswith("__") and not is_library(file, top):
                names |= {name, top, name.rpartition(".")[0]}
        return {name: sys.modules.pop(name) for name in names & sys.modules.keys()}


class _Loader(SourceFileLoader):
    def __init__(self, name: str, source: Source) -> None:
        super().__init__(name, str(source.file))
        self.users_source = source.text

    def get_data(self, path: str) -> bytes:
        return self.users_source if path == self.path else Path(path).read_bytes()

    def path_stats(self, path: str) -> Mapping[str, Any]:
        raise OSError  # so no .pyc is used, which can miss a quick edit

    def exec_module(self, module: ModuleType) -> None:
        """`cache=True` has no effect in it, as numba's cache misses a change in another file."""
        from numba.core.dispatcher import Dispatcher
        from numba.np.ufunc.ufuncbuilder import UFuncDispatcher

        lines = decode_source(self.users_source).splitlines(keepends=True)
        linecache.cache[self.path] = 0, None, lines, self.path
        with contextlib.ExitStack() as stack:
            for kind in Dispatcher, UFuncDispatcher:
                stack.callback(setattr, kind, "enable_caching", kind.enable_caching)
                kind.enable_caching = lambda _: None
            late = Reads()
            if Loaded.active and Loaded.active.versions:  # a trial imports it
                stack.enter_context(late.recording())
            super().exec_module(module)
        for name in [*late.files, *late.variables][:1]:
            log.warning(
                f"{shown(self.path)} reads {shown(name)} as it loads, but only a trial imports it, "
                "so a change there reruns nothing. Import it at the top of your file."
            )


def record(
    entries: Sequence[str],
    files: Mapping[str, Source],
    folders: Sequence[str],
    lazy: Iterable[str] = (),
) -> tuple[Program, Loaded]:
    """Import the entries, from `files` or `folders`. `lazy` names modules to take along."""
    loaded, reads = Loaded(files, is_recording=True), Reads()
    invalidate_caches()
    with loaded.entered():
        sys.path[:] = sorted([*folders, *sys.path], key=lambda each: not is_library(each))
        with reads.recording():
            for name in entries:
                import_module(name)
        loaded.sources = sources = gather([*loaded.sources, *lazy], loaded.sources)
    found = digest_of_files(entries, sources, reads, loaded.modules)
    version = digest(found, entries, sources, reads.folder, [*reads.is_folder])
    loaded.is_recording, loaded.versions, Loaded.latest = False, [version], loaded
    return Program(entries, sources, folders, reads, found, version, next(_POSITIONS)), loaded


def in_order(programs: Iterable[Program]) -> list[Program]:
    """Each once. Raises if they cannot run in one process."""
    found = list({x.version: x for x in sorted(programs, key=lambda x: x.position)}.values())
    for one, other in ((one, other) for one in found for other in found):
        if name := one.clash(other):
            raise InputError(
                f"one trial needs two modules named {name}: {one.sources[name].file} and "
                f"{other.sources[name].file}. Rename one."
            )
    return found


@contextlib.contextmanager
def running(programs: Iterable[Program]) -> Iterator[Loaded | None]:
    """In it, these programs have run, once in this process, and their modules can be imported."""
    ordered = in_order(programs)
    versions = [each.version for each in ordered]
    if not versions or (Loaded.active and {*versions} <= {*Loaded.active.versions}):
        yield Loaded.active
        return
    if not (loaded := Loaded.latest) or loaded.versions != versions:
        loaded = Loaded({name: x for each in ordered for name, x in each.sources.items()})
    with loaded.entered():
        for program in ordered[len(loaded.versions) :]:
            sys.path += program.folders  # for processes that it starts
            with loading, program.reads.replaying():
                for name in program.entries:
                    import_module(name)
        loaded.versions, Loaded.latest = versions, loaded
        yield loaded


@contextlib.contextmanager
def blamed_on(where: str) -> Iterator[None]:
    """Words a failure to load, at its line if it has one."""
    try:
        yield
    except SyntaxError as error:
        file = shown(error.filename or "")
        raise InputError(f"{file}, line {error.lineno}: {error.msg}.") from None
    except (Exception, SystemExit) as error:
        frames = [f for f in traceback.extract_tb(error.__traceback__) if f.name == "<module>"]
        where = f"{shown(frames[0].filename)}, line {frames[0].lineno}" if frames else where
        kind = "" if isinstance(error, InputError) else f"{type(error).__name__}: "
        raise InputError(f"{where}: {kind}{error}") from None
