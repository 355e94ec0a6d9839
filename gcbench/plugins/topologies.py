"""Calls a topology, which is plain Python, and checks its pairs."""

import contextlib
import operator
from collections.abc import Iterable, Iterator
from typing import Any

from gcbench.base.errors import InputError
from gcbench.plugins.blame import fault_at, raised_at
from gcbench.plugins.programs import running
from gcbench.plugins.registry import Choice


def senders(choice: Choice, islands: int, most: int | None = None) -> list[list[int]]:
    """For each island, those that send to it, the nearest before it on the ring first.

    Loops and repeats are dropped. It stops at the first island with more than `most` senders.
    """
    found: list[set[int]] = [set() for _ in range(islands)]
    numbers = {name: int(x) if x == int(x) else x for name, x in choice.params.items()}
    try:
        with running([choice.plugin.program] if choice.plugin else []):
            for pair in _iterated(choice, choice.function(islands, **numbers)):
                sender, receiver = _islands(choice, pair, islands)
                found[receiver] |= {sender} - {receiver}
                if most is not None and len(found[receiver]) > most:
                    break
    except InputError:
        raise
    except Exception as error:
        line = raised_at(choice.function, error)
        raise fault_at(choice, line, f"{type(error).__name__}: {error}") from None
    return [sorted(each, key=lambda j: (i - j) % islands) for i, each in enumerate(found)]


def _iterated(choice: Choice, pairs: object) -> Iterator[Any]:
    if not isinstance(pairs, Iterable):
        raise fault_at(choice, None, f"it must return {choice.kind.returns}")
    return iter(pairs)


def _islands(choice: Choice, pair: Any, islands: int) -> tuple[int, int]:
    with contextlib.suppress(TypeError, ValueError):
        sender, receiver = map(operator.index, pair)
        if 0 <= sender < islands and 0 <= receiver < islands:
            return sender, receiver
    cause = f"it must return {choice.kind.returns}, but for {islands} it gives {pair!r:.60}"
    raise fault_at(choice, None, cause)
