"""The finished instances of a build that is under way, from which a killed one resumes."""

import json
from pathlib import Path

from ... import journal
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


class Journal(journal.Journal[str]):
    """A build's journal. A damaged line fails its checksum, and its instance is built again."""

    def __init__(self, path: Path) -> None:
        self.skipped: set[str] = set()
        """The keys without a record."""
        super().__init__(path, self._checked_key)

    def record(self, key: str) -> Record:
        data = json.loads(self[key].split(b" ", 2)[2])
        files = {name: content.encode() for name, content in data["files"].items()}
        return Record(Entry.model_validate(data["entry"]), files)

    def _checked_key(self, line: bytes) -> str | None:
        checksum, _, body = line.partition(b" ")
        if sha256(body).encode() != checksum:
            return None
        key, _, data = body.decode().partition(" ")
        if data == "null\n":
            self.skipped.add(key)
        return key
