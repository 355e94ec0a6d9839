"""A paper's supplement: a zip file in which gcbench rebuilds the reports and repeats the trials."""

import logging
import os
import re
import shlex
import zipfile
from collections.abc import Sequence
from pathlib import Path, PurePosixPath
from tempfile import TemporaryDirectory

import pandas as pd

from gcbench.analysis.frames import trials_frame
from gcbench.analysis.markup import markdown, markdown_code, write_csv
from gcbench.base.errors import InputError
from gcbench.files.instances import READING_KEYS, file_named, load, reading_of
from gcbench.store.result import unpack_coloring
from gcbench.store.sqlite import Input, Store, Sweep
from gcbench.store.subsets import copy_sweeps

RESERVED = {"README.md", "trials.csv", "versions.csv", "colorings.csv", "results/trials.sqlite"}
INTRODUCTION = """# Supplement

| file | holds |
| --- | --- |
| `trials.csv` | a row for each run |
| `colorings.csv`, `colorings/` | the best coloring of each algorithm on each graph |
| `versions.csv` | the versions of gcbench and its libraries, and the machines |
| `results/trials.sqlite` | gcbench's store: every coloring, trace, log and configuration |

The other files are the plug-ins, their data, configs and graphs, as the sweeps read them. A
coloring lists the colors in the order of the vertices, and `gcbench verify GRAPH FILE` checks it.
Install gcbench, and run the commands below in this folder. Plug-ins are Python code, and run with
your rights."""

log = logging.getLogger(__name__)


def write_archive(store: Store, sweeps: Sequence[Sweep], path: Path) -> int:
    """Returns the number of its trials."""
    if path.suffix.lower() != ".zip":
        raise InputError(f"{path}: the name must end in .zip.")
    for sweep in (each for each in sweeps if not each.finished):
        raise InputError(f"{sweep.name}: none of its trials has finished yet.")
    files: dict[str, bytes] = {}
    frames = [trials_frame(store, sweep.name) for sweep in sweeps]
    sections = [_add_sweep(store, *pair, files) for pair in zip(sweeps, frames, strict=True)]
    trials = pd.concat(frames, ignore_index=True)
    machines = {id_ for sweep in sweeps for (id_,) in store.trials(sweep.name, ["machine"])}
    tables = {
        "trials.csv": trials,
        "colorings.csv": _add_colorings(store, trials, files),
        "versions.csv": pd.DataFrame(store.documents("machines", sorted(machines)).values()),
    }
    files["README.md"] = "\n\n".join([INTRODUCTION, *sections]).encode() + b"\n"
    path.parent.mkdir(parents=True, exist_ok=True)
    with TemporaryDirectory(dir=path.parent) as folder:
        with Store.open(Path(folder), create=True) as copy:
            copy_sweeps(store, [sweep.name for sweep in sweeps], copy)
        with zipfile.ZipFile(
            whole := Path(folder, "new.zip"), "w", zipfile.ZIP_DEFLATED
        ) as archive:
            archive.write(Store.path(Path(folder)), "results/trials.sqlite")
            for name, table in tables.items():
                write_csv(table, Path(folder, name))
                archive.write(Path(folder, name), name)
            for name, content in files.items():
                archive.writestr(name, content)
        whole.replace(path)
    return trials.trial.nunique()


def _add_sweep(store: Store, sweep: Sweep, trials: pd.DataFrame, files: dict[str, bytes]) -> str:
    """Returns its part of the README."""
    if sweep.finished < sweep.planned:
        log.warning(f"{sweep.name}: {sweep.finished:,} of {sweep.planned:,} trials have finished.")
    listing = store.listing(sweep.name)
    code = [each._replace(path=_safe(each.path)) for each in (listing.inputs if listing else ())]
    specs = store.documents("configurations", trials.configuration.unique())
    is_plugged = any(isinstance(x, str) for spec in specs.values() for x in spec["code"].values())
    if is_plugged and not any(each.role in ("plugin", "script", "module") for each in code):
        log.warning(
            f"{sweep.name}: the store lacks the source of its plug-ins or its solver, so add that "
            "yourself. A sweep from an earlier gcbench gets it when its command is run again."
        )
    for left_out in (x.path for x in code if x.role == "data" and x.content is None):
        log.warning(f"{sweep.name}: a plug-in reads {left_out}, which the archive lacks.")
    graphs, lacking = _graph_files(sweep, trials, specs)
    inputs = [*code, *graphs]
    if any(x.path in RESERVED or files.get(x.path, x.content) != x.content for x in inputs):
        folder = f"{_word(sweep.name)}-{len(files)}"  # another sweep has read other versions
        inputs = [each._replace(path=f"{folder}/{each.path}") for each in inputs]
    files |= {each.path: each.content for each in inputs if each.content is not None}
    text = _instructions(sweep, trials, inputs)
    if lacking:
        text += (
            f"\n\n**This archive lacks the graphs that this sweep read as "
            f"{markdown(', '.join(lacking))}.** "
            "A file of such a name here is another graph. The report can still be rebuilt."
        )
    return text


