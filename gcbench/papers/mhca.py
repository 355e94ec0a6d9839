"""Fabrício Filho, Rodriguez and da Silva: Table 1, Figures 2 to 4, and the quoted averages."""

import re
from functools import partial

import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from numpy.typing import NDArray
from scipy.stats import norm

from gcbench.analysis.figures.style import COLORS, panels
from gcbench.reproduction.claims import Finding, wins_always, wins_mostly
from gcbench.reproduction.experiments import Experiments
from gcbench.reproduction.paper import Comparison, Paper, Row
from gcbench.reproduction.trials import Gap, Trials, where
from gcbench.reproduction.verdicts import (
    BETTER,
    HALF_A_COLOR,
    LEVEL,
    QUARTER,
    RESAMPLES,
    TEN_POINTS,
    Judgment,
    Margin,
    number,
    settle,
    shares_differ,
)

MAX_RUNGS, RUNS = 25, 50
ALGOS, LADDER = ["hca", "mhca"], ["instance", "algo"]


def climb(experiments: Experiments, sweep: str) -> None:
    """The ladder: from the paper's best k, add a color until a run succeeds."""
    experiments.rungs[sweep] = MAX_RUNGS
    climbing, tried = experiments.configs(sweep), []
    for rung in range(MAX_RUNGS):
        tried += [config | {"k": int(BEST_K[config["instance"]]) + rung} for config in climbing]
        trials = experiments.run(sweep, tried)
        tried = [config | {"force": False} for config in tried]  # they have just run
        if trials.empty:
            return
        ended = trials[trials.legal | (trials.status != "ok")]
        climbing = [
            c for c in climbing if where(ended, instance=c["instance"], algo=c["algo"]).empty
        ]
        if not climbing:
            return


paper = Paper("mhca", runners={"table1": climb})

_TABLE = pd.DataFrame(paper.published("table1")).set_index("instance").astype(int)
BEST_K = _TABLE["best k"]
PUBLISHED = _TABLE[["k-HCA", "k-MHCA"]].set_axis(ALGOS, axis=1).sub(BEST_K, axis=0)  # distances
CLASS = pd.Series(
    {
        name: re.findall("dsjc|dsjr|flat|le450|latin|^r", name.lower().replace("qg", "latin"))[0]
        for name in BEST_K.index
    }
)
EXCEPTIONS = CLASS.index[CLASS.isin(["flat", "le450"])]


def _distances(trials: Trials) -> pd.DataFrame:
    """For each instance and algorithm, the first successful k less the paper's best k.

    It is NaN unless all the lower rungs were run, and none of their trials failed.
    """
    runs = trials.sweeps["table1"]
    runs = runs.assign(rung=runs.k - runs.instance.map(BEST_K), is_ok=runs.status == "ok")
    first = runs[runs.is_ok & runs.legal].groupby(LADDER).rung.min().astype(float)
    rungs = runs.groupby([*LADDER, "rung"]).is_ok.all().reset_index("rung")
    is_below = rungs.is_ok & (rungs.rung >= 0) & (rungs.rung < first.reindex(rungs.index))
    climbed = is_below.groupby(LADDER).sum().reindex(first.index)
    return first.where(first == climbed).unstack().reindex(index=BEST_K.index, columns=ALGOS)


def _whole_ladders(trials: Trials, distances: pd.DataFrame) -> pd.DataFrame:
    """The runs on the instances for which both algorithms have a distance."""
    runs = trials["table1"]
    return runs[runs.instance.isin(distances.dropna().index)]


def _by_rung(runs: pd.DataFrame, measure: str, statistic: str = "mean") -> pd.DataFrame:
    """By instance and algorithm, a column for each rung. Once solved, it has 0 conflicts."""
    flows = runs.reindex(columns=["islands"]).islands.astype(float).fillna(1)
    runs = runs.assign(rung=runs.k - runs.instance.map(BEST_K), cycles=runs.generations * flows)
    by_rung = runs.groupby(["instance", "algo", "rung"])
    values = by_rung[measure].agg(statistic).astype(float)
    if measure == "conflicts":
        values = values.fillna(np.inf).mask(by_rung.legal.any(), 0)  # one run has no error bar
    return values.unstack("rung").ffill(axis=1)


def _by_class(values: pd.DataFrame) -> pd.DataFrame:
    return values.groupby([values.index.get_level_values("instance").map(CLASS), "algo"]).mean()


