"""Statistical tests; docs/statistics.md explains them. SciPy loads on first use, as it is slow."""

from dataclasses import dataclass
from statistics import NormalDist
from typing import Literal, Self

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
        """For the effect: the outer ends of two intervals.

        Clopper and Pearson's agrees with the test, but takes the share of ties as known. Tango's
        does not, but is only approximate.
        """
        from scipy.stats import binomtest

        ends, decided = [self._score_end(-1), self._score_end(1)], self.wins + self.losses
        if decided:
            shares = binomtest(self.wins, decided).proportion_ci(1 - LEVEL)
            ends += [(2 * share - 1) * decided / self.pairs for share in shares]
        return min(ends), max(ends)

    def _score_end(self, side: int) -> float:
        """The farthest effect on this side that Tango's score test (1998) does not reject."""
        n, z = self.pairs, NormalDist().inv_cdf(1 - LEVEL / 2)
        inside, outside = self.effect, float(side)
        for _ in range(40):
            effect = (inside + outside) / 2
            b = effect * (2 * n - self.wins + self.losses) - self.wins - self.losses
            root = max(0, b * b + 8 * n * self.losses * effect * (1 - effect)) ** 0.5
            variance = n * ((root - b) / (2 * n) + effect * (1 - effect))
            if (self.wins - self.losses - n * effect) ** 2 <= z * z * variance:
                inside = effect
            else:
                outside = effect
        return inside


def can_tell(units: int, comparisons: int) -> bool:
    """Whether so many wins in a row would be significant after Holm's correction."""
    return 2 * 0.5**units * comparisons < LEVEL


def signed_rank(effects: ArrayLike, side: Literal["either", "greater"] = "either") -> float:
    """The p-value of Wilcoxon's test, exact even with equal effects. Zeros are left out."""
    nonzero = np.extract(effects, effects)
    sizes = np.abs(nonzero).round(9)
    ordered = np.sort(sizes)
    # Doubled, so that the mean ranks of equal effects are whole.
    ranks = ordered.searchsorted(sizes, "left") + ordered.searchsorted(sizes, "right") + 1
    above, below = ranks[nonzero > 0].sum(), ranks[nonzero < 0].sum()
    chances = np.zeros(1 + (below if side == "greater" else min(above, below)))
    chances[0] = 1
    for rank in ranks:
        chances[rank:] += chances[:-rank].copy()
        chances /= 2
    return min(1.0, chances.sum() * (1 if side == "greater" else 2))


def friedman(ranks: pd.DataFrame) -> float:
    """The p-value that all columns are alike, over the rows."""
    from scipy.stats import friedmanchisquare

    if (ranks.nunique(axis=1) == 1).all():
        return 1.0
    return float(friedmanchisquare(*ranks.to_numpy().T).pvalue)
