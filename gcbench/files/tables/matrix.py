"""An adjacency matrix: whole or a triangle, with or without names, a title and a count."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from gcbench.files.ids import ABSENT, is_whole, plain
from gcbench.files.parsed import Parsed, Source
from gcbench.files.tables.candidate import Candidate, Fit
from gcbench.files.tables.layout import named_ends
from gcbench.files.tables.rows import NUMBER, TITLE_ROWS, Row, Table, is_counter
from gcbench.graphs.graph import check_size

Values = NDArray[np.float32]

SMALL = 3  # up to so many rows and columns, a few weighted edges may look like a matrix

_WORDS = dict.fromkeys([*"-–—.∞", "", "false", "no", "inf", *map(str.lower, ABSENT)], 0.0)
_WORDS |= dict.fromkeys(["true", "yes", "x"], 1.0)
_MADE_UP = re.compile(r"[VX]\d+|\[,?\d+,?\]")  # R's names for columns and rows that have none


@dataclass(frozen=True)
class _Square:
    values: Values
    top: list[str] | None
    left: list[str] | None

    @property
    def names_agree(self) -> bool:
        return self.top is not None and self.left is not None and {*self.top} == {*self.left}

    def parsed(self) -> Parsed:
        sides = [side for side in (self.left, self.top) if side]
        sides.sort(key=lambda side: (all(map(_MADE_UP.fullmatch, side)), is_counter(side)))
        labels = sides[0] if sides and not all(map(_MADE_UP.fullmatch, sides[0])) else None
        return of_values(self.values, labels)


def of_values(values: NDArray[np.generic], labels: list[str] | None = None) -> Parsed:
    pairs = np.argwhere(values)
    weights = int(np.count_nonzero(values[pairs[:, 0], pairs[:, 1]] != 1)) and len(pairs)
    return Parsed("matrix", len(values), pairs, labels, None, weights)


def read_matrix(source: Source) -> Parsed:
    table = Table(source)
    for square in _squares(table):
        return square.parsed()
    rows = table.all_rows
    raise source.error(
        rows[-1].line,
        f"its {len(rows):,} rows of up to {max(len(row.fields) for row in rows):,} cells are no "
        "square matrix of numbers, with or without names.",
    )


def read_biadjacency(source: Source) -> Parsed:
    if parsed := _two_sided(Table(source)):
        return parsed
    raise source.error(1, "expected a table of numbers, with names above it and at its left.")


def candidates(table: Table) -> Iterator[Candidate]:
    is_square = False
    for square in _squares(table):
        is_square, fit = True, fit_of(square.values)
        sides = [side for side in (square.top, square.left) if side]
        has_words = any(not all(map(NUMBER.fullmatch, side)) for side in sides)
        if square.names_agree and (has_words or len(square.values) not in (2, SMALL)):
            fit = Fit.CERTAIN
        elif len(sides) == 2 and not square.names_agree and not _is_one_mode(square):
            fit, is_square = Fit.POSSIBLE, False
        elif fit is Fit.LIKELY and (has_words or square.names_agree) and _is_simple(square.values):
            fit = Fit.CERTAIN
        if fit:
            yield Candidate(square.parsed(), fit, "format=matrix")
        break
    if not is_square and (parsed := _two_sided(table, binary=True)):
        yield Candidate(parsed, Fit.POSSIBLE, "format=biadjacency")


def fit_of(values: NDArray[np.generic]) -> Fit | None:
    """By its numbers alone. None if they might as well be any table's."""
    n, is_hollow = len(values), not values.diagonal().any()
    is_binary, is_symmetric = np.isin(values, (0, 1)).all(), (values == values.T).all()
    if n > SMALL and (is_hollow or is_symmetric or is_binary or n > 4 * SMALL):
        return Fit.CERTAIN
    if n == SMALL and (is_binary or (is_hollow and is_symmetric)):
        return Fit.CERTAIN
    if is_hollow and (n == SMALL or is_symmetric or is_binary):
        return Fit.LIKELY
    return Fit.POSSIBLE if n > SMALL or (n == SMALL and is_symmetric) else None


def _is_simple(values: Values) -> bool:
    return not values.diagonal().any() and bool((values == values.T).all())


def _is_one_mode(square: _Square) -> bool:
    """Whether rows and columns are the same vertices, though their names differ."""
    sides = square.top or [], square.left or []
    is_unnamed = any(is_counter(side) or all(map(_MADE_UP.fullmatch, side)) for side in sides)
    return is_unnamed or (len(square.values) > SMALL and _is_simple(square.values))


