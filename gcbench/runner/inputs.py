"""The user's files that a sweep has read. The store keeps them as they were, for an archive."""

import os
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from gcbench.base.paths import CONF, EXPERIMENTS
from gcbench.config.compose import Composition
from gcbench.config.plugins import NAMED
from gcbench.runner.setup import Setup
from gcbench.store.sqlite import Input

ELSEWHERE = "elsewhere"  # in an archive, for files from outside the working folder
MAX_DATA = 50_000_000  # bytes of a file that a plug-in reads; a larger one is not kept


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
    functions = {each for setup in setups for each in setup.settings.functions()}
    given = NAMED if composition.plugins else []
    for program in [*{each.program for each in functions}, *given]:
        sources = [x for x in program.sources.values() if x.file and x.is_python]
        homes = [Path.cwd(), *(Path(str(x.file)).parent for x in sources)]
        files |= {Path(x): _data(Path(x), text, homes) for x, text in program.reads.files.items()}
        files |= {_absolute(str(x.file)): File("module", x.text) for x in sources}
    for source in NAMED.values() if composition.plugins else ():
        files.pop(path := _absolute(str(source.file)), None)  # so that they stand in their order
        files[path] = File("plugin", source.text)
    for script in {_absolute(each.script) for each in functions if each.script} - files.keys():
        if script.is_file():  # else a notebook's cell
            files[script] = File("script", script.read_bytes())
    return files


def _data(path: Path, content: bytes, homes: Sequence[Path]) -> File:
    """An archive gets published, so it leaves out what is hidden or outside the project."""
    inside = (path.relative_to(home) for home in homes if path.is_relative_to(home))
    is_shown = any(not any(part.startswith(".") for part in each.parts) for each in inside)
    return File("data", content if is_shown and len(content) <= MAX_DATA else None)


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
