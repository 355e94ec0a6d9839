"""Runs what a plan has and the store lacks."""

import contextlib
import logging
from collections.abc import Sequence
from typing import Any

from gcbench.runner.execute import execute
from gcbench.runner.options import share_cores
from gcbench.runner.plan import Plan
from gcbench.runner.progress import progress
from gcbench.runner.store import Store
from gcbench.runner.trial import Trial
from gcbench.runner.worker import compile_for
from gcbench.wording import counted

RESUMABLE = "Interrupted. Finished trials are stored; the same command runs the rest."

log = logging.getLogger(__name__)


def missing(plan: Plan) -> list[Trial]:
    """The trials to run, each once. Those that failed are run again."""
    stored: set[str] = set()
    if not plan.options.force and Store.path(plan.options.out).is_file():
        with Store.open(plan.options.out) as store:
            stored = store.succeeded(plan.trials)
    return list({trial.id: trial for trial in plan.trials if trial.id not in stored}.values())


def run_sweep(plan: Plan, command: Sequence[str], comparison: dict[str, Any] | None = None) -> None:
    with Store.open(plan.options.out, create=True) as store:
        store.put_sweep(plan.name, command, plan.swept, plan.trials, comparison)
        pending = missing(plan)
        if not pending:
            log.info(f"{plan.name}: all {counted(len(plan.trials), 'trial')} stored, none to run.")
            return
        configurations = {trial.configuration for trial in pending}
        asked = max(configuration.threads or 0 for configuration in configurations) or None
        jobs, threads = share_cores(plan.options.jobs, asked, len(pending))
        log.info(
            f"{plan.name}: running {len(pending):,} of {counted(len(plan.trials), 'trial')} "
            f"on {counted(jobs, 'job')} x {counted(asked or threads, 'thread')}."
        )
        compile_for(configurations)
        with (
            progress(len(pending)) as advance,
            contextlib.closing(execute(pending, jobs, threads)) as batches,
        ):
            try:
                for finished in batches:
                    store.put_results(finished)
                    advance(len(finished))
            except KeyboardInterrupt:
                raise KeyboardInterrupt(RESUMABLE) from None
