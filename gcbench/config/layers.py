"""Has Hydra work out a defaults list: which files make up a config, and in what order.

`hydra.compose` would merge them too, and forget which file set what. This module alone reaches
into `hydra._internal`; the tests hold its results equal to those of `hydra.compose`.
"""

import contextlib
import posixpath
import re
import warnings
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import yaml
from hydra import version
from hydra._internal.config_repository import ConfigRepository
from hydra._internal.core_plugins.file_config_source import FileConfigSource
from hydra._internal.defaults_list import create_defaults_list
from hydra.core.default_element import ConfigDefault, GroupDefault, InputDefault, ResultDefault
from hydra.errors import HydraException
from hydra.plugins.config_source import ConfigResult
from omegaconf import OmegaConf
from omegaconf.errors import OmegaConfBaseException

from gcbench.base.errors import InputError
from gcbench.base.values import spelled
from gcbench.config.hydra_keys import is_needless
from gcbench.config.trees import flatten

Entry = str | dict[str, Any]  # of a defaults list

_PRIMARY = "_sweep_"
HIDDEN = "#"  # after a name, each stands for one file of that name to pass over
_FAULTS = (HydraException, OmegaConfBaseException, yaml.YAMLError, ValueError, OSError)


class NotListedError(InputError):
    """An `override` of a group that no defaults list has."""

    def __init__(self, message: str, group: str) -> None:
        super().__init__(message)
        self.group = group


@dataclass(frozen=True)
class Layer:
    name: str  # as `algo/pga`
    file: str
    keys: dict[str, Any]  # dotted, and within the file's package
    overridden: list[str]  # the groups that its defaults list overrides


class Repository(ConfigRepository):
    """The files of some folders, of which the first to hold a name wins."""

    def __init__(self, folders: Sequence[Path]) -> None:
        self.sources = [FileConfigSource("gcbench", f"file://{folder}") for folder in folders]
        self._loaded: dict[str, ConfigResult | None] = {}

    def layers(
        self, entries: Sequence[Entry], inline: Mapping[str, tuple[str, Sequence[Entry]]]
    ) -> list[Layer]:
        """`inline` has further configs that are only a defaults list, each with its source."""
        with _as_hydra_does():
            for name, (source, listed) in {**inline, _PRIMARY: ("", entries)}.items():
                tree = OmegaConf.create({"defaults": list(listed)})
                made = ConfigResult("gcbench", source, tree, {"package": "_global_"})
                self._loaded[name] = self._with_defaults(name, made)
            try:
                found = create_defaults_list(self, _PRIMARY, [], False, False).defaults
            except RecursionError:
                raise InputError("the defaults lists of these files lead in a circle.") from None
            except _FAULTS as error:
                raise self._explained(error) from None
        return [self._layer(each) for each in found if each.config_path != _PRIMARY]

    def config_exists(self, config_path: str) -> bool:
        return self.load_config(config_path) is not None

    def load_config(self, config_path: str) -> ConfigResult | None:
        if config_path not in self._loaded:
            self._loaded[config_path] = self._read(config_path)
        return self._loaded[config_path]

    def _read(self, config_path: str) -> ConfigResult | None:
        name = config_path.rstrip(HIDDEN)
        holders = [each for each in self.sources if each.is_config(name)]
        for source in holders[len(config_path) - len(name) :]:
            file = str(Path(source.path, f"{name.removesuffix('.yaml')}.yaml"))
            try:
                loaded = source.load_config(name)
            except _FAULTS as error:
                raise InputError(f"{file}: {' '.join(str(error).split())}") from None
            if not OmegaConf.is_dict(loaded.config):
                raise InputError(f"{file}: expected lines of `KEY: VALUE`.")
            loaded.path = file
            return self._with_defaults(config_path, loaded)
        return None

    def _with_defaults(self, config_path: str, loaded: ConfigResult) -> ConfigResult:
        try:
            listed = self._extract_defaults_list(config_path, loaded.config)
            entries = self._create_defaults_list(config_path, listed)
        except (ValueError, AssertionError) as error:
            cause = str(error) or "its defaults list cannot be read."
            raise InputError(f"{loaded.path}: {cause}") from None
        for entry in entries:
            if isinstance(entry, ConfigDefault) and _names_itself(str(entry.path), config_path):
                entry.path = posixpath.basename(config_path) + HIDDEN
        loaded.defaults_list = [each for each in entries if not _is_needless(each, loaded.path)]
        return loaded

    def _layer(self, default: ResultDefault) -> Layer:
        name = str(default.config_path)
        loaded = self._loaded[name]
        assert loaded is not None
        tree: Any = OmegaConf.to_container(loaded.config)
        keys = dict(flatten(tree, f"{default.package}." if default.package else ""))
        groups = [each for each in loaded.defaults_list or () if isinstance(each, GroupDefault)]
        overridden = [str(each.group).lstrip("/") for each in groups if each.override]
        return Layer(name, loaded.path, keys, overridden)

    def _explained(self, error: Exception) -> InputError:
        cause = " ".join(str(error).partition("Config search path")[0].split())
        blamed = re.match(r"In '?(.+?)'?: ", cause)
        if blamed and (loaded := self._loaded.get(blamed[1])):
            cause = f"{loaded.path}: " * bool(loaded.path) + cause[blamed.end() :]
        unlisted = re.search(r"Could not override '(.+?)'", cause)
        return NotListedError(cause, unlisted[1]) if unlisted else InputError(cause)


def _names_itself(entry: str, config_path: str) -> bool:
    """Such an entry means the file that this one hides; Hydra would recurse without end."""
    named = posixpath.join("/", posixpath.dirname(config_path), entry.removesuffix(".yaml"))
    return named == f"/{config_path.rstrip(HIDDEN)}"


def _is_needless(entry: InputDefault, file: str) -> bool:
    return isinstance(entry, GroupDefault) and is_needless(
        str(entry.group).lstrip("/"), spelled(entry.value), file
    )


@contextlib.contextmanager
def _as_hydra_does() -> Iterator[None]:
    """By the rules of Hydra 1.3. The caller may be a Hydra app that keeps to older ones."""
    shared = version.VersionBase.instance()
    callers = shared.version_base
    version.setbase("1.3")
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            yield
    finally:
        shared.version_base = callers
