"""A kernel that few runs need, and that is compiled only when another is about to call it."""

import _thread
import ctypes
from collections.abc import Callable
from typing import Any, Final

from llvmlite import ir
from numba import types
from numba.extending import intrinsic

from gcbench.native.jit import inline
from gcbench.native.struct import Struct


class OnDemand(Struct):
    callback: Final[int]  # into Python, as C would call it
    address: int = 0

    def now(self) -> int:
        self.address = self.address or vars(self)["compile"]()
        return self.address


def on_demand(compile_: Callable[[], int]) -> OnDemand:
    """`compile_` returns the kernel's address."""

    @ctypes.CFUNCTYPE(None)
    def callback() -> None:
        try:
            made.now()
        except KeyboardInterrupt:  # no exception can pass through C
            _thread.interrupt_main()

    made = OnDemand(callback=ctypes.cast(callback, ctypes.c_void_p).value or 0)
    vars(made).update(compile=compile_, _alive=callback)
    return made


@inline
def address_of(kernel: OnDemand) -> int:
    if not kernel.address:
        _call(kernel.callback)
        if not kernel.address:
            raise RuntimeError("a kernel could not be compiled")
    return kernel.address


@intrinsic
def _call(_: Any, address: Any) -> Any:
    def emit(context: Any, builder: Any, signature: Any, args: Any) -> None:
        builder.call(builder.inttoptr(args[0], ir.FunctionType(ir.VoidType(), []).as_pointer()), [])

    return types.void(types.int64), emit
