"""The table of the kinds of component.

Declaring, checking, sweeping, listing and linking all follow from a kind's row.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import Enum, auto


class Role(Enum):
    """What an argument is."""

    PROBLEM = auto()
    RNG = auto()
    NUMBER = auto()
    TABLE = auto()
    # Arrays that the component may only read:
    COLORING = auto()
    COLORINGS = auto()
    COSTS = auto()
    INDEXES = auto()
    # Those that it writes:
    CHANGED_COLORING = auto()
    NEW_COLORING = auto()
    NEW_COLORINGS = auto()
    NEW_INDEXES = auto()


READ_ONLY = {Role.COLORING, Role.COLORINGS, Role.COSTS, Role.INDEXES}
NEW = {Role.NEW_COLORING, Role.NEW_COLORINGS, Role.NEW_INDEXES}


@dataclass(frozen=True, eq=False)
class Kind:
    name: str  # of its decorator, its key, and its folder in components/
    plural: str  # for `gcbench list`
    arguments: Mapping[str, Role]
    returns: str | None  # in words
    call: str | None  # the function of `calls.py` that calls it; None if it is plain Python
    default: str  # in a search that does not declare it
    in_gas: bool = False  # then it may have to work without a fixed palette

    @property
    def signature(self) -> str:
        return f"({', '.join(self.arguments)})"


def _between(**arguments: Role) -> dict[str, Role]:
    return {"problem": Role.PROBLEM, **arguments, "rng": Role.RNG}


_ROWS = [
    Kind(
        "crossover",
        "crossovers",
        _between(a=Role.COLORING, b=Role.COLORING, children=Role.NEW_COLORINGS),
        "its number of children, 0 to 4",
        call="cross_two",
        default="gpx",
        in_gas=True,
    ),
    Kind(
        "crossover",
        "crossovers",
        _between(parents=Role.COLORINGS, children=Role.NEW_COLORINGS),
        "its number of children, 0 to len(children)",
        call="cross_many",
        default="gpx",
        in_gas=True,
    ),
    Kind(
        "mutation",
        "mutations",
        _between(colors=Role.CHANGED_COLORING),
        None,
        call="mutate",
        default="random_colors",
        in_gas=True,
    ),
    Kind(
        "selection",
        "selections",
        _between(costs=Role.COSTS, chosen=Role.NEW_INDEXES),
        None,
        call="select",
        default="random",
        in_gas=True,
    ),
    Kind(
        "replacement",
        "replacements",
        _between(
            population=Role.COLORINGS,
            costs=Role.COSTS,
            parents=Role.INDEXES,
            child=Role.COLORING,
            cost=Role.NUMBER,
        ),
        "the row that the child takes, or -1",
        call="replace",
        default="worse_parent",
    ),
    Kind(
        "initializer",
        "initializers",
        _between(colors=Role.NEW_COLORING),
        None,
        call="initialize",
        default="random",
    ),
    Kind(
        "local_search",
        "local_searches",
        _between(colors=Role.CHANGED_COLORING, moves=Role.NUMBER),
        "the moves that it made, 0 to `moves`",
        call="improve",
        default="tabucol",
    ),
    Kind(
        "local_search",
        "local_searches",
        _between(table=Role.TABLE),
        None,
        call="proceed",
        default="tabucol",
    ),
    Kind(
        "tenure",
        "tenures",
        _between(conflicting=Role.NUMBER, conflicts=Role.NUMBER),
        "a number of moves, 0 or more",
        call="tabu_moves",
        default="dynamic",
    ),
    Kind(
        "cost_function",
        "cost_functions",
        {
            "problem": Role.PROBLEM,
            "colors": Role.COLORING,
            "conflicts": Role.NUMBER,
            "used": Role.NUMBER,
        },
        "a whole number under 2**53 in size",
        call="cost_of",
        default="penalty",
        in_gas=True,
    ),
    Kind(
        "topology",
        "topologies",
        {"islands": Role.NUMBER},
        "pairs (sender, receiver) of islands, numbered from 0",
        call=None,
        default="ring",
    ),
]

# A kind with several rows takes functions of several forms, told apart by their arguments.
FORMS = {row.name: [each for each in _ROWS if each.name == row.name] for row in _ROWS}
KINDS = {name: forms[0] for name, forms in FORMS.items()}
MANY_PARENTS = FORMS["crossover"][1]
MOVE_RULE = FORMS["local_search"][1]  # it has a decorator of its own
