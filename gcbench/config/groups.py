"""The config that one choice from each config group makes, before any other key is set."""

import logging
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from gcbench.base import defaults
from gcbench.base.errors import InputError
from gcbench.base.paths import CONF
from gcbench.base.values import spelled
from gcbench.config.experiment import Step
from gcbench.config.hydra_keys import RENAMED, is_needless
from gcbench.config.layers import HIDDEN, Entry, Layer, NotListedError, Repository
from gcbench.engine.registry import BUILT_IN, PLUGGED_IN
from gcbench.plugins.kinds import KINDS

EXPERIMENT = "+experiment"  # stands among the picks, where the sweep file was typed

log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Base:
    config: dict[str, Any]
    outranked: dict[str, str]  # keys of the sweep file that a later file sets, with that file


class Groups:
    """Those of the user's folders, and then ours."""

    def __init__(self, config_dirs: Sequence[Path]) -> None:
        self._own = [_existing(folder) for folder in config_dirs if folder.resolve() != CONF]
        folders = [*self._own, CONF]
        self.names = {path.name for each in folders for path in each.iterdir() if path.is_dir()}
        self._repository = Repository(folders)
        unread = [file for folder in self._own if (file := folder / "config.yaml").is_file()]
        for file in unread:
            log.warning(f"{file} is in no group, so it counts only as +experiment={file}.")
        self._root = "config" + HIDDEN * len(unread)
        self.files: dict[Path, None] = {}  # that have been composed
        self._options: dict[str, list[str]] = {}
        self._composed: dict[str, list[Layer]] = {}

    def options(self, group: str) -> list[str]:
        if group not in self._options:
            self._options[group] = self._own_options(group) + defaults.options(group)
        return self._options[group]

    def base(self, picks: Mapping[str, Any], steps: Sequence[Step]) -> Base:
        filed = {
            group: name if self._is_file(group, name) else None for group, name in picks.items()
        }
        named = {f"experiment/_{number}_": step for number, step in enumerate(steps)}
        if (choice := repr((filed, named))) not in self._composed:
            self._composed[choice] = self._layers(filed, named)
        layers = self._composed[choice]
        self.files |= dict.fromkeys(Path(layer.file) for layer in layers if layer.file)
        algos = [picks.get("algo"), *(each.keys["algo"] for each in layers if "algo" in each.keys)]
        algo = str(algos[-1])
        is_coded = algo in PLUGGED_IN and (algo not in BUILT_IN or not filed.get("algo", True))
        coded = {"algo": algo, **PLUGGED_IN[algo].keys.defaults} if is_coded else {}
        config = _merged(layers, coded, {kind for kind in KINDS if kind in picks})
        config |= {f"{kind}.name": picks[kind] for kind in KINDS if not filed.get(kind, True)}
        _check_algo(config, layers)
        return Base(_with_named_components(config), _outranked(layers, named))

    def _own_options(self, group: str) -> list[str]:
        return [option for folder in self._own for option in defaults.options(group, folder)]

    def _is_file(self, group: str, name: Any) -> bool:
        if group == "algo" and name in PLUGGED_IN and name in BUILT_IN:  # it takes our file's place
            return name in self._own_options(group)
        return name in self.options(group)

    def _layers(self, filed: Mapping[str, str | None], steps: Mapping[str, Step]) -> list[Layer]:
        """A group that no defaults list has is appended, as by `+GROUP=NAME`."""
        inline = {name: (step.file, step.entries) for name, step in steps.items()}
        appended: set[str] = set()
        while True:
            entries: list[Entry] = [self._root]
            for group, name in filed.items():
                entries += (
                    [*steps] if group == EXPERIMENT else [{group: name}] * (group in appended)
                )
            entries += [{f"override {g}": name} for g, name in filed.items() if g != EXPERIMENT]
            try:
                return self._repository.layers(entries, inline)
            except NotListedError as error:
                if error.group not in filed.keys() - appended:
                    raise
                appended.add(error.group)


def _existing(folder: Path) -> Path:
    if not folder.is_dir():
        raise InputError(f"--config-dir {folder}: no such folder.")
    return folder.resolve()


def _merged(layers: Sequence[Layer], coded: Mapping[str, Any], picked: set[str]) -> dict[str, Any]:
    """As OmegaConf merges, except that no file takes back a component that was picked."""
    config = {**layers[0].keys, **coded}
    settled = {*coded}  # by a plug-in's declaration, or a file that is not the algorithm's
    for layer in layers[1:]:
        group = layer.name.partition("/")[0]
        for key, value in _keys(layer).items():
            if key.removesuffix(".name") in picked - {group} or (value == "???" and key in config):
                continue
            for within in [each for each in config if each.startswith(f"{key}.")]:
                del config[within]
            config[key] = value
            if group != "algo":
                settled.add(key)
    for key in list(config):
        kind, _, replaced = key.partition(".sets.")
        if kind in KINDS and replaced:
            value = config.pop(key)
            config[replaced] = config[replaced] if replaced in settled else value
    return config


def _keys(layer: Layer) -> dict[str, Any]:
    for key in layer.keys.keys() & {"suite", "launcher", "budget"}:
        form = f"{key}: {{seconds: ...}}" if key == "budget" else f"{key}=NAME on the command line"
        raise InputError(f"{layer.file}: `{key}` is a section here, not a value. Write {form}.")
    return {
        RENAMED.get(key, key): value
        for key, value in layer.keys.items()
        if not is_needless(key, spelled(value), layer.file)
    }


def _check_algo(config: Mapping[str, Any], layers: Sequence[Layer]) -> None:
    for layer in layers:
        if any(key.startswith("algo.") for key in layer.keys):
            raise InputError(f"{layer.file}: this file must begin with `# @package _global_`.")
    if "algo" not in config:
        files = [layer.file for layer in layers if layer.name.startswith("algo/")]
        raise InputError(
            f"{files[-1] if files else 'algo'}: it names no algorithm. Build on one, as in "
            "`defaults: [pga, _self_]`."
        )


def _with_named_components(config: dict[str, Any]) -> dict[str, Any]:
    for kind in KINDS:
        if f"{kind}.name" in config:  # it outranks a search's default
            config.pop(kind, None)
            if not (CONF / kind).is_dir():
                config[kind] = config.pop(f"{kind}.name")
    return config


def _outranked(layers: Sequence[Layer], steps: Mapping[str, Step]) -> dict[str, str]:
    last: dict[str, str | None] = {}
    for layer in layers:
        if layer.name in steps:
            last |= dict.fromkeys(steps[layer.name].keys)
        else:
            keys = [*layer.overridden, *(key.removesuffix(".name") for key in layer.keys)]
            last |= {key: layer.file for key in keys if key in last}
    return {key: file for key, file in last.items() if file}
