"""Runs a paper's experiment files at a scale."""

import logging
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cache

import pandas as pd

from gcbench.analysis.frames import trials_frame
from gcbench.base.errors import InputError
from gcbench.config.compose import Composition, Config, compose
from gcbench.config.experiment import Experiment, read_experiment
from gcbench.files.instances import AS_FOUND, Instance, load, needs_file
from gcbench.reproduction.trials import sweep_name
from gcbench.runner.plan import plan
from gcbench.runner.sweep import missing, run_sweep
from gcbench.store.sqlite import Store

log = logging.getLogger(__name__)

_load = cache(load)


def protocol(paper: str, sweep: str, scale: str, overrides: Sequence[str] = ()) -> Composition:
    """A scale may name the `only` graphs to run; smoke takes none that needs a file."""
    filed = read_experiment(f"{paper}/{sweep}")
    experiment = filed | filed.scales.get(scale, Experiment())
    only = experiment.axes.pop("only", None)
    whole = compose([*overrides, f"name={sweep_name(paper, sweep, scale)}"], (), experiment)
    configs = [
        config
        for config in whole.configs
        if only is None or config["instance"] in only.values  # type: ignore[operator]
        if scale != "smoke" or not needs_file(config["instance"])
    ]
    return Composition(configs, whole.sources, whole.swept)


@dataclass
class Experiments:
    paper: str
    scale: str
    overrides: Sequence[str]
    dry_run: bool = False
    unavailable: dict[str, str] = field(default_factory=dict)
    counts: dict[str, tuple[int, int]] = field(default_factory=dict)  # of a dry run: all, to run
    rungs: dict[str, int] = field(default_factory=dict)  # the most times that a sweep may repeat
    failed_reruns: int = 0  # under force=true; their earlier results stand

    def configs(self, sweep: str) -> list[Config]:
        """Those of the experiment file whose graph can be had."""
        configs = protocol(self.paper, sweep, self.scale, self.overrides).configs
        return [config for config in configs if self._instance(config["instance"])]

    def run(self, sweep: str, configs: list[Config] | None = None) -> pd.DataFrame:
        """Run the experiment file, or these configs in its place. A dry run gives no trials."""
        configs = self.configs(sweep) if configs is None else configs
        if not configs:
            return pd.DataFrame()
        swept = [key for key in configs[0] if any(c.get(key) != configs[0][key] for c in configs)]
        planned = plan(Composition(configs, {}, swept), _load)
        if self.dry_run:
            self.counts[sweep] = len(planned.trials), len(missing(planned))
            return pd.DataFrame()
        with Store.open(planned.options.out, create=True) as store:
            command = ["reproduce", self.paper, f"scale={self.scale}", *self.overrides]
            trials, failed_reruns = run_sweep(store, planned, command, trials_frame)
        if (trials.sweeps != planned.name).any():
            raise InputError(
                f"{planned.name}: another reproduction is using this folder. Give each its out=DIR."
            )
        self.failed_reruns += failed_reruns
        return trials

    def _instance(self, name: str) -> Instance | None:
        if name not in self.unavailable:
            try:
                return _load(name, AS_FOUND)
            except InputError as error:
                self.unavailable[name] = str(error)
                log.warning(f"{error} Its cells stay empty.")
        return None
