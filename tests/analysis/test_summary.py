import csv

import numpy as np
import pandas as pd
import pytest

import gcbench
from gcbench.analysis.figures.convergence import quartiles
from gcbench.analysis.markup import markdown, write_csv
from gcbench.analysis.summary import summarize, varied_keys


def test_shares_count_failures_and_colors_count_legal_runs():
    trials = pd.DataFrame(
        {
            "status": ["ok", "ok", "ok", "failed"],
            "legal": [True, True, False, False],
            "colors": pd.array([9, 12, 4, None]),
            "conflicts": pd.array([0, 0, 6, None]),
        }
    ).assign(trial="", instance="g", configuration="c", algo="pga", best_k=9)
    [row] = summarize(trials.assign(cost=1, generations=1, moves=0, seconds=1), []).itertuples()
    assert (row.runs, row.failed, row.legal, row.at_best_k) == (4, 1, 0.5, 0.25)
    assert (row.best_colors, row.mean_colors, row.conflicts) == (9, 10.5, 2)


def test_rows_are_labelled_by_what_was_swept(folder):
    keys = "crossover=cex,sppx", "algo=pga,ga", "budget.generations=1", "runs=1", "jobs=1"
    trials = gcbench.sweep(*keys, "report=false")
    assert varied_keys(trials, ["crossover", "algo"]) == ["crossover", "algo"]
    assert varied_keys(trials, []) == ["algo", "crossover"]


def test_convergence_follows_the_best_island_and_carries_forward():
    rows = [("a", 0, 50), ("a", 0, 40), ("a", 3, 10), ("b", 0, 60), ("b", 1, 20), ("b", 2, 30)]
    traces = pd.DataFrame(rows, columns=["trial", "generations", "cost"])
    curves = quartiles(traces.astype({"trial": "category"}), "generations", np.array([0, 2, 9]))
    assert curves[1].tolist() == [50, 30, 15]


@pytest.mark.parametrize("text", ["=1+1", "+x", "-x", "@SUM(A1)", " =1"])
def test_a_formula_stays_text_in_csv(tmp_path, text):
    write_csv(pd.DataFrame({"name": [text, "a=b"], "x": [-1, 2]}), tmp_path / "t.csv")
    rows = list(csv.reader((tmp_path / "t.csv").read_text().splitlines()))
    assert rows[1:] == [[f"'{text}", "-1"], ["a=b", "2"]]


def test_markup_stays_text_in_markdown():
    assert markdown("<b>|*a* _b_ le450_15b\n") == r"\<b\>\|\*a\* \_b\_ le450_15b\\n"
