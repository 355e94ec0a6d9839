"""Splits text into rows of fields, whatever separates them."""

import csv
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain

from gcbench.files.parsed import Source, lines_of

NUMBER = re.compile(r"[+-]?(?:[0-9]++[.,]?[0-9]*+|[.,][0-9]++)(?:[eE][+-]?[0-9]+)?")
SPACES = " "
SAMPLE = 200_000  # characters from which the layout of a table is found
TITLE_ROWS = 12  # at most, above the table
BY_NETWORKX = re.compile(r"#.*\n# GMT ")  # how its adjacency lists begin

_COMMENT = re.compile(r"\s*(?:[#%]|//|```|sep=.$|(?=.*---)[-|:+ \t]*$)")
_HASHTAG = re.compile(r"\s*#\w")
# Lines in which the mark is not the separator: numbers among tabs and spaces; a decimal comma.
_SPACED = {"\t": re.compile(r"[-+\d.eE\s]*"), ",": re.compile(r"[^\s,]+ +[^\s,]+ +\d+(,\d+)?")}
_QUOTED = re.compile(r'"[^"]*"')
_WORD = re.compile(r"""\{.*\}|"((?:[^"]|"")*)"(?!\S)|'([^']*)'(?!\S)|[^ \t]+""")
_ONE_COLUMN = re.compile(r'(?:\s*"[^"\n \t,;]*[ \t,;][^"\n]*"[ \t]*$)+\s*', re.MULTILINE)
_TUPLE = r"\((?:[^()\n]|\((?:[^()\n]|\([^()\n]*\))*\))*\)"
_WRAPPED = re.compile(rf"(?m)^[ \t]*({_TUPLE}|\[[^\[\]\n]*\]|\{{[^{{}}\n]*\}})[ \t]*[,;]?[ \t]*$")


@dataclass(frozen=True, slots=True)
class Row:
    line: int
    fields: list[str]  # without the blank ones at its end
    blanks: int = 0  # those

    def __getitem__(self, column: int) -> str:
        return self.fields[column] if column < len(self.fields) else ""


class Table:
    """`rows` are those of its first characters; `all_rows` may take long."""

    def __init__(self, source: Source) -> None:
        self.source = source = replace(source, text=regular(source.text))
        text, self.delimiter = source.text, delimiter_of(source.text)
        end = text.find("\n", SAMPLE)
        self.is_whole = end < 0 or len(text) < 2 * SAMPLE
        self.rows = list(rows_of(source, text if self.is_whole else text[:end], self.delimiter))
        if not self.rows:
            self.rows, self.is_whole = list(rows_of(source, text, self.delimiter)), True
        if not self.rows:
            raise source.error(1, "it has no edges, only comments or blank lines.")

    @cached_property
    def all_rows(self) -> list[Row]:
        if self.is_whole:
            return self.rows
        return list(rows_of(self.source, self.source.text, self.delimiter))


def regular(text: str) -> str:
    """Without the quotes or brackets around whole lines, and with each tuple in quotes."""
    if _ONE_COLUMN.fullmatch(text[:2000].rpartition("\n")[0]):
        text = text.replace('"', "")  # each line was one cell
    text = _unprinted(text)
    lines = _first_lines(text)[-20:]
    if lines and all(map(_WRAPPED.fullmatch, lines)) and not BY_NETWORKX.match(text):
        text = _WRAPPED.sub(lambda m: _double_quoted(m[1][1:-1]), text)
    if 2 * sum(
        bool(re.match(r"\s*(\d+:?\s+)?\(", line)) for line in _first_lines(text)[-20:]
    ) > len(lines):
        pattern = rf"""\{{.*\}}|"[^"\n]*"|(?<![^\s,;|])({_TUPLE})(?![^\s,;|:])"""
        text = re.sub(pattern, lambda m: _in_quotes(m[1]) if m[1] else m[0], text)
    return text


def _unprinted(text: str) -> str:
    """Without a mark that only ends the lines, or R's `[1,]`; and `011` as `0 1 1`."""
    lines = [line.rstrip() for line in _first_lines(text)]
    for mark in ",;":
        ended = sum(line.endswith(mark) for line in lines)
        if ended >= max(1, len(lines) - 2) and not any(mark in x.rstrip(mark) for x in lines):
            return re.sub(rf"(?m){mark}++[ \t]*+$", "", text)
    if (
        lines
        and lines[0].lstrip().startswith("[,1]")
        and all(re.match(r" *\[\d+,\]", x) for x in lines[1:])
    ):
        return re.sub(r"\[,\d+\]|\[\d+,\]", "", text)
    if (
        lines
        and len(lines[0]) > 2
        and all(re.fullmatch(f"[01]{{{len(lines[0])}}}", x) for x in lines)
    ):
        return (
            "\n".join(map(" ".join, text.split())) + "\n"
            if len(text.split()) == len(lines[0])
            else text
        )
    return text


