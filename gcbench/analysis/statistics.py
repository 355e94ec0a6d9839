"""Statistical tests; docs/statistics.md explains them. SciPy loads on first use, as it is slow."""

from dataclasses import dataclass
from typing import Self

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

LEVEL = 0.05


def holm(p_values: ArrayLike) -> NDArray[np.float64]:
    """P-values adjusted for their number, by Holm's step-down method."""
    p = np.asarray(p_values, float)
    order, adjusted = np.argsort(p), np.empty_like(p)
    adjusted[order] = np.maximum.accumulate(p[order] * np.arange(len(p), 0, -1)).clip(max=1)
    return adjusted


@dataclass(frozen=True)
class Paired:
    """A sign test on pairs of runs."""

    wins: int
    ties: int
    losses: int

    @classmethod
    def of(cls, advantages: ArrayLike) -> Self:
        signs = np.sign(np.asarray(advantages, float))
        return cls(*(int((signs == sign).sum()) for sign in (1, 0, -1)))

    @property
    def pairs(self) -> int:
        return self.wins + self.ties + self.losses

    @property
    def effect(self) -> float:
        """The share of pairs won, less the share lost."""
        return (self.wins - self.losses) / max(1, self.pairs)

    @property
    def p(self) -> float:
        from scipy.stats import binom

        return min(
            1.0, 2 * float(binom.cdf(min(self.wins, self.losses), self.wins + self.losses, 0.5))
        )

    @property
    def interval(self) -> tuple[float, float]:
        """For the effect: Clopper and Pearson's, given the number of ties."""
        from scipy.stats import binomtest

        decided = self.wins + self.losses
        if not decided:
            return 0.0, 0.0
        low, high = binomtest(self.wins, decided).proportion_ci(1 - LEVEL)
        return (2 * low - 1) * decided / self.pairs, (2 * high - 1) * decided / self.pairs


def can_tell(units: int, comparisons: int) -> bool:
    """Whether so many wins in a row would be significant after Holm's correction."""
    return 2 * 0.5**units * comparisons < LEVEL


def signed_rank(effects: ArrayLike) -> float:
    """The p-value of Wilcoxon's test, exact even with equal effects. Zeros are left out."""
    from scipy.stats import rankdata

    nonzero = np.extract(effects, effects)
    ranks = (2 * rankdata(np.abs(nonzero).round(9))).astype(int)  # doubled, to be whole
    chances = np.zeros(ranks.sum() + 1)
    chances[0] = 1
    for rank in ranks:
        chances = (chances + np.roll(chances, rank)) / 2
    return min(
        1.0, 2 * chances[: min(ranks[nonzero > 0].sum(), ranks[nonzero < 0].sum()) + 1].sum()
    )


def friedman(ranks: pd.DataFrame) -> float:
    """The p-value that all columns are alike, over the rows."""
    from scipy.stats import friedmanchisquare

    if (ranks.nunique(axis=1) == 1).all():
        return 1.0
    return float(friedmanchisquare(*ranks.to_numpy().T).pvalue)


def standings(trials: pd.DataFrame, by_seconds: bool) -> pd.Series:
    """Each run's place among those of its instance, from 1. Equal runs share a place.

    Failed runs come last, the others by conflicts and then colors. Where they have met their
    target, less effort is better: seconds between algorithms, and counted work within one.
    """
    work = trials.moves.where(trials.moves > 0, trials.evaluations)
    effort = (trials.seconds if by_seconds else work).astype(float).where(succeeded(trials), 0)
    keys = trials[["conflicts", "colors"]].astype(float).assign(effort=effort).fillna(np.inf)
    order = keys.groupby(list(keys)).ngroup()
    return order.groupby(trials.instance).rank()


def succeeded(trials: pd.DataFrame) -> pd.Series:
    """Whether a run has met its target, or made a fixed palette legal, which costs 0."""
    target = trials.reindex(columns=["target"]).target.astype(object).replace("legal", np.inf)
    met = trials.colors.astype(float) <= pd.to_numeric(target).astype(float)
    return trials.legal & (met | (trials.cost.astype(float) == 0))
