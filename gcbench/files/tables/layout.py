"""Finds where an edge table starts, and which columns hold the ends of its edges.

Where two readings are both likely, it stops and names the key that settles it.
"""

import re
from dataclasses import dataclass
from itertools import combinations

from gcbench.base.errors import InputError
from gcbench.files.ids import flaws, is_whole
from gcbench.files.parsed import Source
from gcbench.files.tables.rows import NUMBER, SPACES, TITLE_ROWS, Row, is_counter, usual_width

_FILLER = r"(?:node|vertex|id|name|label|index)*"
_ENDS = [
    [re.compile(f"{_FILLER}(?:{word}){_FILLER}") for word in pair.split()]
    for pair in (
        *("source|src|origin target|dst|dest|destination|tgt|trg|sink", "from to", "start end"),
        *("head tail", "parent child", "sender receiver|recipient", "u v", "i j"),
    )
]
_NOT_AN_END = re.compile(
    r"(edge)?(id|no|index|key)|weight|value|count|type|label|date|time.*|cost|length|unnamed0|"
)


class UndecidedError(InputError):
    """The table is an edge list in more than one way."""


class HeaderError(InputError):
    """Its first row may be a header or an edge."""


@dataclass(frozen=True)
class Layout:
    header: Row | None
    rows: list[Row]
    columns: tuple[int, int]
    is_named: bool  # whether the header or the user has named those columns

    @property
    def pairs(self) -> list[tuple[str, str]]:
        return [(row[self.columns[0]], row[self.columns[1]]) for row in self.rows]


def find_layout(source: Source, rows: list[Row], commented: Row | None, delimiter: str) -> Layout:
    """`commented` is the last comment above the rows, which may name the columns."""
    if named := next(filter(named_ends, rows[:TITLE_ROWS]), None):  # as where two files were joined
        rows = [row for row in rows if row is named or row.fields != named.fields]
    header, rows = _split_header(source, rows)
    if (
        not header
        and commented
        and len(commented.fields) == usual_width(rows)
        and named_ends(commented)
    ):
        header = commented
    if source.reading.columns:
        return Layout(header, rows, _given_columns(source, header), True)
    if header and (columns := named_ends(header)):
        return Layout(header, rows, columns, True)
    columns = None if header else _beside_a_counter(source, rows, delimiter)
    return Layout(header, rows, columns or _likely_columns(source, header, rows), False)


def _key(name: str) -> str:
    return re.sub(r"[\W_]", "", name.lower())


def named_ends(row: Row) -> tuple[int, int] | None:
    keys = [*map(_key, row.fields)]
    for patterns in _ENDS:
        first, second = (
            [i for i, key in enumerate(keys) if each.fullmatch(key)] for each in patterns
        )
        if first and second:
            return first[0], second[0]
    twins = [  # as in `node1` and `node2`
        (i, j)
        for i, j in combinations(range(len(keys)), 2)
        if len(keys[i]) > 2
        and keys[i][:-1] == keys[j][:-1]
        and keys[i][-1] + keys[j][-1] in ("12", "ab")
    ]
    return twins[0] if len(twins) == 1 else None


def _shape(name: str) -> str:
    """Equal for ids of one kind, as `v1` and `v27`, or `a` and `b`."""
    return "letter" if len(name) == 1 and name.isalpha() else re.sub(r"\d+", "0", name)


