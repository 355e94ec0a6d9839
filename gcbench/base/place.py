"""The folder, the environment and the `sys.path` of a process."""

import os
import sys
from typing import NamedTuple


class Place(NamedTuple):
    folder: str
    environment: dict[str, str]
    path: list[str]

    @classmethod
    def here(cls) -> "Place":
        return cls(os.getcwd(), dict(os.environ), list(sys.path))

    def enter(self, leaving: "Place") -> None:
        """Only the variables in which the two places differ are touched."""
        os.chdir(self.folder)
        sys.path[:] = self.path
        for name in leaving.environment.keys() - self.environment.keys():
            os.environ.pop(name, None)
        os.environ.update(self.environment.items() - leaving.environment.items())
