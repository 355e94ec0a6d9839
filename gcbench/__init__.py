"""Graph coloring experiments: Hydra sweeps over a parallel numba core."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from gcbench.errors import InputError

if TYPE_CHECKING:
    from gcbench.algorithms.custom import algorithm
    from gcbench.api import sweep
    from gcbench.kernels.conflicts import conflicting_vertices
    from gcbench.kernels.draws import below
    from gcbench.kernels.problem import neighbors, random_color
    from gcbench.kernels.refit import first_fit
    from gcbench.operators.registry import crossover, mutation
    from gcbench.solving import solve

__version__ = "0.1.0"
__all__ = [
    "InputError",
    "algorithm",
    "below",
    "conflicting_vertices",
    "crossover",
    "first_fit",
    "mutation",
    "neighbors",
    "random_color",
    "solve",
    "sweep",
]

# Public names load on first use, which keeps `import gcbench` and `--help` quick.
_HOMES = {
    "algorithm": "gcbench.algorithms.custom",
    "below": "gcbench.kernels.draws",
    "conflicting_vertices": "gcbench.kernels.conflicts",
    "crossover": "gcbench.operators.registry",
    "first_fit": "gcbench.kernels.refit",
    "mutation": "gcbench.operators.registry",
    "neighbors": "gcbench.kernels.problem",
    "random_color": "gcbench.kernels.problem",
    "solve": "gcbench.solving",
    "sweep": "gcbench.api",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'gcbench' has no attribute {name!r}")
    return getattr(import_module(_HOMES[name]), name)


def __dir__() -> list[str]:
    return __all__
