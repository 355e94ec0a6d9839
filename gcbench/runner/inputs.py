"""The user's files that a sweep has read. The store keeps them as they were, for an archive."""

import os
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from gcbench.base.paths import CONF, EXPERIMENTS
from gcbench.config.compose import Composition
from gcbench.plugins.importing import LOADED, PLUGINS
from gcbench.runner.setup import Setup
from gcbench.store.sqlite import Input

ELSEWHERE = "elsewhere"  # in an archive, for files from outside the working folder


@dataclass(frozen=True)
class File:
    role: str
    content: bytes | None


def read_inputs(composition: Composition, setups: Iterable[Setup]) -> dict[Path, File]:
    files = {
        _absolute(path): File("folder", None)
        if path.is_dir()
        else File("config", path.read_bytes())
        for path in composition.files
        if not any(_absolute(path).is_relative_to(ours) for ours in (CONF, EXPERIMENTS))
    }
    portables = {each for setup in setups for each in setup.settings.portables()}
    sources = [source for each in portables for source in each.sources.values()]
    sources += [each.source for each in LOADED.values() if composition.plugins]
    files |= {_absolute(x.file): File("module", x.text) for x in sources if x.file and x.is_python}
    for loaded in PLUGINS.values() if composition.plugins else ():
        files[_absolute(str(loaded.source.file))] = File("plugin", loaded.source.text)
    for script in {_absolute(each.file) for each in portables} - files.keys():
        if script.is_file():  # else a notebook's cell
            files[script] = File("script", script.read_bytes())
    return files


def as_inputs(files: Mapping[Path, File], command: Sequence[str]) -> list[Input]:
    words = {word for each in command for word in [each.partition("=")[2], *re.split("[=,]", each)]}
    named = {_absolute(word): word for word in sorted(words) if word and "\0" not in word}
    here = Path.cwd()
    outside = [path.parent for path in files if not path.is_relative_to(here)]
    root = Path(os.path.commonpath(outside)) if outside else here

    def place(path: Path) -> str:
        inside = path.is_relative_to(here)
        return (path.relative_to(here) if inside else ELSEWHERE / path.relative_to(root)).as_posix()

    return [Input(place(x), file.role, named.get(x, ""), file.content) for x, file in files.items()]


def _absolute(path: str | Path) -> Path:
    return Path(os.path.abspath(os.path.expanduser(path)))
