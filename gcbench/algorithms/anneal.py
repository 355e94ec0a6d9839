"""Fixed-k simulated annealing (Johnson et al. 1991), from `kernels/search/annealing.py`."""

from dataclasses import dataclass
from functools import partial
from typing import Annotated

from gcbench.algorithms.driver import Run
from gcbench.algorithms.registry import Settings, algorithm
from gcbench.algorithms.solo import search_alone
from gcbench.errors import InputError
from gcbench.kernels.search.annealing import Schedule, new_annealing
from gcbench.values import Positive, Range


@dataclass(frozen=True)
class Anneal(Settings):
    temperature: Positive
    final_temperature: Positive
    cooling: Annotated[float, Range(0, 1, open=True)]
    size_factor: Positive

    def __post_init__(self) -> None:
        if self.final_temperature > self.temperature:
            raise InputError(
                f"final_temperature={self.final_temperature}: must be at most temperature, "
                f"which is {self.temperature}."
            )


@algorithm("anneal", budgets=["moves"])
def anneal(run: Run, settings: Anneal) -> None:
    search_alone(run, partial(new_annealing, Schedule(**vars(settings))))