def _split_header(source: Source, rows: list[Row]) -> tuple[Row | None, list[Row]]:
    width, said = usual_width(rows), source.reading.header
    if said is not False and _numbers_the_columns(rows):
        return rows[0], rows[1:]
    for at, row in enumerate(rows[:TITLE_ROWS] if said is not False else []):
        if _lacks_its_corner(row, rows[at + 1 :], width):
            return Row(row.line, ["", *row.fields]), rows[at + 1 :]
        below = {_shape(field) for other in rows[at + 1 :] for field in other.fields}
        ends = named_ends(row)
        after_edges = "0" not in below and any(
            len(each.fields) == width and below & {*map(_shape, each.fields)} for each in rows[:at]
        )
        is_new = ends and not below & {_shape(row[end]) for end in ends}
        if is_new and len(row.fields) >= width and not after_edges:
            return row, rows[at + 1 :]
        if len(row.fields) == width and all(map(NUMBER.fullmatch, row.fields)):
            break
    numeric = [
        c for c in range(width) if all(NUMBER.fullmatch(row[c]) for row in rows[len(rows) // 2 :])
    ]
    start, header = 0, None
    while start < min(TITLE_ROWS, len(rows) - 1) and _is_above(rows[start], width, numeric):
        header = rows[start] if len(rows[start].fields) == width else None
        start += 1
    if header and said is False:
        return None, rows[start - 1 :]
    if not header and (
        said or (said is None and not numeric and _stands_alone(source, rows[start:]))
    ):
        return rows[start], rows[start + 1 :]
    return header, rows[start:]


def _numbers_the_columns(rows: list[Row]) -> bool:
    """As pandas does where they have no names. Among numbers, `0,1` cannot be told from an edge."""
    first, *below = rows
    names = first.fields[not first[0] :]
    if len(names) < 2 or names != [*map(str, range(len(names)))]:
        return False
    unlike = (all(row[c] and not row[c].isdigit() for row in below) for c in range(len(names)))
    return not first[0] or (bool(below) and any(unlike))


def _lacks_its_corner(row: Row, below: list[Row], width: int) -> bool:
    """Whether it is a header with nothing above the rows' numbers, as R and pandas print it."""
    is_numbered = row.fields == [*map(str, range(width - 1))]
    return (
        len(row.fields) == width - 1 > 1
        and (is_numbered or bool(named_ends(row)) or row.fields[:2] == ["V1", "V2"])
        and bool(below)
        and all(len(each.fields) == width for each in below)
        and is_counter([each[0] for each in below])
    )


def _is_above(row: Row, width: int, numeric: list[int]) -> bool:
    """Whether a row is a title or a header: it has words alone, where the table has not."""
    if len(row.fields) == 1:
        return not NUMBER.fullmatch(row[0])
    if numeric:
        return not any(NUMBER.fullmatch(row[column]) for column in numeric[:2]) or (
            len(row.fields) != width and not NUMBER.fullmatch(row[0]) and 0 in numeric
        )
    return len(row.fields) > width


def _stands_alone(source: Source, rows: list[Row]) -> bool:
    """False if the first row is plainly an edge. Raises if it might as well be a header."""
    first, below = rows[0], {_shape(field) for row in rows[1:] for field in row.fields}
    if not below or below & {*map(_shape, first.fields[:2])}:
        return False
    cause = (
        f"{first[0]!r} and {first[1]!r} are in no other row. Are they a header or an edge? "
        "Give header=true or header=false."
    )
    raise HeaderError(source.error(first.line, cause))


def _given_columns(source: Source, header: Row | None) -> tuple[int, int]:
    names, found = [*map(_key, header.fields if header else [])], []
    for wanted in str(source.reading.columns).split(","):
        if _key(wanted) in names:
            found.append(names.index(_key(wanted)))
        elif re.fullmatch("[1-9][0-9]{0,5}", wanted.strip()):
            found.append(int(wanted) - 1)
    if len({*found}) != 2:
        known = f"; {source.name} has {', '.join(header.fields)}" if header else ""
        raise InputError(
            f"columns={source.reading.columns}: give two names, or numbers from 1{known}."
        )
    return found[0], found[1]


def _beside_a_counter(source: Source, rows: list[Row], delimiter: str) -> tuple[int, int] | None:
    """A first column of 0, 1, 2, ... numbers the rows, or has the vertices of a path or tree."""
    if not all(len(row.fields) > 2 for row in rows) or not is_counter([row[0] for row in rows]):
        return None
    own, beside = ([(row[c], row[c + 1]) for row in rows] for c in (0, 1))
    shapes = [{_kind(row[c]) for row in rows} for c in (1, 2)]
    if shapes[0] != shapes[1] or shapes[0] not in ({"digits"}, {"word"}):
        return None
    if shapes[0] == {"word"} or (flaws(own) and not flaws(beside)):
        return 1, 2
    if not flaws(own):
        numbers = [(int(u), int(v)) for u, v in beside]
        is_sorted = numbers == sorted(numbers) and all(u < v for u, v in numbers)
        is_path = all(
            int(u.removesuffix(":")) + 1 == int(v) for u, v in own[: max(2, len(own) - 1)]
        )
        if (len(rows) == 1 and delimiter == SPACES) or (len(rows) < 8 and flaws(beside)):
            return 0, 1
        if len(rows) > 3 and is_sorted and not is_path:
            return 1, 2
        if len(rows) > 1 and ((is_path and not is_sorted) or {v for _, v in beside} == {"1"}):
            return 0, 1
    raise _which_columns(source, rows[0], (0, 1), (1, 2))


def _kind(cell: str) -> str:
    if _is_attribute(cell):
        return "attribute"
    return "digits" if re.fullmatch("[0-9]{1,18}", cell) else "number" if is_whole(cell) else "word"


def _which_columns(source: Source, row: Row, *choices: tuple[int, int]) -> InputError:
    keys = " or ".join(f"columns={first + 1},{second + 1}" for first, second in choices)
    cause = f"which columns hold the ends of the edges? Give {keys}."
    return UndecidedError(source.error(row.line, cause))


def _likely_columns(source: Source, header: Row | None, rows: list[Row]) -> tuple[int, int]:
    """By convention the first two that can hold vertices, unless two others share far more ids."""
    values = {c: {row[c] for row in rows} - {""} for c in range(usual_width(rows) if rows else 0)}
    values = {column: ids for column, ids in values.items() if ids}
    is_star = _is_star(values, len(rows)) and not (header and not header[0])
    for unfit in (
        {c for c in values if header and _NOT_AN_END.fullmatch(_key(header[c]))},
        {c for c in values if any(map(_is_attribute, values[c]))},
        {c for c in values if len(values[c]) == 1 and (c > 1 or len(rows) > 3)},
    ):
        if len(values.keys() - unfit) >= 2 and not (unfit == {0} and is_star):
            values = {column: ids for column, ids in values.items() if column not in unfit}
    if len(values) < 2:
        return 0, 1  # and the first row without them is the error
    overlaps = {(a, b): _overlap(values[a], values[b]) for a, b in combinations(values, 2)}
    first, best = next(iter(overlaps)), max(overlaps, key=overlaps.__getitem__)
    numeric = [all(map(NUMBER.fullmatch, values[column])) for column in first]
    if numeric[0] != numeric[1] and overlaps[best]:
        return best  # a column of numbers, beside two that share names
    counts_rows = numeric[0] and len(values[first[0]]) == len(rows) > 3
    if overlaps[best] > max(0.25, overlaps[first] * (1 if counts_rows or header else 2)):
        raise _which_columns(source, header or rows[0], first, best)
    return first


def _is_attribute(value: str) -> bool:
    """A fraction, one of networkx's dicts, or an arrow."""
    if NUMBER.fullmatch(value):
        return bool(float(value.replace(",", ".")) % 1)
    return bool(re.match(r"\{|[-<>=:~→↔]+$", value))


def _is_star(values: dict[int, set[str]], rows: int) -> bool:
    """Whether a first column of one value is the hub for a second of all different ones."""
    return len(values.get(0, ())) == 1 and len(values.get(1, ())) == rows


def _overlap(one: set[str], other: set[str]) -> float:
    return len(one & other) / len(one | other)
