"""Statistical tests; docs/statistics.md explains them."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

LEVEL = 0.05


def holm(p_values: ArrayLike) -> NDArray[np.float64]:
    """P-values adjusted for their number, by Holm's step-down method."""
    p = np.asarray(p_values, float)
    order, adjusted = np.argsort(p), np.empty_like(p)
    adjusted[order] = np.maximum.accumulate(p[order] * np.arange(len(p), 0, -1)).clip(max=1)
    return adjusted