def _in_quotes(text: str) -> str:
    return '"{}"'.format(text.replace('"', '""'))


def _double_quoted(line: str) -> str:
    """From the quotes of Python to those of CSV."""
    pattern = rf"""\{{.*\}}|"[^"]*"|{_TUPLE}|'([^']*)'"""
    return re.sub(pattern, lambda m: m[0] if m[1] is None else _in_quotes(m[1]), line)


def _first_lines(text: str) -> list[str]:
    lines = text[:SAMPLE].split("\n")[: None if len(text) <= SAMPLE else -1] or [text[:SAMPLE]]
    return [line for line in lines if line.strip() and not _COMMENT.match(line)]


def is_comment(line: str) -> bool:
    return bool(_COMMENT.match(line))


def delimiter_of(text: str) -> str:
    """The mark that most lines have outside quotes and attribute dicts; else runs of spaces."""
    bare = [_without_dict(_QUOTED.sub("x", line)).strip(" ") for line in _first_lines(text)]
    several = [line for line in bare if re.search(r"[\s;|,]", line)]  # not a vertex alone
    needed = 0 if BY_NETWORKX.match(text) else len(several) / 2
    for mark in "\t;|,":
        if sum(mark in line for line in several) > needed:
            rows = bare[len(bare) // 2 :]  # below any title
            if mark == "\t" and (_has_blank_cells(rows) or _has_lists(rows)):
                return mark
            return SPACES if mark in _SPACED and all(map(_SPACED[mark].fullmatch, rows)) else mark
    return SPACES


def _has_blank_cells(lines: list[str]) -> bool:
    """As a matrix has, where tabs that only align would vary from line to line."""
    tabs = {line.count("\t") for line in lines}
    return len(tabs) == 1 and min(tabs) > 1 and not any(" " in line for line in lines)


def _has_lists(lines: list[str]) -> bool:
    """A vertex, one tab, and its neighbors between spaces."""
    is_keyed = all(re.match(r"\S+\t[^\t]*$", line) for line in lines)
    return is_keyed and len({len(line.split()) for line in lines}) > 1


def rows_of(source: Source, text: str, delimiter: str) -> Iterator[Row]:
    """Without blank lines and comments. Where vertices are hashtags, `#name` is no comment."""
    hashtags = re.search(rf"(?m)^[^#%\n]+[\t{delimiter}] *#\w+\s*$", text[:200_000]) and re.search(
        r"(?m)^#\w+[ \t,;|]+#?\w+\s*$", text[:200_000]
    )
    lines = (
        "" if _COMMENT.match(line) and not (hashtags and _HASHTAG.match(line)) else line
        for line in chain.from_iterable(lines_of(text))
    )
    if delimiter == SPACES:
        split = (Row(i, words(line, bool(hashtags))) for i, line in enumerate(lines, 1))
    else:
        # A space at the end, so that a line break in quotes parts two words.
        spaced = (f"{_dict_as_one(line, delimiter)} " for line in lines)
        reader = csv.reader(spaced, delimiter=delimiter, skipinitialspace=True)
        split = (Row(reader.line_num, [field.strip() for field in fields]) for fields in reader)
    try:
        for row in split:
            size = len(row.fields)
            while row.fields and not row.fields[-1]:
                row.fields.pop()
            if row.fields:
                blanks = size - len(row.fields)
                yield Row(row.line, row.fields, blanks) if blanks else row
    except csv.Error as error:
        raise source.error(reader.line_num, f"{error}. Is a quote left open?") from None


def _without_dict(line: str) -> str:
    start, end = line.find("{"), line.rfind("}")
    return f"{line[:start]}x{line[end + 1 :]}" if 0 <= start < end else line


def _dict_as_one(line: str, delimiter: str) -> str:
    """networkx writes an edge's attributes without quotes, whatever separates its fields."""
    if not line.endswith("}"):
        return line
    before, mark, attributes = line.partition(delimiter + "{")
    return before + mark + attributes.replace(delimiter, " ")


def words(line: str, hashtags: bool = False) -> list[str]:
    line = line if hashtags or "#" not in line else re.sub(r"""\s#[^"']*$""", "", line)
    if '"' in line or "'" in line or "{" in line:
        return [(m[1] or "").replace('""', '"') or m[2] or m[0] for m in _WORD.finditer(line)]
    return line.split()


def usual_width(rows: list[Row]) -> int:
    widths = Counter(len(row.fields) for row in reversed(rows[-5000:]))
    return max(widths, key=lambda width: (width > 1, widths[width]))


def is_counter(cells: list[str]) -> bool:
    """Whether they count the rows, from 0 or from 1."""
    cells = [cell.removesuffix(":") for cell in cells]
    return any(cells == [*map(str, range(first, first + len(cells)))] for first in (0, 1))
