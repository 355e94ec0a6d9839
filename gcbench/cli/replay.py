"""`gcbench replay`"""

import dataclasses
import logging
import re
from typing import Any

import numpy as np

from gcbench.base.columns import MEASURES
from gcbench.base.errors import InputError
from gcbench.base.values import spelled
from gcbench.cli.columns import print_columns
from gcbench.cli.usage import Parser, split_out
from gcbench.config.compose import compose
from gcbench.config.overrides import quoted
from gcbench.runner.plan import plan
from gcbench.runner.worker import run_trial
from gcbench.store.result import Result, unpack_coloring
from gcbench.store.sqlite import Store

EARLIER_DIGITS = 16  # of a plug-in's hash in the first two releases

log = logging.getLogger(__name__)


def main(args: list[str]) -> int:
    parser = Parser("replay")
    parser.add_argument(
        "words", nargs="+", metavar="TRIAL", help="then plugins=, instance= or out="
    )
    words = parser.parse_args(args).words
    overrides = [word for word in words if "=" in word and not word.startswith("out=")]
    prefix, out = split_out([word for word in words if word not in overrides])
    with Store.open(out) as store:
        stored = store.trial(prefix or "")
    spec = stored["spec"]
    composition = compose([*_keys(stored, overrides), *overrides])
    typed = {word.partition("=")[0]: None for word in overrides}
    configuration = (
        plan(dataclasses.replace(composition, sources={**typed})).trials[0].configuration
    )
    if configuration.spec["graph"] != spec["graph"]:
        raise InputError(
            f"{stored['instance']} is another graph now. Give the trial's as instance=FILE."
        )
    if configuration.versions and any(
        isinstance(each, str) and len(each) == EARLIER_DIGITS for each in spec["code"].values()
    ):
        log.info(
            "An earlier gcbench hashed this plug-in in another way, so an edit would not show."
        )
    elif configuration.spec["code"] != spec["code"]:
        log.warning(f"The code has changed: {spec['code']} is now {configuration.spec['code']}.")
    if configuration.budget.seconds:
        log.warning("The trial has a time budget, so it need not repeat.")
    again = run_trial(configuration, stored["seed"], stored["threads"] or 1)
    rows = [
        (key, spelled(stored[key]), spelled(getattr(again, key))) for key in ("error", *MEASURES)
    ]
    print_columns(["", "stored", "replayed"], [row for row in rows if {*row[1:]} != {"null"}])
    same = all(then == now for _, then, now in rows) and _same_coloring(stored, again)
    print("\nThe same result and coloring." if same else "\nThe result or its coloring differs.")
    return int(not same)


def _keys(stored: dict[str, Any], overrides: list[str]) -> list[str]:
    """The trial's configuration as keys. The store alone never names code to load or to run."""
    spec = stored["spec"]
    given = {"algo": spec["algo"], "instance": stored["instance"], "runs": 1} | spec["parameters"]
    command = given.pop("command", None)
    if command and not any(word.startswith("command=") for word in overrides):
        raise InputError(
            f"the trial ran a program. To run it again, add {quoted(f'command={command}')}."
        )
    loading = {"plugins", "experiment", "command"}
    if any(
        key in loading or not re.fullmatch(r"[\w.]+", key) or "${" in str(given[key])
        for key in given
    ):
        raise InputError("the stored trial has parameters that gcbench does not write.")
    return [
        f"{key}={quoted(value) if isinstance(value, str) else spelled(value)}"
        for key, value in given.items()
    ]


def _same_coloring(stored: dict[str, Any], again: Result) -> bool:
    if not stored["coloring"] or not again.coloring:
        return stored["coloring"] == again.coloring
    return np.array_equal(unpack_coloring(stored["coloring"]), unpack_coloring(again.coloring))
