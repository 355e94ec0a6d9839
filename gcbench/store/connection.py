"""A connection that waits for a lock in Python, where Ctrl-C can reach it and it can say so."""

import contextlib
import logging
import sqlite3
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

from gcbench.base.errors import InputError

TRY_SECONDS = 0.1  # for which SQLite itself waits
QUIET_SECONDS = 2
WAIT_SECONDS = 600

log = logging.getLogger(__name__)


class Connection(sqlite3.Connection):
    path: Path | str

    def execute(self, sql: str, parameters: Any = (), /) -> sqlite3.Cursor:
        waited = self._waiting()
        while True:
            try:
                return super().execute(sql, parameters)
            except sqlite3.OperationalError as error:
                if error.sqlite_errorcode & 0xFF != sqlite3.SQLITE_BUSY:
                    raise
            waited()

    def copy_to(self, other: sqlite3.Connection) -> None:
        waited = self._waiting()
        self.backup(
            other, progress=lambda status, *_: waited() if status == sqlite3.SQLITE_BUSY else None
        )

    def _waiting(self) -> Callable[[], None]:
        """Returns what to call after each try that has met a lock."""
        began, has_told = time.monotonic(), False

        def waited() -> None:
            nonlocal has_told
            seconds = time.monotonic() - began
            if seconds > WAIT_SECONDS:
                raise InputError(
                    f"{self.path}: another process has locked it for {WAIT_SECONDS} seconds. "
                    "End that one, and run the command again. Stored trials are safe."
                )
            if seconds > QUIET_SECONDS and not has_told:
                log.warning(
                    f"Another process has locked {self.path}. Waiting for it, or for Ctrl-C."
                )
                has_told = True
            time.sleep(TRY_SECONDS / 10)

        return waited


def connected(path: Path | str) -> contextlib.closing[Connection]:
    """The empty name gives a temporary database."""
    made = sqlite3.connect(path, timeout=TRY_SECONDS, isolation_level=None, factory=Connection)
    made.path = path
    return contextlib.closing(made)
