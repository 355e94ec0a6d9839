"""Reads a sweep file, `+experiment=NAME`, as the overrides that it stands for."""

from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

import yaml
from omegaconf import OmegaConf
from omegaconf.errors import OmegaConfBaseException

from gcbench import defaults
from gcbench.errors import InputError, unknown
from gcbench.paths import EXPERIMENTS
from gcbench.runner.overrides import Axis, parse

_SWEEPER = "hydra.sweeper.params."


def read_experiment(name: str, config_dirs: Sequence[Path]) -> dict[str, Axis]:
    files = {
        option: folder / f"{option}.yaml"
        for folder in (EXPERIMENTS, *(each / "experiment" for each in config_dirs))
        for option in defaults.options(".", folder)
    }
    if name.endswith((".yaml", ".yml")):
        return _read(Path(name), ())
    if name not in files:
        raise unknown(f"experiment={name}", "experiment", name, files)
    return _read(files[name], ())


def flatten(tree: Mapping[Any, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    for key, value in tree.items():
        if isinstance(value, Mapping):
            yield from flatten(value, f"{prefix}{key}.")
        else:
            yield f"{prefix}{key}", value


def _read(path: Path, children: tuple[Path, ...]) -> dict[str, Axis]:
    if path.resolve() in children:
        raise InputError(f"{path}: its defaults lead back to itself.")
    try:
        tree = OmegaConf.to_container(OmegaConf.load(path))
    except (OSError, UnicodeError, yaml.YAMLError, OmegaConfBaseException) as error:
        raise InputError(f"{path}: {' '.join(str(error).split())}") from None
    if not isinstance(tree, dict):
        raise InputError(f"{path}: expected lines of `KEY: VALUE`.")
    axes: dict[str, Axis] = {}
    for entry in tree.pop("defaults", None) or []:
        if isinstance(entry, dict):
            tree = {key.split("/", 1)[-1]: value for key, value in entry.items()} | tree
        elif entry != "_self_":
            axes |= _read(path.parent / f"{entry}.yaml", (*children, path.resolve()))
    for key, value in sorted(flatten(tree), key=lambda item: item[0].startswith(_SWEEPER)):
        key = key.removeprefix(_SWEEPER)
        if key == "hydra.mode":
            continue
        if isinstance(value, list):
            axes[key] = Axis(tuple(value), str(path))
        else:
            axes.update([parse(f"{key}={'null' if value is None else value}", str(path))])
    return axes
