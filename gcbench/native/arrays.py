"""The array types of struct fields, each with the numba type that kernels see."""

import math
from typing import Annotated, Any

import numpy as np
from numba import types
from numba.core.imputils import impl_ret_borrowed
from numba.extending import intrinsic, register_jitable
from numpy.typing import DTypeLike, NDArray

Ints = Annotated[NDArray[np.int32], types.int32[::1]]
Longs = Annotated[NDArray[np.int64], types.int64[::1]]
Floats = Annotated[NDArray[np.float64], types.float64[::1]]
IntTable = Annotated[NDArray[np.int32], types.int32[:, ::1]]
LongTable = Annotated[NDArray[np.int64], types.int64[:, ::1]]
Coloring = Ints
Colorings = IntTable

# Kernels see these as bare pointers: no length and no slices, but no test for a negative index.
RawBytes = Annotated[NDArray[np.int8], types.CPointer(types.int8)]
RawInts = Annotated[NDArray[np.int32], types.CPointer(types.int32)]
RawLongs = Annotated[NDArray[np.int64], types.CPointer(types.int64)]

CACHE_LINE = 64


@register_jitable
def whole_vectors(count: int) -> int:
    """A number of 32-bit values, rounded up to fill its last vector."""
    return (count + 15) & -16


def zeros(shape: int | tuple[int, ...], dtype: DTypeLike = np.int32) -> NDArray[Any]:
    """An array on cache lines of its own: vector loads are aligned, and threads share no line."""
    size = (shape if isinstance(shape, int) else math.prod(shape)) * np.dtype(dtype).itemsize
    memory = np.zeros(size + 2 * CACHE_LINE, np.uint8)
    return np.ndarray(shape, dtype, memory, -memory.ctypes.data % CACHE_LINE)


@intrinsic
def read_only(_: Any, array: Any) -> Any:
    """The same array, as one to which a write does not compile."""
    kind = array.copy(readonly=True)

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        return impl_ret_borrowed(context, builder, kind, args[0])

    return kind(array), emit
