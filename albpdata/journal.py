"""An append-only file of finished work, from which an interrupted command resumes."""

from collections.abc import Callable, Hashable
from pathlib import Path
from typing import Generic, TypeVar

from .errors import located
from .files import make_folder, reporting

_Key = TypeVar("_Key", bound=Hashable)


class Journal(Generic[_Key]):
    """One line per piece of work, written at once. The last line with a key counts.

    `key_of` gives a line's key, or None for a line that a kill cut short, whose work is done
    again. It raises `InputError` for a foreign line, and the file is then left as it is.
    """

    def __init__(self, path: Path, key_of: Callable[[bytes], _Key | None]) -> None:
        self._path = path
        self._key_of = key_of
        self._offsets: dict[_Key, int] = {}
        make_folder(path.parent)
        with reporting("write it", path), path.open("a+b") as file:
            offset = file.seek(0)
            for number, line in enumerate(file, 1):
                with located(file=path, place=f"line {number}"):
                    whole = self._index(line, offset)
                if not line.endswith(b"\n"):
                    if whole:
                        file.write(b"\n")
                    else:
                        file.truncate(offset)
                offset += len(line)

    def __contains__(self, key: _Key) -> bool:
        return key in self._offsets

    def __getitem__(self, key: _Key) -> bytes:
        with reporting("read it", self._path), self._path.open("rb") as file:
            file.seek(self._offsets[key])
            return file.readline()

    def append(self, line: bytes) -> None:
        """Add a line, which includes its line end."""
        with reporting("write it", self._path), self._path.open("ab") as file:
            offset = file.tell()
            file.write(line)
        self._index(line, offset)

    def close(self) -> None:
        """Remove the file if it holds no work."""
        if not self._offsets:
            self._path.unlink(missing_ok=True)

    def _index(self, line: bytes, offset: int) -> bool:
        if (key := self._key_of(line)) is not None:
            self._offsets[key] = offset
        return key is not None
