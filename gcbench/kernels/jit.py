"""The decorators that compile the package, and their disk cache."""

import hashlib
import re
from collections.abc import Callable
from functools import cache
from typing import Any, TypeVar

import llvmlite.binding as llvm
import numba
from numba.extending import register_jitable

from gcbench import paths

F = TypeVar("F", bound=Callable[..., Any])

_COMMON = {"error_model": "numpy", "no_cfunc_wrapper": True}


def kernel(function: F) -> F:
    """Compile an entry from Python. It releases the GIL and cannot allocate."""
    return cached(numba.njit(function, nogil=True, _nrt=False, **_COMMON))


def inline(function: F) -> F:
    """Compile a step of a kernel into its callers, without reference counts."""
    return numba.njit(function, forceinline=True, _nrt=False, **_COMMON)


def routine(function: F) -> F:
    """Compile a step that is too large or too rare to inline."""
    return numba.njit(function, _nrt=False, **_COMMON)


def helper(function: F) -> F:
    """Compile an inlined step that returns a view of an array, which numba must count."""
    return numba.njit(function, forceinline=True, _nrt=True, **_COMMON)


def dual(function: F) -> F:
    """As `inline`, but a call from Python stays in Python, as a Generator is slow to hand over."""
    return register_jitable(forceinline=True, _nrt=False, **_COMMON)(function)


def address(dispatcher: Any, signature: Any) -> int:
    """Where a function's machine code starts, for a struct field through which kernels call it."""
    dispatcher.compile(signature)
    compiled = dispatcher.overloads[signature.args]
    return compiled.library.get_pointer_to_function(compiled.fndesc.llvm_func_name)


def cached(dispatcher: Any) -> Any:
    """Keep a function's machine code in the user's cache folder.

    numba notices a change to the function's own file only, so the folder is named after the
    processor and every source that the function's module can reach.
    """
    digest = hashlib.sha256(_toolchain().encode())
    for module in sorted(_reachable(dispatcher.__module__)):
        digest.update(_source(module))
    folder = paths.cache() / "kernels" / digest.hexdigest()[:16]
    previous, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(folder)
    try:
        dispatcher.enable_caching()
    except RuntimeError:  # no folder is writable: compile in each process
        pass
    finally:
        numba.config.CACHE_DIR = previous
    return dispatcher


@cache
def _toolchain() -> str:
    config = numba.config
    chosen = config.CPU_NAME, config.CPU_FEATURES, config.BOUNDSCHECK
    return f"{numba.__version__} {llvm.get_host_cpu_name()} {chosen}"


@cache
def _source(module: str) -> bytes:
    path = paths.PACKAGE.joinpath(*module.split(".")[1:]).with_suffix(".py")
    return path.read_bytes() if module.startswith("gcbench.") and path.is_file() else b""


@cache
def _reachable(module: str) -> frozenset[str]:
    imported = re.findall(r"^from (gcbench\.[\w.]+) import", _source(module).decode(), re.MULTILINE)
    return frozenset([module]).union(*map(_reachable, imported))
