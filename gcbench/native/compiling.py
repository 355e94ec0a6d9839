"""Stops the clock while the compiler works, and tells the user that it does."""

import logging
from functools import cache

import numba
from numba.core import event

from gcbench.base.clock import loading

log = logging.getLogger(__name__)


class _Pauses(event.Listener):
    def on_start(self, _: event.Event) -> None:
        loading.__enter__()

    def on_end(self, _: event.Event) -> None:
        loading.__exit__()


class _Notice(event.Listener):
    told = False

    def on_start(self, _: event.Event) -> None:
        if not self.told:
            self.told = True
            log.info("Compiling kernels for this processor; later runs load them from the cache.")

    def on_end(self, _: event.Event) -> None:
        pass


def watch_compiler() -> None:
    event.register("numba:compiler_lock", _Pauses())
    event.register("numba:compile", _Notice())


@cache
def warm_up() -> None:
    """Load the compiler, so that each fork of this process need not."""
    numba.njit(lambda: 0)()