def _instructions(sweep: Sweep, trials: pd.DataFrame, inputs: list[Input]) -> str:
    places = {each.word: each.path for each in inputs if each.word}
    command = [
        "".join(places.get(part, part) for part in re.split("([=,])", word))
        for word in sweep.command
        if not word.startswith("out=")
    ]
    first = trials.iloc[0]
    replay = [
        "replay",
        first.trial,
        *(x for x in command if x.partition("=")[0] in ("command", *READING_KEYS)),
    ]
    if plugins := [each.path for each in inputs if each.role == "plugin"]:
        replay.append(f"plugins={','.join(plugins)}")
    if places.get(first.instance, first.instance) != first.instance:
        replay.append(f"instance={places[first.instance]}")
    steps = {
        "Rebuild its report:": ["report", sweep.name],
        "Run a trial again, and compare it with the stored one. `trials.csv` has all ids:": replay,
        "Repeat it all. Stored trials are skipped, unless you add `out=again`:": command,
    }
    parts = [
        f"{text}\n\n{markdown_code(shlex.join(['gcbench', *words]))}"
        for text, words in steps.items()
    ]
    if scripts := [each.path for each in inputs if each.role == "script"]:
        parts.append(
            f"Its plug-ins were defined in {markdown(', '.join(scripts))}. Run that instead."
        )
    return "\n\n".join([f"## {markdown(sweep.name)}", *parts])


def _graph_files(
    sweep: Sweep, trials: pd.DataFrame, specs: dict[str, dict[str, object]]
) -> tuple[list[Input], list[str]]:
    """Those of the user's that still hold the graphs that were colored, and the others' names."""
    said = dict(word.partition("=")[::2] for word in sweep.command)
    flags = {"true": True, "false": False}
    keys = {key: flags.get(said[key], said[key]) for key in READING_KEYS.keys() & said.keys()}
    found, lacking = list[Input](), []
    for row in trials[trials.best_k.isna()].drop_duplicates("instance").itertuples():
        try:
            is_same = (
                load(row.instance, reading_of(keys)).graph.checksum
                == specs[row.configuration]["graph"]
            )
        except InputError:
            is_same = False
        if not is_same:
            log.warning(f"{row.instance} is missing or has changed, so the archive lacks it.")
            lacking.append(row.instance)
        elif file := file_named(row.instance):
            is_inside = _safe(row.instance) == os.path.normpath(row.instance)
            path = _safe(row.instance) if is_inside else f"graphs/{len(found) + 1}/{file.name}"
            found.append(Input(path, "graph", row.instance, file.read_bytes()))
    return found, lacking


def _add_colorings(store: Store, trials: pd.DataFrame, files: dict[str, bytes]) -> pd.DataFrame:
    good = trials[trials.status == "ok"].sort_values(["conflicts", "colors"], kind="stable")
    best = good.drop_duplicates(["instance", "algo"]).sort_index()
    blobs, names = store.blobs("coloring", best.trial), []
    for row in best.itertuples():
        names.append(
            f"colorings/{_word(Path(row.instance).name)}-{_word(row.algo)}-{row.trial[:6]}.txt"
        )
        files[names[-1]] = "".join(
            f"{x}\n" for x in ["color", *unpack_coloring(blobs[row.trial])]
        ).encode()
    return best[["instance", "algo", "trial", "legal", "colors", "conflicts"]].assign(file=names)


def _word(text: str) -> str:
    return re.sub(r"[^\w.+-]|^\.", "_", text)[:60]


def _safe(path: str) -> str:
    """Inside the archive's folder, whatever a merged store says."""
    parts = PurePosixPath(path.replace("\\", "/")).parts
    return (
        "/".join(part for part in parts if part not in ("/", "..", "~") and ":" not in part) or "."
    )
