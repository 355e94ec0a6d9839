"""A reading of a table that nothing marks, and how far the table bears it out."""

from dataclasses import dataclass
from enum import Enum, auto

from gcbench.files.parsed import Parsed


class Fit(Enum):
    CERTAIN = auto()  # no table of another format looks like this
    LIKELY = auto()  # it is taken, unless the table is a flawless edge list too
    POSSIBLE = auto()  # the user must say so


@dataclass(frozen=True)
class Candidate:
    parsed: Parsed
    fit: Fit
    key: str  # with which the user gets this reading
