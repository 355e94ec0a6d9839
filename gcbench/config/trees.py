"""Turns a config with sections into one with dotted keys, and back."""

from collections.abc import Iterator, Mapping
from typing import Any

from omegaconf import OmegaConf

from gcbench.plugins.kinds import KINDS


def flatten(tree: Mapping[Any, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    for key, value in tree.items():
        if isinstance(value, Mapping):
            yield from flatten(value, f"{prefix}{key}.")
        else:
            yield f"{prefix}{key}", value


def nested(config: Mapping[str, Any]) -> Any:
    """A component with numbers becomes a section, with its `name` among them."""
    tree, sections = OmegaConf.create(), {key.partition(".")[0] for key in config if "." in key}
    for key, value in config.items():
        OmegaConf.update(tree, f"{key}.name" if key in KINDS and key in sections else key, value)
    return tree


def as_yaml(config: Mapping[str, Any]) -> str:
    return OmegaConf.to_yaml(nested(config))
