"""Makes Ctrl-C, and the SIGTERM of a batch system, end a command as one `KeyboardInterrupt`."""

import _thread
import contextlib
import signal
import sys
import threading
from collections.abc import Iterator
from typing import Any


@contextlib.contextmanager
def interruptible() -> Iterator[None]:
    interrupted = False

    def interrupt(*_: object) -> None:
        nonlocal interrupted
        interrupted = True
        raise KeyboardInterrupt

    def repeat_if_swallowed(event: Any) -> None:
        # Python drops an exception in a finalizer or a C callback, and the compiler runs many.
        if event.exc_type is KeyboardInterrupt:
            threading.Timer(0.01, _thread.interrupt_main).start()
        elif not interrupted:
            hook(event)

    handlers = {each: signal.signal(each, interrupt) for each in (signal.SIGINT, signal.SIGTERM)}
    hook, sys.unraisablehook = sys.unraisablehook, repeat_if_swallowed
    try:
        yield
    except Exception:
        if not interrupted:  # else some library has wrapped the interrupt in an error of its own
            raise
    finally:
        if interrupted:  # the process is ending: let it clean up in peace
            handlers = dict.fromkeys(handlers, signal.SIG_IGN)
        else:
            sys.unraisablehook = hook
        for each, handler in handlers.items():
            signal.signal(each, handler)
    if interrupted:
        raise KeyboardInterrupt
