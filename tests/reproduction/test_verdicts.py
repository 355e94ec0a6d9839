import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from gcbench.reproduction.claims import (
    holds_everywhere,
    rises_with,
    stays_below,
    succeeds_more,
    wins_always,
    wins_in_most,
    wins_mostly,
    wins_somewhere,
)
from gcbench.reproduction.fits import Fit
from gcbench.reproduction.verdicts import HALF_A_COLOR, QUARTER, deviation, judge, judge_share

NOISY = [10, 20, 40, 100, 1000, 10_000, 100_000, 1_000_000] * 4


@pytest.mark.parametrize(
    ("published", "values", "margin", "options", "verdict"),
    [
        ("100", [124, 126], QUARTER, {}, "agrees"),
        ("100", [125, 127] * 15, QUARTER, {"published_runs": 30}, "worse"),
        ("13", NOISY, QUARTER, {"published_runs": 269}, "worse"),
        ("100000", NOISY, QUARTER, {"published_runs": 269}, "undecided"),
        ("13", [143_444], QUARTER, {"published_runs": 269}, "undecided"),
        ("28", [9, 11] * 15, QUARTER, {"published_runs": 30}, "better"),
        (
            "28",
            [9, 11] * 15,
            QUARTER,
            {"published_runs": 30, "published_deviation": 99},
            "undecided",
        ),
        ("19.4", [19] * 10, HALF_A_COLOR, {"published_runs": 10}, "agrees"),
        ("19.9", [19] * 10, HALF_A_COLOR, {"published_runs": 10}, "better"),
        ("31", [32] * 10, HALF_A_COLOR, {"statistic": np.median}, "undecided"),
        ("31", [33] * 10, HALF_A_COLOR, {"statistic": np.median}, "worse"),
        ("9", [10] * 30, HALF_A_COLOR, {"statistic": np.min, "published_runs": 30}, "undecided"),
        ("5", [], QUARTER, {}, "not comparable"),
    ],
)
def test_the_rule(published, values, margin, options, verdict):
    assert judge(published, values, margin, **options).verdict == verdict


@pytest.mark.parametrize(
    ("published", "successes", "verdict"),
    [("7", 0, "agrees"), ("20", 0, "undecided"), ("73", 0, "worse"), ("20", 30, "better")],
)
def test_shares(published, successes, verdict):
    assert judge_share(published, np.arange(30) < successes, 30).verdict == verdict


@given(
    st.lists(st.integers(3, 10**6), min_size=1, max_size=30),
    st.floats(0.81, 1.3),
    st.sampled_from([np.mean, np.median, np.min, np.max]),
    st.sampled_from([QUARTER, HALF_A_COLOR]),
)
def test_doubling_a_published_value_turns_its_verdict(values, factor, statistic, margin):
    published = statistic(values) * (factor if margin is QUARTER else 1)
    found = [judge(f"{x:.2f}", values, margin, statistic) for x in (published, 2 * published)]
    assert [each.verdict == "agrees" for each in found] == [True, False]


@pytest.mark.parametrize(("statistic", "most"), [(np.mean, 0.03), (deviation, 0.1), (np.max, 0.1)])
@pytest.mark.parametrize("draw", ["poisson", "exponential"])
def test_two_samples_of_one_process_seldom_differ(statistic, most, draw):
    pairs = np.ceil(getattr(np.random.default_rng(0), draw)(20, (200, 2, 30)))
    found = [
        judge(f"{statistic(a):.1f}", b, QUARTER, statistic, published_runs=30) for a, b in pairs
    ]
    assert np.mean([each.verdict in ("better", "worse") for each in found]) <= most


def test_a_fit_counts_both_directions():
    fit = Fit("", np.array([10, 20, 40, 0, 0.0]), np.array([20, 5, 120, 0, 1.0]), np.zeros(5))
    assert (fit.error_factor, round(fit.rank_correlation, 2)) == (3, 0.87)


def test_a_quoted_figure_can_be_met_or_missed():
    runs = pd.Series(np.arange(1000) < 50)
    found = [succeeds_more({"a": runs}, {"a": percent}).verdict for percent in (1, 5, 10)]
    assert found == ["supported", "inconclusive", "contradicted"]
    assert [stays_below(runs, figure).verdict for figure in (0.1, 0.05, 0.01)] == found


def test_one_lost_case_contradicts_an_always():
    ours = pd.DataFrame({"case": np.repeat([0, 1, 2], 10), "cost": np.arange(30) % 10})
    theirs = ours.assign(cost=ours.cost + 20)
    assert wins_always(ours, theirs, ["case"], "cost").verdict == "supported"
    assert wins_always(ours, ours, ["case"], "cost").verdict == "inconclusive"
    theirs.loc[theirs.case == 2, "cost"] -= 40
    assert wins_always(ours, theirs, ["case"], "cost").verdict == "contradicted"
    assert wins_somewhere(ours, theirs, ["case"], "cost").verdict == "supported"
    assert wins_somewhere(ours.assign(cost=99), theirs, ["case"], "cost").verdict == "contradicted"


def test_three_named_cases_can_decide_a_mostly():
    ours = pd.DataFrame({"case": np.repeat([0, 1, 2], 20), "cost": np.arange(60) % 10})
    theirs = ours.assign(cost=ours.cost + np.repeat([20, 20, -20], 20))
    assert wins_in_most(ours, theirs, ["case"], "cost").verdict == "supported"
    assert wins_in_most(theirs, ours, ["case"], "cost").verdict == "contradicted"
    ours.loc[0, "cost"] = 10_000  # the ranks of case 0 still win, but its mean loses
    assert wins_in_most(ours, theirs, ["case"], "cost").verdict == "inconclusive"


def test_the_other_checks_can_go_either_way():
    low, high = pd.Series(range(8)), pd.Series(range(1, 9))
    findings = wins_mostly(low, high), wins_mostly(high, low), wins_mostly(low[:4], high)
    assert [each.verdict for each in findings] == ["supported", "contradicted", "inconclusive"]
    assert [rises_with(low, y).verdict for y in (high, -high)] == ["supported", "contradicted"]
    assert "cases: b." in holds_everywhere({"a": True, "b": False}).evidence
