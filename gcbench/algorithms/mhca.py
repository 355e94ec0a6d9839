"""The Modern HCA (Fabrício Filho, Rodriguez and da Silva): flows of `hca.py` on a ring."""

from dataclasses import dataclass
from functools import partial

from gcbench.algorithms.driver import Run
from gcbench.algorithms.hca import Hca, run_flows
from gcbench.algorithms.palette import with_palette
from gcbench.algorithms.registry import algorithm
from gcbench.values import Count, Size


@dataclass(frozen=True)
class Mhca(Hca):
    islands: Size
    migration: Count

    def unused(self) -> set[str]:
        return super().unused() | ({"migration"} if self.islands == 1 else set())


@algorithm("mhca", budgets=["generations", "moves"])
def mhca(run: Run, settings: Mhca) -> None:
    with_palette(run, partial(run_flows, settings, settings.islands, settings.migration))
