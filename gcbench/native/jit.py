"""The decorators that compile the package."""

from collections.abc import Callable
from typing import Any, TypeVar

import numba
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic, register_jitable

from gcbench.base.errors import InputError
from gcbench.native.compiling import watch_compiler
from gcbench.native.disk_cache import cached
from gcbench.native.linked import Function

F = TypeVar("F", bound=Callable[..., Any])

_COMMON = {"error_model": "numpy", "no_cfunc_wrapper": True}

if numba.config.DISABLE_JIT:
    raise InputError(
        "NUMBA_DISABLE_JIT is set, but gcbench's kernels exist only as machine code. Unset it; "
        "compile_plugins=false runs your own components as plain Python."
    )
watch_compiler()


def kernel(function: F) -> F:
    """Compile an entry from Python. It releases the GIL and cannot allocate."""
    return cached(Function(function, nogil=True, _nrt=False, **_COMMON))


def short_kernel(function: F) -> F:
    """Compile an entry that takes microseconds. It keeps the GIL, which is slow to get back."""
    return cached(Function(function, _nrt=False, **_COMMON))


def subroutine(function: F) -> F:
    """Compile an entry that only kernels call, by its address."""
    return cached(Function(function, no_cpython_wrapper=True, _nrt=False, **_COMMON))


def inline(function: F) -> F:
    """Compile a step of a kernel into its callers, without reference counts."""
    return Function(function, forceinline=True, _nrt=False, **_COMMON)


def routine(function: F) -> F:
    """Compile a step that is too large or too rare to inline."""
    return Function(function, _nrt=False, **_COMMON)


def helper(function: F) -> F:
    """Compile an inlined step that allocates or returns an array, which numba must count."""
    return Function(function, forceinline=True, _nrt=True, **_COMMON)


def inline_or_python(function: F) -> F:
    """As `inline`, but a call from Python stays in Python, as a Generator is slow to hand over."""
    return register_jitable(forceinline=True, _nrt=False, **_COMMON)(function)


def address(dispatcher: Any, signature: Any) -> int:
    """Where a function's machine code starts, so that kernels need not be compiled with it."""
    if signature.args not in dispatcher.overloads:
        dispatcher.compile(signature)
    compiled = dispatcher.overloads[signature.args]
    return compiled.library.get_pointer_to_function(compiled.fndesc.llvm_func_name)


def caller(signature: Any) -> Any:
    """Makes `call(address, arguments)`, for functions that were compiled with this signature."""

    @intrinsic
    def call(_: Any, address: Any, arguments: Any) -> Any:
        def emit(context: Any, builder: Any, given: Any, args: Any) -> Any:
            convention, result, wanted = context.call_conv, signature.return_type, signature.args
            values = zip(cgutils.unpack_tuple(builder, args[1]), arguments, wanted, strict=True)
            function = convention.get_function_type(result, wanted).as_pointer()
            status, value = convention.call_function(
                builder,
                builder.inttoptr(args[0], function),
                result,
                wanted,
                [context.cast(builder, *each) for each in values],
            )
            with cgutils.if_unlikely(builder, status.is_error):
                convention.return_status_propagate(builder, status)
            return value

        return signature.return_type(types.int64, arguments), emit

    return call
