"""A sweep's report folder: its summary as CSV and Markdown, and its figures."""

import shlex
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Self

import pandas as pd

from gcbench.analysis.frames import trials_frame
from gcbench.analysis.markup import markdown, markdown_code, markdown_table, write_csv
from gcbench.analysis.summary import for_reading, label, summarize, varied_keys
from gcbench.errors import InputError
from gcbench.runner.store import Store, Sweep
from gcbench.wording import counted


@dataclass(frozen=True)
class Findings:
    """What the store holds of a sweep."""

    sweep: Sweep
    trials: pd.DataFrame

    @classmethod
    def of(cls, store: Store, name: str | None) -> Self:
        sweep = store.sweep(name)
        if not sweep.finished:
            raise InputError(f"{sweep.name}: none of its trials has finished yet.")
        return cls(sweep, trials_frame(store, sweep.name))

    @cached_property
    def keys(self) -> list[str]:
        return varied_keys(self.trials, self.sweep.swept)

    @cached_property
    def summary(self) -> pd.DataFrame:
        return summarize(self.trials, self.keys)

    @property
    def failures(self) -> pd.DataFrame:
        """As text, a row for each configuration and error, with the runs that it ended."""
        failed = self.trials[self.trials.status != "ok"]
        keys = list(dict.fromkeys(["instance", "algo", *self.keys]))
        texts = failed[[*keys, "run", "error"]].astype(object).map(label)
        runs = texts.groupby([*keys, "error"], sort=False).run.agg(_first_few).rename("runs")
        return runs.reset_index()[[*keys, "runs", "error"]]


def _first_few(runs: pd.Series) -> str:
    return " ".join(runs[:10]) + (f" and {len(runs) - 10:,} more" if len(runs) > 10 else "")


def write_report(store: Store, findings: Findings, out: Path) -> Path:
    from gcbench.analysis.figures.style import house_style  # matplotlib is slow to load

    folder = out / "reports" / findings.sweep.name
    folder.mkdir(parents=True, exist_ok=True)
    for stale in (*folder.glob("convergence*.png"), *folder.glob("by-*.png")):
        stale.unlink()
    write_csv(findings.summary, folder / "summary.csv")
    with house_style():
        images = list(_write_figures(store, findings, folder))
    (folder / "summary.md").write_text(_page(findings, images), encoding="utf-8")
    return folder


def _write_figures(store: Store, findings: Findings, folder: Path) -> Iterator[str]:
    from gcbench.analysis.figures.convergence import convergence
    from gcbench.analysis.figures.effect import effect

    trials, keys = findings.trials[findings.trials.status == "ok"], findings.keys
    kinds = {"convergence": convergence(store, trials, keys)}
    kinds |= {f"by-{key}": effect(trials, key, keys) for key in keys}
    for kind, figures in kinds.items():
        for page, figure in enumerate(figures, 1):
            name = f"{kind}.png" if page == 1 else f"{kind}-{page}.png"
            figure.savefig(folder / name)
            yield name


def _page(findings: Findings, images: list[str]) -> str:
    sweep = findings.sweep
    caption, table = for_reading(findings.summary)
    done = counted(sweep.finished, "trial")
    if sweep.finished < sweep.planned:
        done += f" of {sweep.planned:,}; the command below runs the rest"
    parts = [
        f"# {markdown(sweep.name)}",
        f"{markdown(caption)}: {done}." if caption else f"{done}.",
        markdown_code(shlex.join(["python", "-m", "gcbench", *sweep.command])),
        markdown_table(table),
        "Colors are those of the legal runs. Conflicts, cost, work and seconds are means.",
        *(f"![{name.removesuffix('.png')}]({name})" for name in images),
    ]
    if len(findings.failures):
        parts += ["## Failed trials", markdown_table(findings.failures)]
    return "\n\n".join(parts) + "\n"