def _first_k(trials: Trials, distances: pd.DataFrame, instance: str, algo: str) -> Judgment:
    """The paper's runs all failed below its k. At its k just one may have succeeded."""
    runs = trials.cell("table1", instance, algo=algo)
    if not runs.legal.any():
        raise Gap(f"no run succeeded up to k = {runs.k.max()}")
    if np.isnan(distances[algo][instance]):
        raise Gap("trials of a lower rung failed or were not run")
    k, theirs = runs.k[runs.legal].min(), _TABLE[f"k-{algo.upper()}"][instance]
    own = runs.legal[runs.k == k]
    differs = k < theirs and shares_differ(own.sum(), len(own), 0, RUNS)
    return settle(str(theirs), k, HALF_A_COLOR, differs, len(own))


@paper.item("Table 1: the first k at which a run succeeds")
def table1(trials: Trials) -> list[Comparison]:
    distances = _distances(trials)

    def measure(row: Row, column: str) -> Judgment:
        return _first_k(trials, distances, row["instance"], column[2:].lower())

    counts = trials["table1"].groupby(["instance", "algo", "k"]).size().groupby("instance").min()
    marks = {name: f"{count}{' *' * (count < RUNS)}" for name, count in counts.items()}
    rows = [
        {"instance": row["instance"], "runs": marks.get(row["instance"], "-")} | row
        for row in paper.published("table1")
    ]
    return [paper.compare(rows, 1, measure, facts=2, series={"colors": ""})]


@paper.item("Figure 2: distance to the best k", ["table1"])
def figure2(trials: Trials) -> list[Figure]:
    measured = _distances(trials).dropna()
    figure, [panel] = panels([f"Means over {len(measured)} instances"])
    for i, algo in enumerate(ALGOS):
        ours, theirs = (_class_means(d[algo][measured.index]) for d in (measured, PUBLISHED))
        x = np.arange(len(ours)) + 0.2 * (2 * i - 1)
        panel.bar(x, ours, 0.4, color=COLORS[i], label=algo.upper())
        panel.plot(x, theirs, "kx", label="published" if i else None)
    panel.set_xticks(range(len(ours)), ours.index)
    panel.set(xlabel="class of instances", ylabel="colors above the paper's best k")
    panel.legend()
    return [figure]


def _class_means(distances: pd.Series) -> pd.Series:
    means = distances.groupby(CLASS).mean()
    return pd.concat([means, pd.Series({"all": distances.mean(), "classes": means.mean()})])


def _rung_figures(runs: pd.DataFrame, measure: str, label: str) -> list[Figure]:
    if runs.empty:
        return []
    means = _by_class(_by_rung(runs, measure))
    classes = list(means.index.unique(0))
    figure, axes = panels(classes)
    for panel, name in zip(axes, classes, strict=True):
        for algo, values in means.loc[name].iterrows():
            i = ALGOS.index(algo)
            panel.plot(
                values.index, values, marker="os"[i], ms=4, color=COLORS[i], label=algo.upper()
            )
            if measure == "conflicts":
                zero = PUBLISHED[algo][name == CLASS].max()
                panel.plot(
                    zero, 0, "x+"[i], color="black", ms=9, label=f"{algo.upper()}, published zero"
                )
        panel.set(xlabel="colors above the paper's best k", ylabel=label)
        panel.xaxis.get_major_locator().set_params(integer=True)  # type: ignore[call-arg]
    figure.legend(*axes[0].get_legend_handles_labels(), loc="outside upper center", ncols=4)
    return [figure]


@paper.item("Figure 3: conflicts on each rung", ["table1"])
def figure3(trials: Trials) -> list[Figure | Comparison]:
    distances = _distances(trials)
    runs = _whole_ladders(trials, distances)
    means, errors = (_by_rung(runs, "conflicts", statistic) for statistic in ("mean", "sem"))

    def members(row: Row) -> pd.Index:
        if distances[row["class"] == CLASS].isna().any(axis=None):
            raise Gap("some instances of the class have no result")
        return CLASS.index[row["class"] == CLASS]

    def zero(row: Row, column: str) -> Judgment:
        algo = column.split()[0].lower()
        rung, last = distances[algo][members(row)].max(), PUBLISHED[algo][members(row)].idxmax()
        is_better = _first_k(trials, distances, last, algo).verdict == BETTER
        differs = rung < number(row[column]) and is_better
        return settle(row[column], rung, HALF_A_COLOR, differs)

    def lead(row: Row, column: str) -> Judgment:
        graphs, rung = members(row), min(int(row["colors above best k"]), means.columns.max())
        hca, mhca = means[rung][graphs].unstack()[ALGOS].sum()
        if not hca:
            raise Gap("HCA leaves no conflict on this rung")
        own = np.sqrt(np.square(errors[rung][graphs].unstack()[ALGOS]).sum())
        error = (
            100 * np.hypot(own.mhca / hca, own.hca * mhca / hca**2)
            if own.max() < np.inf
            else np.inf
        )
        measured, limit = 100 * (1 - mhca / hca), norm.ppf(1 - LEVEL / 2) * np.sqrt(2) * error
        differs = abs(measured - number(row[column])) > limit
        return settle(row[column], measured, TEN_POINTS, differs, higher_is_better=True)

    return [
        *_rung_figures(runs, "conflicts", "mean conflicts"),
        paper.compare("figure3", 1, zero, series={"rungs to zero conflicts": ""}),
        paper.compare("figure3-lead", 2, lead, series={"MHCA's lead in conflicts, %": ""}),
    ]


