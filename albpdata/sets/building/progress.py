"""The finished instances of a build that is under way, from which a killed one resumes."""

import json
from pathlib import Path

from ...files import make_folder, reporting
from ..storage.manifest import Entry, sha256
from ..storage.store import Record


def journal_line(key: str, record: Record | None) -> bytes:
    """A checksum, the key and the record. None stands for a selection that kept no draw."""
    data = None
    if record is not None:
        files = {name: content.decode() for name, content in record.files.items()}
        data = {"entry": record.entry.model_dump(mode="json"), "files": files}
    body = f"{key} {json.dumps(data)}\n".encode()
    return sha256(body).encode() + b" " + body


class Journal:
    """An append-only file. A line that a kill cut short fails its checksum and is done again."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self._offsets: dict[str, int] = {}
        self.skipped: set[str] = set()
        """The keys without a record."""
        make_folder(path.parent)
        with reporting("write it", path):
            self._file = path.open("a+b")
            self._file.seek(0)
            self._end = 0
            for line in self._file:
                if line.endswith(b"\n"):
                    self._index(line)
            self._file.truncate(self._end)

    def __contains__(self, key: str) -> bool:
        return key in self._offsets

    def append(self, line: bytes) -> None:
        with reporting("write it", self._path):
            self._file.write(line)
            self._file.flush()
        self._index(line)

    def record(self, key: str) -> Record:
        with reporting("read it", self._path):
            self._file.seek(self._offsets[key])
            data = json.loads(self._file.readline().split(b" ", 2)[2])
        files = {name: content.encode() for name, content in data["files"].items()}
        return Record(Entry.model_validate(data["entry"]), files)

    def close(self) -> None:
        self._file.close()
        if not self._offsets:
            self._path.unlink(missing_ok=True)

    def _index(self, line: bytes) -> None:
        checksum, _, body = line.partition(b" ")
        if sha256(body).encode() == checksum:
            key, _, data = body.decode().partition(" ")
            self._offsets[key] = self._end
            if data == "null\n":
                self.skipped.add(key)
        self._end += len(line)
