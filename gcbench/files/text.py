"""A file's text, however it was encoded."""

import codecs
import re
import unicodedata

from gcbench.base.errors import InputError

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}


def decode(data: bytes, source: str, encoding: str | None = None) -> tuple[str, str]:
    r"""The text, with `\n` for every kind of line end, and its encoding."""
    encoding = encoding or _encoding(data)
    try:
        text = data.decode(encoding)
    except LookupError:
        raise InputError(f"encoding={encoding}: no such encoding.") from None
    except UnicodeError as error:
        line = data.count(b"\n", 0, getattr(error, "start", 0)) + 1
        raise InputError(
            f"{source}, line {line}: this is not {encoding}. Give encoding=NAME."
        ) from None
    if "\r" in text:
        text = re.sub("\r+\n", "\n", text) if "\r\r\n" in text else text.replace("\r\n", "\n")
        text = text.replace("\r", "\n")
    text = unicodedata.normalize("NFC", text.lstrip("\ufeff").rstrip("\x1a"))
    if "\0" in text:
        line = text.count("\n", 0, text.index("\0")) + 1
        raise InputError(
            f"{source}, line {line}: this is binary data in no format that gcbench reads."
        )
    return text, encoding


def _encoding(data: bytes) -> str:
    for mark, name in _MARKS.items():
        if data.startswith(mark):
            return name
    for name, high_bytes in ("utf-16-le", data[1:4096:2]), ("utf-16-be", data[0:4096:2]):
        if 4 * high_bytes.count(0) > len(high_bytes):
            return name
    if data.isascii() or _decodes(data, "utf-8"):
        return "utf-8"
    declared = re.match(rb"""<\?xml[^>]*encoding=["']([\w-]+)""", data)
    if declared and _decodes(data, declared[1].decode()):
        return declared[1].decode()
    return _code_page(data)


def _code_page(data: bytes) -> str:
    """A guess, on which only the spelling of labels depends."""
    from charset_normalizer import from_bytes

    # In Western text, letters outside ASCII stand alone or in twos.
    if not re.search(rb"[\x80-\xff]{3}", data) and _decodes(data, "cp1252"):
        return "cp1252"
    sample = b"\n".join(re.findall(rb"(?m)^.*[\x80-\xff].*", data[:1_000_000]))
    guesses = (
        match.encoding for match in from_bytes(sample) if not match.encoding.startswith("utf")
    )
    return next((name for name in guesses if _decodes(data, name)), "latin-1")


def _decodes(data: bytes, encoding: str) -> bool:
    try:
        data.decode(encoding)
    except (UnicodeError, LookupError):
        return False
    return True
