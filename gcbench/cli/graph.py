"""The keys that say how to read a graph file, for the commands that compose no config."""

from collections.abc import Sequence

from gcbench.base.errors import unknown
from gcbench.cli.usage import Parser
from gcbench.files.instances import READING_KEYS, reading_of
from gcbench.files.parsed import Reading


def add_reading(parser: Parser) -> None:
    parser.add_argument("reading", nargs="*", metavar="KEY=VALUE", help=", ".join(READING_KEYS))


def parse_reading(words: Sequence[str]) -> Reading:
    given = dict(word.partition("=")[::2] for word in words)
    for key in given.keys() - READING_KEYS.keys():
        raise unknown(key, "key", key, READING_KEYS)
    flags = {"true": True, "false": False}
    return reading_of({key: flags.get(value.lower(), value) for key, value in given.items()})
