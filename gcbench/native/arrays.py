"""The array types of struct fields, each with the numba type that kernels see."""

import ctypes
import math
import mmap
import sys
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

_ITEM_SIZES: dict[Any, int] = {kind: np.dtype(kind).itemsize for kind in np.sctypeDict.values()}
_MAP_NORESERVE = 0x4000
_word_at = ctypes.c_size_t.from_address


@register_jitable
def whole_vectors(count: int) -> int:
    """A number of 32-bit values, rounded up to fill its last vector."""
    return (count + 15) & -16


def zeros(shape: int | tuple[int, ...], dtype: DTypeLike = np.int32) -> NDArray[Any]:
    """An array on cache lines of its own: vector loads are aligned, and threads share no line."""
    size = (shape if isinstance(shape, int) else math.prod(shape)) * _ITEM_SIZES[dtype]
    memory = np.zeros(size + 2 * CACHE_LINE, np.uint8)
    return np.ndarray(shape, dtype, memory, -data_address(memory) % CACHE_LINE)


def reserved(
    shape: int | tuple[int, ...], dtype: DTypeLike, from_bytes: int = 2**26
) -> NDArray[Any]:
    """Zeros of which few will be written. Linux grants them even past the size of its memory."""
    size = (shape if isinstance(shape, int) else math.prod(shape)) * _ITEM_SIZES[dtype]
    if size < from_bytes or sys.platform != "linux":
        return zeros(shape, dtype)
    return np.ndarray(shape, dtype, mmap.mmap(-1, size, mmap.MAP_PRIVATE | _MAP_NORESERVE))


def data_address(array: NDArray[Any]) -> int:
    """As `array.ctypes.data`, in a tenth of the time: it is an array object's first member."""
    return _word_at(id(array) + object.__basicsize__).value


@intrinsic
def read_only(_: Any, array: Any) -> Any:
    """The same array, as one to which a write does not compile."""
    kind = array.copy(readonly=True)

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        return impl_ret_borrowed(context, builder, kind, args[0])

    return kind(array), emit