@paper.item("Figure 4: total cycles on each rung", ["table1"])
def figure4(trials: Trials) -> list[Figure]:
    runs = _whole_ladders(trials, _distances(trials))
    return _rung_figures(runs, "cycles", "mean cycles, all flows")


@paper.item("Averages: those that the text quotes", ["table1"])
def averages(trials: Trials) -> list[Comparison]:
    distances = _distances(trials)

    def measure(row: Row, column: str) -> Judgment:
        if distances.isna().any(axis=None):
            raise Gap("some instances have no result")
        name, everything = row["measure"], np.arange(len(distances))
        ours, theirs = (partial(_average, name, side) for side in (distances, PUBLISHED))
        if not np.isfinite(measured := float(ours(everything))):
            raise Gap("HCA reaches the best k on the whole class")
        # Both sides get the same resamples of the instances, within each class.
        rng, kinds = np.random.default_rng(0), CLASS.to_numpy()
        rows = np.column_stack([rng.choice(everything[kinds == x], RESAMPLES) for x in kinds])
        first, second = ours(rows), theirs(rows)
        differs = max(np.mean(first > second), np.mean(first < second)) > 1 - LEVEL / 2
        is_count, is_distance = "instances" in name, "distance" in name
        margin = Margin(len(distances) / 10) if is_count else QUARTER if is_distance else TEN_POINTS
        higher = not is_distance and not name.endswith("worse")
        return settle(row[column], measured, margin, bool(differs), len(distances), higher)

    return [paper.compare("averages", 1, measure, series={"quoted averages": ""})]


def _average(name: str, distances: pd.DataFrame, rows: NDArray[np.int64]) -> NDArray[np.float64]:
    """Over the instances of each row, where a place keeps its class."""
    hca, mhca = (distances[algo].to_numpy(float)[rows] for algo in ALGOS)
    if name.startswith("instances"):
        return np.sum(mhca < hca if name.endswith("better") else mhca > hca, axis=-1)
    if not name.startswith("improvement"):
        own = mhca if name.startswith("MHCA") else hca
        return (
            np.mean(100 * own / BEST_K.to_numpy()[rows], -1)
            if "%" in name
            else np.sum(own == 0, -1)
        )
    over = name.split()[1]
    weights = {"general": np.ones(len(CLASS)), "classes": 1 / CLASS.map(CLASS.value_counts())}
    share = np.asarray(weights.get(over, over == CLASS), float)
    with np.errstate(divide="ignore", invalid="ignore"):
        return 100 * (1 - (mhca @ share) / (hca @ share))


def _at_best_k(trials: Trials, algo: str, measure: str) -> pd.Series:
    runs = where(trials["table1"], algo=algo)
    return runs[runs.k == runs.instance.map(BEST_K)].groupby("instance")[measure].mean()


@paper.claim("MHCA reaches fewer colors than HCA, with the same limit on cycles (4.1).", "table1")
def _fewer_colors(trials: Trials) -> Finding:
    distances = _distances(trials)
    return wins_mostly(distances.mhca, distances.hca)


@paper.claim("At the best k, MHCA leaves fewer conflicts, but for flat and le450 (4.1).", "table1")
def _fewer_conflicts(trials: Trials) -> Finding:
    mhca, hca = (_at_best_k(trials, algo, "conflicts") for algo in ("mhca", "hca"))
    return wins_mostly(mhca.drop(EXCEPTIONS, errors="ignore"), hca)


def _exception(name: str, trials: Trials) -> Finding:
    runs = trials["table1"][
        lambda x: (x.k == x.instance.map(BEST_K)) & (name == x.instance.map(CLASS))
    ]
    runs = runs[runs.groupby("instance").conflicts.transform("max") > 0]
    return wins_always(where(runs, algo="hca"), where(runs, algo="mhca"), ["instance"], "conflicts")


for _name in "flat", "le450":
    _text = f"On the {_name} graphs that leave conflicts at the best k, HCA leaves fewer (4.1)."
    paper.claim(_text, "table1")(partial(_exception, _name))


@paper.claim("Where both fail, MHCA spends more cycles than HCA (4.1).", "table1")
def _more_cycles(trials: Trials) -> Finding:
    hca, mhca = (
        _at_best_k(trials, algo, "moves")[_at_best_k(trials, algo, "legal") == 0] for algo in ALGOS
    )
    return wins_mostly(hca, mhca)
