"""The threads of one trial."""

import contextlib
import contextvars
import threading
from collections.abc import Callable
from functools import cached_property
from queue import SimpleQueue
from typing import Any, Self, TypeVar

import numpy as np

from gcbench.native.arrays import Longs, zeros
from gcbench.native.barrier import Barrier, BrokenBarrierError

T = TypeVar("T")

JOIN_SECONDS = 2  # for a thread that is deep in a user's code when its trial fails

Work = Callable[[int], Any]


class Threads:
    """Runs a function on all its threads at once. The calling thread is the one of rank 0.

    Once a thread has failed, or Ctrl-C has come, `broken[0]` tells the others to give up.
    """

    def __init__(self, count: int, broken: Longs | None = None) -> None:
        self.count, self.broken = count, zeros(1, np.int64) if broken is None else broken
        self._workers: list[_Worker] = []  # they start on first use
        self._groups: dict[int, list[Threads]] = {}

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.broken[0] = True
        for group in (group for groups in self._groups.values() for group in groups):
            group.__exit__()
        for worker in self._workers:
            worker.inbox.put(None)
            worker.join(JOIN_SECONDS)

    def split(self, size: int) -> list["Threads"]:
        """Groups of so many threads, for the first ranks to lead while the others rest."""
        if size not in self._groups:
            sizes = (min(size, self.count - first) for first in range(0, self.count, size))
            self._groups[size] = [Threads(count, self.broken) for count in sizes]
        return self._groups[size]

    @cached_property
    def _barrier(self) -> Barrier:
        return Barrier(threads=self.count, arrivals=zeros(1, np.int64), broken=self.broken)

    def run(self, kernel: Callable[..., T], *args: Any) -> T:
        """Call `kernel(barrier, rank, *args)` for each rank, and return the result of rank 0."""
        barrier = self._barrier
        return self.each(lambda rank: kernel(barrier, rank, *args), self.count)

    def each(self, work: Callable[[int], T], ranks: int) -> T:
        """Call `work(rank)` on so many of the threads, and return the result of rank 0."""
        while len(self._workers) < ranks - 1:
            self._workers.append(_Worker(len(self._workers) + 1, self.broken))
        workers, errors = self._workers[: ranks - 1], []
        try:
            for worker in workers:
                worker.inbox.put(work)
            try:
                result = work(0)
            except BrokenBarrierError as error:
                errors.append(error)
            errors += filter(None, [worker.outbox.get() for worker in workers])
        except BaseException:
            self.broken[0] = True
            raise
        if errors:  # the thread that broke the barrier has the cause
            raise min(errors, key=lambda error: isinstance(error, BrokenBarrierError))
        return result


class _Worker(threading.Thread):
    def __init__(self, rank: int, broken: Longs) -> None:
        super().__init__(name=f"gcbench-{rank}", daemon=True)
        self.rank, self.broken = rank, broken
        self.inbox: SimpleQueue[Work | None] = SimpleQueue()
        self.outbox: SimpleQueue[Any] = SimpleQueue()  # None, or what it has raised
        self.context = contextvars.copy_context()  # it holds the settings of `decimal` and NumPy
        self.start()

    def run(self) -> None:
        with contextlib.suppress(BaseException):  # another thread may raise one in this one
            while work := self.inbox.get():
                try:
                    self.context.run(work, self.rank)
                    self.outbox.put(None)
                except BaseException as error:
                    self.broken[0] = True
                    self.outbox.put(error)
