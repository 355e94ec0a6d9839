"""Resolves `${...}` with OmegaConf, once for all the configs that would give the same value."""

import contextlib
import re
from collections.abc import Iterator, Mapping
from datetime import datetime
from typing import Any

from hydra.core.utils import setup_globals
from omegaconf import OmegaConf
from omegaconf.errors import OmegaConfBaseException

from gcbench.base.errors import InputError
from gcbench.config.trees import nested


def is_template(value: Any) -> bool:
    return isinstance(value, str) and "${" in value


def literal(text: str) -> str:
    """The template that resolves to this very text."""
    return re.sub(r"(\\*)\$\{", r"\1\1\\${", text)


@contextlib.contextmanager
def one_moment() -> Iterator[None]:
    """Hydra's resolvers, with the clock of `${now:...}` stopped."""
    setup_globals()
    moment = datetime.now()
    OmegaConf.register_new_resolver("now", lambda pattern: moment.strftime(pattern), replace=True)
    try:
        yield
    finally:
        setup_globals()


class Resolver:
    """OmegaConf takes milliseconds for a config, and a sweep may have half a million."""

    def __init__(self) -> None:
        self._known: dict[str, Any] = {}

    def __call__(self, key: str, config: Mapping[str, Any]) -> Any:
        if not is_template(config[key]):
            return config[key]
        needed = _needed(key, config)
        if (question := repr((key, needed))) not in self._known:
            self._known[question] = _resolved(key, needed)
        return self._known[question]


def _needed(key: str, config: Mapping[str, Any]) -> dict[str, Any]:
    """The keys that this one's template may read, directly or through theirs."""
    needed, pending = {key: config[key]}, [key]
    while pending:
        if not is_template(template := needed[name := pending.pop()]):
            continue
        if re.search(r"\$\{[^}]*\$\{", template):  # it may compute the name of any key
            return dict(config)
        words = (*re.findall(r"\w+", template), name.partition(".")[0])
        found = [each for each in config if each.startswith(words) and each not in needed]
        needed |= {each: config[each] for each in found}
        pending += found
    return needed


def _resolved(key: str, config: Mapping[str, Any]) -> Any:
    try:
        tree = nested(config)
        value = OmegaConf.select(tree, key, throw_on_missing=True)
        if OmegaConf.is_dict(value) and "name" in value:  # a component with numbers
            value = value.name
        return OmegaConf.to_container(value, resolve=True) if OmegaConf.is_config(value) else value
    except OmegaConfBaseException as error:
        cause = str(error).splitlines()[0].rpartition("resolving interpolation: ")[2].strip('".')
        if "HydraConfig" in cause:
            cause = "gcbench has no ${hydra:...}. Name a key, as in ${algo}, or use a relative path"
        raise InputError(f"{key}={config[key]}: {cause}.") from None
