"""Progress on standard error: a bar on a terminal, and plain lines elsewhere."""

import contextlib
import sys
import time
from collections.abc import Callable, Iterator
from datetime import timedelta

from rich import progress as bars
from rich.console import Console

LINE_SECONDS = 5  # between plain lines, at first; later a tenth of the time so far


@contextlib.contextmanager
def progress(total: int) -> Iterator[Callable[[int], None]]:
    """Gives a function to call with each number of trials that finish."""
    console = Console(stderr=True)
    if not console.is_terminal:
        yield _Lines(total).advance
        return
    columns = [bars.BarColumn(), bars.MofNCompleteColumn(), "trials", bars.TimeElapsedColumn()]
    columns += ["elapsed", bars.TimeRemainingColumn(), "left"]
    with bars.Progress(*columns, console=console, speed_estimate_period=86_400) as bar:  # type: ignore[arg-type]
        task = bar.add_task("", total=total)
        yield lambda count: bar.advance(task, count)


class _Lines:
    def __init__(self, total: int) -> None:
        self.total, self.done = total, 0
        self.start, self.due = time.monotonic(), float(LINE_SECONDS)

    def advance(self, count: int) -> None:
        self.done += count
        elapsed = time.monotonic() - self.start
        if elapsed >= self.due or self.done == self.total:
            self.due = elapsed + max(LINE_SECONDS, elapsed / 10)
            left = timedelta(seconds=round(elapsed * (self.total / self.done - 1)))
            so_far = timedelta(seconds=round(elapsed))
            print(
                f"{self.done}/{self.total} trials, {so_far} elapsed, {left} left", file=sys.stderr
            )
