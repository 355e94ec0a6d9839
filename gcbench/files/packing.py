"""The bytes in a file, however it was compressed or archived."""

import bz2
import gzip
import io
import lzma
import re
import tarfile
import zipfile
import zlib
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from pathlib import Path, PurePosixPath
from typing import IO, Any

from gcbench.base.errors import InputError

MAX_BYTES = 4 * 10**9  # unpacked, over all members
MAX_MEMBERS, MAX_LAYERS = 1000, 3
_CHUNK, _TRUSTED = 1 << 24, 1 << 28  # past the second, the size is found before more is kept

_COMPRESSIONS: dict[bytes, tuple[str, Callable[..., Any]]] = {
    b"\x1f\x8b": ("gzip", gzip.open),
    b"BZh": ("bzip2", bz2.open),
    b"\xfd7zXZ\0": ("xz", lzma.open),
}
_DAMAGE = (OSError, EOFError, ValueError, RuntimeError, zlib.error, lzma.LZMAError)
_NO_GRAPH = re.compile(
    r"(^|/)(\.[^/]|__MACOSX/|readme|licen[cs]e)|\.(md|html?|pdf|png|py)$|/$", re.I
)


@dataclass(frozen=True)
class Member:
    data: bytes
    name: PurePosixPath
    packings: tuple[str, ...] = ()
    kind: str | None = None  # `spreadsheet` or `numpy`, where a zip file is a format of its own

    @property
    def suffix(self) -> str:
        return self.name.suffix.lower()

    @property
    def is_archived(self) -> bool:
        return bool({"zip", "tar"} & {*self.packings})


def is_companion(name: str) -> bool:
    """Whether a file in a folder or an archive is plainly no graph, as a README is."""
    return bool(_NO_GRAPH.search(name))


def unpack(path: Path) -> list[Member]:
    """The file itself, or those in it that may be graphs."""
    try:
        _Allowance(path).spend(path.stat().st_size)
        whole = Member(path.read_bytes(), PurePosixPath(path.name))
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}.") from None
    members = [whole]
    for _ in range(MAX_LAYERS):
        allowance = _Allowance(path)
        members = [inner for each in members for inner in _opened(each, allowance)]
    if not members:
        raise InputError(f"{path}: the archive holds no graph.")
    return members


class _Allowance:
    def __init__(self, path: Path) -> None:
        self.path, self.size, self.members = path, 0, 0

    def spend(self, size: int, members: int = 0) -> None:
        self.size, self.members = self.size + size, self.members + members
        if self.size > MAX_BYTES:
            raise InputError(f"{self.path}: unpacked, it is past the limit of {MAX_BYTES:,} bytes.")
        if self.members > MAX_MEMBERS:
            raise InputError(f"{self.path}: it has more than {MAX_MEMBERS:,} files. Unpack it.")

    def read(self, stream: IO[bytes]) -> bytes:
        start = stream.read(_TRUSTED)
        self.spend(size := len(start))
        while chunk := stream.read(_CHUNK):
            size += len(chunk)
            self.spend(len(chunk))
        if size == len(start):
            return start
        stream.seek(0)
        return stream.read()


def _opened(member: Member, allowance: _Allowance) -> list[Member]:
    """With one layer taken off, if it has one."""
    data, packing = member.data, "zip"
    try:
        if data.startswith(b"PK\x03\x04") and not member.kind:
            return list(_unzipped(member, allowance))
        if data[257:262] == b"ustar":
            packing = "tar"
            return list(_untarred(member, allowance))
        for packing, opener in (x for magic, x in _COMPRESSIONS.items() if data.startswith(magic)):
            is_marked = member.suffix in (".gz", ".bz2", ".xz")
            name = member.name.with_suffix("") if is_marked else member.name
            data = allowance.read(opener(io.BytesIO(data)))
            return [Member(data, name, (*member.packings, packing))]
    except InputError:
        raise
    except (*_DAMAGE, zipfile.BadZipFile, tarfile.TarError):
        raise InputError(f"{allowance.path}: the {packing} data is damaged or cut short.") from None
    allowance.spend(len(data))
    return [replace(member, kind="numpy") if data.startswith(b"\x93NUMPY") else member]


def _unzipped(member: Member, allowance: _Allowance) -> Iterator[Member]:
    archive = zipfile.ZipFile(io.BytesIO(member.data))
    names = archive.namelist()
    is_book = bool({"[Content_Types].xml", "mimetype"} & {*names})
    is_whole = is_book or (bool(names) and all(name.endswith(".npy") for name in names))
    wanted = [each for each in archive.infolist() if is_whole or not is_companion(each.filename)]
    allowance.spend(sum(each.file_size for each in wanted), len(wanted))  # no more can be read
    if is_whole:
        yield replace(member, kind="spreadsheet" if is_book else "numpy")
        return
    for each in wanted:
        yield Member(archive.read(each), PurePosixPath(each.filename), (*member.packings, "zip"))


def _untarred(member: Member, allowance: _Allowance) -> Iterator[Member]:
    with tarfile.open(fileobj=io.BytesIO(member.data), mode="r:") as archive:
        for each in archive:
            allowance.spend(each.size, 1)
            if (
                each.isfile()
                and not is_companion(each.name)
                and (file := archive.extractfile(each))
            ):
                yield Member(file.read(), PurePosixPath(each.name), (*member.packings, "tar"))
