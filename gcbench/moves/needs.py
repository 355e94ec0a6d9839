"""What a move rule declares of its table."""

from dataclasses import dataclass
from typing import Literal

FIELD_NAMES = "colors", "conflicts", "best_conflicts", "conflicting", "moves"


@dataclass(frozen=True)
class Needs:
    per_vertex: tuple[str, ...] = ()  # the names of its own arrays
    per_move: tuple[str, ...] = ()
    partial: bool = False
    weights: Literal["vertices", "edges"] | None = None
    tenure: bool = False

    def fault(self) -> str | None:
        names = [*self.per_vertex, *self.per_move]
        for name in names:
            if not isinstance(name, str) or not name.isidentifier() or name.startswith("_"):
                return f"an array needs a plain name, as in per_vertex=['age'], not {name!r}"
            if name in FIELD_NAMES or names.count(name) > 1:
                return f"the table has a field {name} already. Choose another name"
        if not (isinstance(self.partial, bool) and isinstance(self.tenure, bool)):
            return "`partial` and `tenure` are True or False. A sweep picks the tenure itself"
        if self.weights not in (None, "vertices" if self.partial else "edges"):
            return 'weights are "edges", or with partial=True "vertices"'
        return None
