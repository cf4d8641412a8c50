"""Zip files: reading other people's without harm, and writing reproducible ones."""

import re
import shutil
import stat
import tempfile
import weakref
import zipfile
import zlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path, PurePosixPath

from ..errors import InputError
from ..files import make_folder, reporting, staged
from ..limits import MAX_FILE_BYTES, MAX_MEMBERS, MAX_UNPACKED_BYTES

_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError)


class Archive:
    """An open zip whose paths all stay inside it and whose content is within the limits."""

    def __init__(self, path: Path, file: zipfile.ZipFile) -> None:
        self._path = path
        self._file = file
        members = file.infolist()
        if len(members) > MAX_MEMBERS:
            raise InputError(f"holds more than the limit of {MAX_MEMBERS:,} files", file=path)
        if sum(member.file_size for member in members) > MAX_UNPACKED_BYTES:
            limit = MAX_UNPACKED_BYTES >> 20
            raise InputError(f"unpacks to more than the limit of {limit} MB", file=path)
        self._members: dict[str, zipfile.ZipInfo] = {}
        self.passed_over: list[str] = []
        """The members with content that `names` leaves out, other than macOS's file attributes."""
        for member in members:
            name = PurePosixPath(member.filename.replace("\\", "/"))
            if name.is_absolute() or any(re.match(r"\.\. *$|[A-Za-z]:", x) for x in name.parts):
                raise self._error(member.filename, "this path leads out of the zip")
            if stat.S_ISLNK(member.external_attr >> 16):
                raise self._error(member.filename, "a link, which may lead out of the zip")
            if member.filename.endswith(("/", "\\")) or "__MACOSX" in name.parts:
                if member.file_size and not name.name.startswith("._"):
                    self.passed_over.append(member.filename)
                continue
            if self._members.setdefault(str(name), member) is not member:
                raise self._error(member.filename, "the zip holds this path twice")

    def names(self) -> list[str]:
        return sorted(self._members)

    def read(self, name: str) -> bytes:
        member = self._members[name]
        if member.file_size > MAX_FILE_BYTES:
            raise self._error(name, f"larger than the limit of {MAX_FILE_BYTES >> 20} MB")
        if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            # zipfile expands the other methods in one piece, whatever size the header declares.
            raise self._error(name, "compressed with another method than Deflate; zip it again")
        try:
            with self._file.open(member) as content:
                return content.read(member.file_size + 1)
        except (*_DAMAGE, OSError) as error:
            raise self._error(name, f"cannot unpack it: {error}") from None

    def _error(self, name: str, cause: str) -> InputError:
        return InputError(cause, file=self._path, place=name)


@contextmanager
def open_archive(path: Path) -> Iterator[Archive]:
    with reporting("read it", path):
        try:
            file = zipfile.ZipFile(path)
        except _DAMAGE as error:
            raise InputError(f"neither a folder nor a sound zip: {error}", file=path) from None
    with file:
        yield Archive(path, file)


def unpack(path: Path, owner: object) -> Path:
    """A temporary folder with the zip's files. It is removed when `owner` is gone."""
    folder = Path(tempfile.mkdtemp(prefix="albp-"))
    weakref.finalize(owner, shutil.rmtree, folder, ignore_errors=True)
    with open_archive(path) as archive:
        for name in archive.names():
            with reporting(f"unpack {name}", path):
                (folder / name).parent.mkdir(parents=True, exist_ok=True)
                (folder / name).write_bytes(archive.read(name))
    return folder


def write_archive(path: Path, files: Iterable[tuple[str, bytes]]) -> None:
    """Write a zip atomically, with nothing of the clock, the user or the system in it."""
    make_folder(path.parent)
    with (
        reporting("write it", path),
        staged(path) as temporary,
        zipfile.ZipFile(temporary, "w") as archive,
    ):
        for name, data in files:
            member = zipfile.ZipInfo(name, date_time=(1980, 1, 1, 0, 0, 0))
            member.create_system = 3
            member.external_attr = (stat.S_IFREG | 0o644) << 16
            archive.writestr(member, data, zipfile.ZIP_DEFLATED, compresslevel=9)
