"""Sweeps from Python."""

import logging
from os import PathLike
from pathlib import Path

import pandas as pd

from gcbench.analysis.report import Findings, write_report
from gcbench.config.compose import compose
from gcbench.runner.plan import plan
from gcbench.runner.sweep import run_sweep
from gcbench.store.sqlite import Store

log = logging.getLogger(__name__)


def sweep(*overrides: str, config_dir: str | PathLike[str] | None = None) -> pd.DataFrame:
    """Run a sweep as the command line would, and return a row for each of its trials.

        trials = gcbench.sweep("algo=pga", "crossover=cex,gpx", "runs=30")

    Stored trials are not run again. A trial that raises has the status `failed`; bad input raises
    `gcbench.InputError` before any trial starts.
    """
    folders = [] if config_dir is None else [Path(config_dir)]
    planned = plan(compose(overrides, folders))
    with Store.open(planned.options.out, create=True) as store:
        command = [*overrides, *(f"--config-dir={folder}" for folder in folders)]
        findings, _ = run_sweep(store, planned, command, Findings.of)
        for warning in findings.warnings:
            log.warning(warning)
        if planned.options.report:
            write_report(store, findings, planned.options.out)
    return findings.trials
