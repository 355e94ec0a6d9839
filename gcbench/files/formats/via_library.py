"""Turns a library's complaint about a file into ours."""

import contextlib
import re
import warnings
from collections.abc import Iterator

from gcbench.base.errors import InputError
from gcbench.files.parsed import Source


@contextlib.contextmanager
def explained(source: Source, name: str) -> Iterator[None]:
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            yield
    except (InputError, KeyboardInterrupt):
        raise
    except BaseException as error:  # none has one error for bad files, and a panic is no Exception
        place = re.search(r"line[ :](\d+)", str(error))
        line = int(place[1]) if place else 1
        raise source.error(
            line, f"this is not valid {name} ({' '.join(str(error).split())[:120]})."
        ) from None
