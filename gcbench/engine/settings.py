"""The parameters of an algorithm, as a trial has them."""

from dataclasses import dataclass, fields
from typing import Any

from gcbench.plugins.functions import UserFunction
from gcbench.plugins.programs import Program, in_order
from gcbench.plugins.registry import Choice


@dataclass(frozen=True)
class Settings:
    """An algorithm's parameters. Their defaults stand in its YAML file, their limits in subclasses.

    `base/values.py` checks each field's annotation; `__post_init__` checks fields together.
    """

    def values(self) -> dict[str, Any]:
        return {each.name: getattr(self, each.name) for each in fields(self)}

    def unused(self) -> set[str]:
        """The parameters that the others leave without effect."""
        return set()

    def unused_in_descent(self) -> set[str]:
        """Those that have no effect under `k=auto`."""
        return set()

    def implied(self) -> dict[str, Any]:
        """Keys that the first release lacked, with the values under which it is unchanged.

        These stay out of a trial's id, so that stored trials and unpaired seeds stay valid.
        """
        return {"initializer": "random", "log_diversity": False}

    def code(self) -> dict[str, Any]:
        """What a trial's id holds of the code that these settings name."""
        return {
            key: choice.code
            for key, choice in components_of(self).items()
            if key not in self.unused() and (choice.code != 1 or key in ("crossover", "mutation"))
        }

    def plugins(self) -> list[Choice]:
        """The users' components that it may call."""
        return [choice for choice in components_of(self).values() if choice.plugin]

    def functions(self) -> list[UserFunction]:
        """All of the users' functions that it may call."""
        return [choice.plugin for choice in self.plugins() if choice.plugin]

    def programs(self) -> list[Program]:
        """Those that define these functions, in the order in which they run."""
        return in_order(each.program for each in self.functions())


def components_of(settings: Settings) -> dict[str, Choice]:
    return {key: value for key, value in settings.values().items() if isinstance(value, Choice)}
