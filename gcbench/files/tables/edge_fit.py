"""Whether two columns, as the ends of edges, account for a table that does not say so."""

import re

from gcbench.files.ids import ABSENT, ARROW, flaws, is_whole, not_a_number
from gcbench.files.tables.layout import Layout
from gcbench.files.tables.rows import NUMBER, SAMPLE, SPACES, Table, usual_width

_OF_A_VERTEX = re.compile(
    r"(?i)colou?r|label|name|degree|group|class|[xy]|lat.*|lon.*|weight|value"
)


_SPACES = "its names may have spaces. Put commas or tabs between them"


def check_spacing(table: Table) -> None:
    """Before any question about columns, as none of them would hold a whole name."""
    last = table.rows[-1]
    for cell in (x for x in last.fields if re.search(r"^\[\d+$|^\d+\]$", x)):
        raise table.source.error(last.line, f"{cell[:40]!r} does not look like a vertex.")
    if table.delimiter == SPACES and '"' not in table.source.text[:SAMPLE]:
        rows = table.rows[len(table.rows) // 2 :]
        counts = [sum(cell[:1].isalpha() for cell in row.fields) for row in rows]
        if min(counts) >= 2 and 2 * sum(count >= 4 for count in counts) >= len(rows):
            advice = "If no name has one, and two columns hold the ends, give them as columns=1,2."
            raise table.source.error(rows[0].line, f"{_SPACES}. {advice}")


def check_fit(table: Table, layout: Layout) -> None:
    if found := _names(table, layout) or _spaced_names(table, layout) or _above(table, layout):
        raise table.source.error(found[0], f"{found[1]}.")
    for check in () if layout.is_named else (_widths, _kinds, _other_cells, _loops_and_repeats):
        if found := check(table, layout):
            a, b = (column + 1 for column in layout.columns)
            advice = f"Only if columns {a} and {b} are the ends of its edges, give columns={a},{b}."
            raise table.source.error(found[0], f"{found[1]}. {advice}")


Finding = tuple[int, str] | None  # a line, and what is wrong there


def _widths(table: Table, layout: Layout) -> Finding:
    width = usual_width(layout.rows)
    if layout.header:
        most = len(layout.header.fields) + layout.header.blanks
        long = [row for row in layout.rows if len(row.fields) > most]
        return (long[0].line, "it has more fields than the header") if long else None
    for row in layout.rows:
        size = len(row.fields)
        lacks_weight = {size, width} == {2, 3} and (size == 2 or NUMBER.fullmatch(row[2]))
        if size not in (1, width) and not lacks_weight:
            return row.line, f"it has {size} fields where most lines have {width}"
    return None


def _names(table: Table, layout: Layout) -> Finding:
    """Pieces of some notation are no names."""
    for column in layout.columns:
        pieces = [row for row in layout.rows if _is_piece(row[column])]
        if 2 * len(pieces) >= len(layout.rows) or (
            pieces and not layout.is_named and _is_numeric(layout, column)
        ):
            return pieces[0].line, f"{pieces[0][column][:40]!r} does not look like a vertex"
    return None


def _spaced_names(table: Table, layout: Layout) -> Finding:
    """A word too many, before networkx's attributes or below a header."""
    for row in layout.rows if table.delimiter == SPACES else ():
        most = len(layout.header.fields) if layout.header else 3 if row[-1][:1] == "{" else 999
        if len(row.fields) > most and not all(map(is_whole, row.fields[:3])):
            return row.line, _SPACES
    return None


def _above(table: Table, layout: Layout) -> Finding:
    """What it would pass over as a title must be none of the graph, and a count must be no edge."""
    ends, first = {cell for pair in layout.pairs for cell in pair}, layout.rows[0]
    for row in (x for x in table.rows if x.line < (layout.header or first).line):
        if sum(cell in ends or bool(ARROW.fullmatch(cell)) for cell in row.fields) > 1:
            return row.line, "this line has vertices, but is no edge as those below it are"
    rest = [row for row in layout.rows[1:] if row.fields not in (["0", "0"], ["-1", "-1"])]
    is_odd = len(rest) < len(layout.rows) - 1 or {len(x.fields) + 1 for x in rest} == {
        len(first.fields)
    }
    if is_odd and rest and first[1] == str(len(rest)) and not layout.header:
        highest = max((cell for row in rest for cell in row.fields[:2]), key=lambda x: (len(x), x))
        if first[0].isdigit() and (len(first[0]), first[0]) >= (len(highest), highest):
            advice = "Keep only those two numbers on it, and no line that marks the end"
            return first.line, f"this line seems to count the vertices and the edges. {advice}"
    return None


def _is_piece(cell: str) -> bool:
    is_open = any(cell.count(left) != cell.count(right) for left, right in ("()", "[]", "{}"))
    return (
        is_open
        or cell.count('"') % 2 == 1
        or bool(re.search(r"[:,;=]$|^[\[{]|^[^\w]+$", cell) and len(cell) > 1)
    )


def _is_numeric(layout: Layout, column: int) -> bool:
    return 2 * sum(is_whole(row[column]) for row in layout.rows) > len(layout.rows)


def _kinds(table: Table, layout: Layout) -> Finding:
    """A vertex beside its name, its weight or its color is no edge."""
    if table.source.reading.ids == "names":
        return None
    sides = [[row for row in layout.rows if row[c] not in {"", *ABSENT}] for c in layout.columns]
    words = [
        [row for row in rows if not is_whole(row[c])]
        for rows, c in zip(sides, layout.columns, strict=True)
    ]
    for own, other in (0, 1), (1, 0):
        column, odd = layout.columns[own], words[own]
        if odd and all(NUMBER.fullmatch(row[column]) for row in odd):
            return odd[0].line, f"{odd[0][column]} is a fraction, and hardly a vertex"
        if odd and not words[other] and len(odd) < len(sides[own]):
            raise not_a_number(table.source, odd[0].line, odd[0][column])
    firsts = [first for first, _ in layout.pairs]
    if len({*firsts}) < len(firsts):
        return None
    header = layout.header
    if (
        header
        and _OF_A_VERTEX.fullmatch(name := header[layout.columns[1]])
        and header[layout.columns[0]].lower() != "x"
    ):
        return header.line, f"it has a row for each vertex, with its {name}"
    if bool(words[0]) != bool(words[1]) and all(sides):
        return layout.rows[0].line, "it pairs names with numbers, as a table of vertices does"
    return None


def _other_cells(table: Table, layout: Layout) -> Finding:
    """They must be something else than further vertices."""
    rows, ends = layout.rows, {cell for pair in layout.pairs for cell in pair}
    others = [c for c in range(usual_width(rows)) if c not in layout.columns]
    cells = [{row[c] for row in rows} - {""} for c in others]
    line, dropped = (
        rows[0].line,
        f"two of its {len(others) + 2} columns would leave most of it unread",
    )
    if any(cell[0] == "{" for column in cells[-1:] for cell in column):  # by networkx
        return None
    if all(map(is_whole, ends)) and not any(re.match(r"0\d", cell) for cell in ends):
        alike = [each for each in cells if all(map(NUMBER.fullmatch, each))]
        return (line, dropped) if len(alike) > 2 and not layout.header else None
    words = [each for each in cells if not all(map(NUMBER.fullmatch, each)) or each & ends]
    is_short = (len(words) > 2 and len(rows) < 3) or (
        len(rows) == 1 and words and all(re.search(r"\w[-–]\w", x) for x in ends)
    )
    if is_short and not layout.header:
        return line, dropped
    if any(2 * len(each & ends) >= len(each) for each in words):
        return line, "its other columns hold vertices too"
    if (
        table.delimiter == SPACES
        and not layout.header
        and words
        and (len(words) > 1 or flaws(layout.pairs))
    ):
        return line, _SPACES
    return None


def _loops_and_repeats(table: Table, layout: Layout) -> Finding:
    """Contacts over time repeat too, but among many vertices, and in few columns."""
    pairs, width = [pair for pair in layout.pairs if all(pair)], usual_width(layout.rows)
    ids, loops = {cell for pair in pairs for cell in pair}, sum(u == v for u, v in pairs)
    is_contacts = len(ids) > 2 if width == 2 else len(ids) > 3 and (width <= 4 or layout.header)
    if 2 * loops > len(pairs) or (2 * flaws(pairs) > len(pairs) and not is_contacts):
        return layout.rows[0].line, "as edges, most of its rows would be loops or repeats"
    return None
