"""A file's text, however it was packed and encoded."""

import gzip
import zlib
from pathlib import Path

from gcbench.errors import InputError


def read_text(path: Path) -> str:
    """With `\\n` for every kind of line end."""
    try:
        data = path.read_bytes()
        if data.startswith(b"\x1f\x8b"):
            data = gzip.decompress(data)
    except (gzip.BadGzipFile, EOFError, zlib.error):
        raise InputError(f"{path}: the gzip data is damaged or cut short.") from None
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}.") from None
    return data.decode("utf-8-sig", errors="replace").replace("\r\n", "\n").replace("\r", "\n")
