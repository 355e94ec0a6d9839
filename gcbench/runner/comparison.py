"""Plans a comparison on fair terms, and says which trials stand for each contender."""

import logging
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from gcbench.base.errors import InputError
from gcbench.config.compose import Composition, compose
from gcbench.config.contenders import Contenders
from gcbench.engine.settings import components_of
from gcbench.runner.conditions import would_be_unequal
from gcbench.runner.plan import Plan, plan
from gcbench.store.sqlite import Store

EQUAL_SECONDS = 1  # for algorithms, unless a budget is given
# These change the work in a generation or a move.
COSTLY_KEYS = ("algo", "population", "islands", "search_moves", "local_search", "modified", "moves")
SPEED_KEYS = {"threads", "compile_plugins"}  # these change nothing else

Cell = tuple[str, str, str, str]  # an instance, a configuration, its contender and its case

log = logging.getLogger(__name__)


def plan_comparison(
    overrides: Sequence[str], config_dirs: Sequence[Path]
) -> tuple[Plan, dict[str, Any]]:
    """The plan, and the design that `analysis.comparison` reads."""
    named = [word.partition("=")[2] for word in overrides if word.startswith("baseline=")]
    overrides = [word for word in overrides if not word.startswith("baseline=")]
    composition = compose(overrides, config_dirs)
    contenders = Contenders.of(composition, named[-1].strip("'\"") if named else None)
    keys = contenders.differing
    units = {name for name in composition.sources if name.startswith("budget.")}
    if "algo" in keys and not units:
        log.info(
            f"Each algorithm gets budget.seconds={EQUAL_SECONDS}, as their own budgets differ."
        )
        composition = compose([*overrides, f"budget.seconds={EQUAL_SECONDS}"], config_dirs)
    elif keys & units:
        log.warning("The budgets are unfair: they differ between the contenders.")
    elif (costly := [key for key in COSTLY_KEYS if key in keys]) and units != {"budget.seconds"}:
        log.warning(
            f"The budget is unfair: generations and moves cost differently for each {costly[0]}. "
            "Give budget.seconds alone."
        )
    return plan_contenders(composition, contenders)


def plan_contenders(
    composition: Composition, contenders: Contenders
) -> tuple[Plan, dict[str, Any]]:
    is_of_speed = bool(contenders.differing & SPEED_KEYS)
    planned = _plan(composition, timed=is_of_speed)
    cells = [
        (*made, name, case)
        for made, name, case in zip(planned.made, contenders.names, contenders.cases, strict=True)
        if made and name
    ]
    cells = _each_graph_once(planned, cells)
    _check_paired(planned, cells, contenders.baseline)
    if contenders.differing & {"algo", "local_search"}:
        _advise_move_rules(planned)
    return planned, {
        "key": contenders.key,
        "baseline": contenders.baseline,
        "cells": list(dict.fromkeys(cells)),
        "by_seconds": is_of_speed,
    }


def _plan(composition: Composition, timed: bool) -> Plan:
    """Every verdict speaks of time, so stored trials serve only if their seconds compare."""
    planned = plan(composition, timed=timed)
    options = planned.options
    if timed or options.force or options.address or not Store.path(options.out).is_file():
        return planned
    with Store.open(options.out) as store:
        if not would_be_unequal(store, planned.trials):
            return planned
    log.info("Some of these trials were stored under other conditions, so they are timed anew.")
    return plan(composition, timed=True)


def _advise_move_rules(planned: Plan) -> None:
    configurations = {trial.configuration for trial in planned.trials}
    chosen = (components_of(each.settings).get("local_search") for each in configurations)
    for name in sorted({each.name for each in chosen if each and each.plugin and not each.needs}):
        log.warning(
            f"{name} makes its own loop, which can be 20 times slower than the built-ins and is "
            "cut into parts under a time budget. If it makes one move at a time, a "
            "@gcbench.move_rule is the fair form (docs/move-rules.md)."
        )


def _each_graph_once(planned: Plan, cells: list[Cell]) -> list[Cell]:
    """Copies of a graph share their trials, and would count as further evidence."""
    graphs = {trial.instance: trial.configuration.spec["graph"] for trial in planned.trials}
    first: dict[tuple[str, str], str] = {}
    kept = [x for x in cells if first.setdefault((graphs[x[0]], x[3]), x[0]) == x[0]]
    if copies := sorted({cell[0] for cell in {*cells} - {*kept}}):
        log.warning(f"The verdicts leave out what repeats another graph: {', '.join(copies)}.")
    return kept


def _check_paired(planned: Plan, cells: list[Cell], baseline: str) -> None:
    seeds: dict[tuple[str, str], set[int]] = {}
    for trial in planned.trials:
        seeds.setdefault((trial.instance, trial.configuration.id), set()).add(trial.root_seed)
    entered: dict[str, set[tuple[str, str, int]]] = {}
    for instance, configuration, name, case in cells:
        its_seeds = seeds[instance, configuration]
        entered.setdefault(name, set()).update((instance, case, seed) for seed in its_seeds)
    for name, cases in entered.items():
        if not cases & entered.get(baseline, set()):
            raise InputError(
                f"{name} has no graph, case and seed in common with the baseline {baseline}, "
                "so the two cannot be compared."
            )