def _squares(table: Table) -> Iterator[_Square]:
    """Those with the most names first."""
    widest = max(len(row.fields) + row.blanks for row in table.rows)
    if len(table.rows) > widest + TITLE_ROWS + 2:
        return
    rows, said = table.all_rows, table.source.reading.header
    forms = [(True, True), (False, False), (True, False), (False, True)]
    if rows[-1].blanks and len(rows[-1].fields) + rows[-1].blanks > len(rows):
        forms.insert(1, forms.pop())  # its last column is blank, not absent
    for has_top, has_left in forms:
        for start in range(has_top, min(TITLE_ROWS + 2, len(rows))):
            above, body = rows[: start - has_top], rows[start:]
            if said not in (None, has_top) or not all(_is_title(row, body) for row in above):
                continue
            top = _top(rows[start - 1], body, has_left) if has_top else None
            left = [plain(row[0]) for row in body] if has_left else None
            if (has_top and not top) or (left and len({*left} - {""}) < len(body)):
                continue
            if len(body) < 2 and not (top and top == left):
                continue
            if not left and max(len(row.fields) + row.blanks for row in body) > len(body) + 1:
                continue  # blank rows may have been passed over
            if (values := _values(table.source, body, has_left)) is None:
                continue
            if (
                not top
                and len(body) > SMALL
                and len(body[0].fields) == len(body)
                and is_counter(body[0].fields)
                and (values != values.T).any()
            ):
                continue  # a header, above a matrix that has lost a blank row
            if top and left and {*top} == {*left}:
                if rows[start - 1][0] == "0" != top[0] and not np.isin(values, (0, 1)).all():
                    continue  # a first row and column of weights
                place = {name: i for i, name in enumerate(top)}
                values, top = values[:, [place[name] for name in left]], left
                if left[-1].lower() in ("total", "sum", "all") and np.allclose(
                    values[:-1].sum(0), values[-1]
                ):
                    values, top, left = values[:-1, :-1], left[:-1], left[:-1]
            yield _Square(values, top, left)


def _is_title(row: Row, body: list[Row]) -> bool:
    """Or a count."""
    if all(map(is_whole, row.fields)):
        is_short = len(row.fields) <= 2 and len(row.fields) != len(body[-1].fields)
        return plain(row[0]) == str(len(body)) and (is_short or row.fields == [row[0]] * 2)
    words = sum(_value(cell) is None for cell in row.fields)
    return len(body) > 2 and 2 * words >= len(row.fields) and row.fields != body[0].fields


def _top(row: Row, body: list[Row], has_left: bool) -> list[str] | None:
    """The names of the columns, if the row has those."""
    n = len(body)
    names = [*map(plain, row.fields[-n:])]
    if len(row.fields) not in (n, n + has_left) or len({*names} - {""}) < n:
        return None
    is_values = any(NUMBER.fullmatch(x) and not x.isdigit() for x in row.fields[-n:])
    if is_values or {*names} <= {"True", "False"} or (n <= SMALL + 1 and named_ends(row)):
        return None
    if len(row.fields) > n and NUMBER.fullmatch(row[0]):  # a corner of 0, before 1 to n
        return names if row[0] == "0" and n >= SMALL and is_counter(row.fields) else None
    return names


def _values(source: Source, body: list[Row], has_left: bool) -> Values | None:
    n, sizes = len(body), [len(row.fields) + row.blanks - has_left for row in body]
    starts, is_whole_square = [0] * n, min(sizes) >= n
    if not is_whole_square:
        gaps = range(1 + has_left)  # only names can show that the diagonal is left out
        if any(sizes == [n - i - gap for i in range(n)] for gap in gaps):
            starts = [n - size for size in sizes]
        elif all(sizes != [i + 1 - gap for i in range(n)] for gap in gaps):
            return None
    if any(len(row.fields) - has_left > n for row in body):
        return None
    check_size(source.name, n, 0)
    values = np.zeros((n, n), np.float32)
    for v, (row, start) in enumerate(zip(body, starts, strict=True)):
        if None in (numbers := [*map(_value, row.fields[has_left:])]):
            return None
        values[v, start : start + len(numbers)] = numbers
    if is_whole_square:
        return values
    # Lists of neighbors may get shorter line by line too, but they have no vertex twice.
    is_binary = np.isin(values, (0, 1)).all()
    has_diagonal = n in sizes and not values.diagonal().any()
    is_plain = (is_binary and n > SMALL) or (has_diagonal and (n > SMALL or not has_left))
    return values if n >= SMALL and is_plain else None


@lru_cache(4096)
def _value(cell: str) -> float | None:
    if not NUMBER.fullmatch(cell):
        return _WORDS.get(cell.lower())
    number = float(cell.replace(",", "."))
    return number if not number or 1e-30 < abs(number) < 1e30 else 0.5  # as 32 bits must hold it


def _two_sided(table: Table, binary: bool = False) -> Parsed | None:
    """The bipartite graph between the rows and the columns."""
    top, *body = table.rows
    width = max((len(row.fields) + row.blanks for row in body), default=0) - 1
    if binary and (width < 2 or named_ends(top) or not _is_binary(body)):
        return None
    body = table.all_rows[1:]
    names = [row[0] for row in body] + top.fields[-width:]
    if width < 1 or len(top.fields) not in (width, width + 1):
        return None
    if binary and all(map(NUMBER.fullmatch, top.fields[-width:])):
        return None
    if len({*names}) < len(names):
        names = [f"{'LR'[i >= len(body)]}{name}" for i, name in enumerate(names)]
    pairs = []
    for u, row in enumerate(body):
        if None in (numbers := [*map(_value, row.fields[1:])]) or len(numbers) > width:
            return None
        pairs += [(u, len(body) + v) for v, number in enumerate(numbers) if number]
    return Parsed("biadjacency", len(names), np.array(pairs, np.int64).reshape(-1, 2), names)


def _is_binary(rows: list[Row]) -> bool:
    return all(_value(cell) in (0, 1) for row in rows for cell in row.fields[1:])
