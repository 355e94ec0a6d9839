"""Graph coloring experiments: Hydra sweeps over a parallel numba core."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from gcbench.errors import InputError

if TYPE_CHECKING:
    from gcbench.api import sweep

__version__ = "0.1.0"
__all__ = ["InputError", "sweep"]

# Public names load on first use, which keeps `import gcbench` and `--help` quick.
_HOMES = {"sweep": "gcbench.api"}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'gcbench' has no attribute {name!r}")
    return getattr(import_module(_HOMES[name]), name)


def __dir__() -> list[str]:
    return __all__
