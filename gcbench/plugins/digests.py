"""The hash of a user's files, for a trial's id."""

import ast
import contextlib
import hashlib
import os
import re
from collections.abc import Container, Mapping, Sequence
from types import ModuleType
from typing import Any

import numpy as np

from gcbench.plugins.reads import Reads
from gcbench.plugins.sources import Source

DIGITS = 20


def digest(*parts: object) -> str:
    hashes = (hashlib.sha256(x if isinstance(x, bytes) else ascii(x).encode()) for x in parts)
    return hashlib.sha256(b"".join(each.digest() for each in hashes)).hexdigest()[:DIGITS]


def digest_of_files(
    entries: Sequence[str],
    sources: Mapping[str, Source],
    reads: Reads,
    modules: Mapping[str, ModuleType],
) -> str:
    """An entry counts by its position, so that a file may be renamed."""
    names = [*entries, *(name for name in sources if name not in entries)]
    trees = [sources[name].tree() for name in names]
    texts: list[Any] = [ast.unparse(tree) for tree in trees]
    reads_itself = any(re.search(r"__doc__|\bget(doc|source)", text) for text in texts)
    for i, source in enumerate(sources[name] for name in names):
        texts[i] = source.text if reads_itself or not source.is_python else texts[i]
    # `reads` sees nothing of what compiled libraries and other programs read, but these show it.
    nodes = (
        x
        for tree in trees
        for f in ast.walk(tree)
        if hasattr(f, "args") and hasattr(f, "body")
        for x in ast.walk(f)
    )
    used = sorted({getattr(node, "id", None) or getattr(node, "attr", "") for node in nodes})
    scopes = (vars(modules[name]) for name in names if name in modules)
    values = [
        _plain(scope[x], modules) for scope in scopes for x in used if x in scope and x[:2] != "__"
    ]
    return digest(names[len(entries) :], *texts, *reads.facts(), values)


def _plain(value: Any, modules: Container[str], depth: int = 6) -> Any:
    """The numbers, texts and arrays in a value, but no path."""
    if isinstance(value, bytes | int | float | str):
        return None if isinstance(value, str) and os.sep in value else value
    if isinstance(value, np.ndarray | np.generic) and not value.dtype.hasobject:
        return digest(value.shape, value.tobytes())
    if depth and isinstance(value, list | tuple | dict | set | frozenset):
        parts = [
            _plain(x, modules, depth - 1)
            for x in (value.items() if isinstance(value, dict) else value)
        ]
        return sorted(parts, key=ascii) if isinstance(value, set | frozenset) else parts
    if depth and getattr(value, "__module__", None) in modules:  # the user's class, or its object
        own = {key: x for key, x in getattr(value, "__dict__", {}).items() if key[:2] != "__"}
        return _plain(own, modules, depth - 1)
    with contextlib.suppress(Exception):  # a table of some library
        return _plain(value.__array__().tolist(), modules, depth - 1) if depth else None
    return None
