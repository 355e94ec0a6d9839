"""Another solver, run as a program from an argument list and without a shell."""

import contextlib
import glob
import hashlib
import os
import re
import shlex
import shutil
import signal
import subprocess
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from gcbench.base.errors import InputError, unknown
from gcbench.base.guardian import guardian
from gcbench.engine.descent import dsatur_count
from gcbench.engine.registry import algorithm
from gcbench.engine.run import Run
from gcbench.engine.settings import Settings
from gcbench.files.colorings.reading import read_coloring
from gcbench.files.formats.dimacs import write_dimacs
from gcbench.files.instances import Instance

PLACEHOLDERS = ("graph", "k", "seed", "seconds", "output")
GRACE_SECONDS = 1  # to write its coloring, after it is asked to stop

_SEPARATOR = re.compile(r"""[\s=,:;@<>|&()'"]""")
_OPTION = re.compile(r"(?<!\S)-\w")  # with its value attached
_PLACEHOLDER = re.compile(r"\{(\w+)\}")


@dataclass(frozen=True)
class External(Settings):
    command: str  # its words, quoted as a POSIX shell would need

    def __post_init__(self) -> None:
        words = shlex.split(self.command)
        if not words or not shutil.which(words[0]):
            raise InputError(f"command={self.command}: no such program.")
        for name in set(_PLACEHOLDER.findall(self.command)) - {*PLACEHOLDERS}:
            raise unknown(f"command: {{{name}}}", "placeholder", name, PLACEHOLDERS)

    def code(self) -> dict[str, Any]:
        """A rebuilt solver, or an edited script that the command names, gets new trials."""
        digest = hashlib.sha256()
        for file in _named_files(self.command):
            with file.open("rb") as opened:
                digest.update(hashlib.file_digest(opened, "sha256").digest())
        return {"program": digest.hexdigest()[:16]}


def _named_files(command: str) -> Iterator[Path]:
    """Any stretch of a word that is a file, a program or a module, as in `--config=FILE`."""
    for word in shlex.split(command):
        marks = [found.start() for found in _SEPARATOR.finditer(word)]
        starts = [0, *(mark + 1 for mark in marks), *(m.end() for m in _OPTION.finditer(word))]
        for start, end in product(starts, [*marks, len(word)]):
            if name := os.path.expanduser(word[start:end]):
                pattern = re.sub(r"\{(k|seconds)\}", "[0-9]*", glob.escape(name))  # as `k{k}.cfg`
                is_pattern = re.search(r"\{(k|seconds)\}", name) and not _PLACEHOLDER.fullmatch(
                    name
                )
                matches = sorted(glob.glob(pattern)) if is_pattern else []
                for path in name, f"{name}.py", shutil.which(name), *matches:
                    if path and os.path.isfile(path) and os.access(path, os.R_OK):
                        yield Path(path)


@algorithm("external")
def external(run: Run, settings: External) -> None:
    with TemporaryDirectory() as folder:
        graph, output, printed, errors = (
            Path(folder, name) for name in ("graph.col", "coloring.txt", "stdout", "stderr")
        )
        write_dimacs(run.graph, graph)
        seconds = run.budget.seconds or 0
        values = {
            "graph": graph,
            "k": run.k or max(1, dsatur_count(run) - 1),
            "seed": run.stream().integers(1, 2**31),
            "seconds": f"{seconds:g}",
            "output": output,
        }
        words = [
            _PLACEHOLDER.sub(lambda m: str(values[m[1]]), w) for w in shlex.split(settings.command)
        ]
        guardian.start()
        run.restart_clock()
        status = _run(words, seconds, printed, errors)
        found = output if "{output}" in settings.command else printed
        if not found.is_file() or not found.stat().st_size:
            last = errors.read_text(errors="replace").strip().rpartition("\n")[2][:200]
            ending = "ran out of time" if status is None else f"ended with status {status}"
            raise RuntimeError(f"the solver {ending} and wrote no coloring. {last}".strip())
        given = read_coloring(found, Instance("", run.graph), name="the solver's output")
        if missing := int((given.colors < 0).sum()):
            raise InputError(f"the solver's output: {missing:,} vertices have no color.")
        run.conclude(given.colors)


def _run(words: list[str], seconds: float, printed: Path, errors: Path) -> int | None:
    """Its exit status, or None if it had to be stopped. No process that it started is left."""
    with printed.open("wb") as out, errors.open("wb") as err:
        solver = subprocess.Popen(
            words, stdin=subprocess.DEVNULL, stdout=out, stderr=err, start_new_session=True
        )
    try:
        with guardian.group(solver.pid):
            with contextlib.suppress(subprocess.TimeoutExpired):
                return solver.wait(seconds)
            _stop(solver, force=False)
            with contextlib.suppress(subprocess.TimeoutExpired):
                solver.wait(GRACE_SECONDS)
            return None
    finally:
        _stop(solver, force=True)
        solver.wait()


def _stop(solver: subprocess.Popen[bytes], force: bool) -> None:
    if sys.platform == "win32":
        solver.kill()
        return
    with contextlib.suppress(ProcessLookupError, PermissionError):
        os.killpg(solver.pid, signal.SIGKILL if force else signal.SIGTERM)
