"""A NumPy Generator over the congruential state of `words.py`, which a kernel draws from too.

`below(rng, bound)` on it equals `scaled(next_state(state), bound)`. NumPy documents the interface:
a bit generator is a lock, and a capsule with a state and the functions that advance it.
"""

import ctypes
import threading
from functools import cache
from types import SimpleNamespace
from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic
from numpy.random import Generator

from gcbench.native.disk_cache import cached
from gcbench.native.fields import BITS
from gcbench.native.jit import inline
from gcbench.native.linked import Function
from gcbench.native.words import I64, advanced, next_state

_NAME = b"BitGenerator"
_new_capsule = ctypes.PYFUNCTYPE(ctypes.py_object, *[ctypes.c_void_p] * 3)(
    ("PyCapsule_New", ctypes.pythonapi)
)


def generator_at(address: int) -> Generator:
    """The caller keeps the 64 bits at this address alive."""
    wide, narrow, double = _functions()
    table = (ctypes.c_void_p * 5)(address, *(f.address for f in (wide, narrow, double, wide)))
    interface = SimpleNamespace(  # which numba and our structs read
        bit_generator=ctypes.c_void_p(ctypes.addressof(table)),
        state=ctypes.c_void_p(address),
        state_address=address,
        next_uint64=wide.ctypes,
        next_uint32=narrow.ctypes,
        next_double=double.ctypes,
    )
    bits: Any = SimpleNamespace(
        table=table,
        lock=threading.Lock(),
        capsule=_new_capsule(ctypes.addressof(table), _NAME, None),
        ctypes=interface,
    )
    return Generator(bits)


@cache
def _functions() -> list[Any]:
    """As C calls them. They come from the cache, as `numba.cfunc` would load the compiler."""
    found = []
    for function, result in (
        (_wide, types.uint64),
        (_narrow, types.uint32),
        (_double, types.float64),
    ):
        compiled = cached(Function(function, no_cpython_wrapper=True, _nrt=False))
        compiled.compile(signature := result(types.CPointer(types.int64)))
        made = compiled.overloads[signature.args]
        address = made.library.get_pointer_to_function(made.fndesc.llvm_cfunc_wrapper_name)
        kind = ctypes.CFUNCTYPE(np.ctypeslib.as_ctypes_type(np.dtype(result.name)), ctypes.c_void_p)
        found.append(SimpleNamespace(address=address, ctypes=kind(address), compiled=compiled))
    return found


def _wide(state: Any) -> int:
    return _draw(state) << 32 | _draw(state)


def _narrow(state: Any) -> int:
    return _draw(state)


def _double(state: Any) -> float:
    return _draw(state) / 2**32


@inline
def _draw(state: Any) -> int:
    state[0] = next_state(state[0])
    return state[0] >> 32 & 0xFFFFFFFF


@intrinsic
def inlined(_: Any, rng: Any) -> Any:
    """A generator of `generator_at`, whose `random()` LLVM can see into, and so inline."""

    def emit(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        kind = ir.FunctionType(ir.DoubleType(), [I64])
        function = cgutils.get_or_insert_function(builder.module, kind, "gcbench.next_double")
        if function.is_declaration:
            function.linkage, inner = "linkonce_odr", ir.IRBuilder(function.append_basic_block())
            at = inner.inttoptr(function.args[0], I64.as_pointer())
            inner.store(state := advanced(inner, inner.load(at)), at)
            high = inner.sitofp(inner.lshr(state, I64(32)), ir.DoubleType())
            inner.ret(inner.fmul(high, ir.DoubleType()(2.0**-32)))
        generator = cgutils.create_struct_proxy(rng)(context, builder, args[0])
        bits = cgutils.create_struct_proxy(BITS)(context, builder, generator.bit_generator)
        bits.fnptr_next_double = builder.ptrtoint(function, I64)
        generator.bit_generator = bits._getvalue()
        return generator._getvalue()

    return rng(rng), emit
