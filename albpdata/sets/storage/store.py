"""Reading the stored documents of a data set, in either of its two forms."""

import hashlib
import json
import reprlib
from collections.abc import Mapping
from functools import cached_property
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

from ...errors import InputError, located
from ...files import read_bytes, reporting
from ...formats import documents
from ...formats.text import decode
from ...formats.writing import CERTIFICATE_FILE, INSTANCE_FILE, SOLUTION_FILE
from ...model import Certificate, Instance, Solution
from .manifest import MANIFEST_FILE, RESULTS_FILE, Entry, Manifest, sha256

ALTERED = "altered, its hash differs from the manifest's"


def _result_files(entry: Entry) -> dict[str, str]:
    """The documents that the entry's line of results can hold, by their keys."""
    names = (SOLUTION_FILE, CERTIFICATE_FILE, *entry.withdrawn_files)
    return {name.removesuffix(".json"): name for name in names}


class Record(NamedTuple):
    """An entry with its documents by file name. The published form has no instance."""

    entry: Entry
    files: Mapping[str, bytes]

    def instance(self) -> Instance | None:
        if INSTANCE_FILE not in self.files:
            return None
        with located(place=INSTANCE_FILE):
            return documents.parse_instance(decode(self.files[INSTANCE_FILE]))

    def solution(self) -> Solution | None:
        if SOLUTION_FILE not in self.files:
            return None
        with located(place=SOLUTION_FILE):
            return documents.parse(decode(self.files[SOLUTION_FILE]), Solution)

    def certificate(self) -> Certificate | None:
        return self._certificate(CERTIFICATE_FILE) if CERTIFICATE_FILE in self.files else None

    def withdrawn(self) -> list[Certificate]:
        """The certificates of `entry.withdrawn`, in its order."""
        return [self._certificate(name) for name in self.entry.withdrawn_files]

    def _certificate(self, name: str) -> Certificate:
        with located(place=name):
            if name not in self.files:
                raise InputError("missing")
            return documents.parse(decode(self.files[name]), Certificate)

    def results_line(self) -> bytes:
        """The record's line in the results file of the published form."""
        names = _result_files(self.entry)
        parts = {key: json.loads(self.files[x]) for key, x in names.items() if x in self.files}
        return json.dumps({"name": self.entry.name} | parts, separators=(",", ":")).encode() + b"\n"


class Store:
    """The manifest in a folder, and what it lists. Nothing is handed out unless its hash fits."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        with located(file=folder / MANIFEST_FILE):
            self.manifest_bytes = read_bytes(_regular(folder / MANIFEST_FILE))
            self.manifest = documents.parse(decode(self.manifest_bytes), Manifest)

    def read(self, path: str, expected: str) -> bytes:
        data = read_bytes(_regular(self.folder / path))
        if sha256(data) != expected:
            raise InputError(ALTERED, file=self.folder / path)
        return data

    def check(self, path: str, expected: str) -> None:
        """Raise `InputError` unless the file, of whatever size, has this hash."""
        file = _regular(self.folder / path)
        with reporting("read it", file), file.open("rb") as content:
            if hashlib.file_digest(content, "sha256").hexdigest() != expected:
                raise InputError(ALTERED, file=file)

    def record(self, entry: Entry) -> Record:
        if self.manifest.published:
            return Record(entry, self._results(entry))
        return Record(
            entry, {x: self.read(f"{entry.folder}/{x}", known) for x, known in entry.files.items()}
        )

    def check_results(self) -> None:
        """Raise `InputError` unless the results file is unaltered and has a line per instance."""
        if isinstance(self._lines, InputError):
            raise self._lines.with_traceback(None)

    def _results(self, entry: Entry) -> dict[str, bytes]:
        name, path = entry.name, self.folder / RESULTS_FILE
        if isinstance(self._lines, InputError):
            raise self._lines.with_traceback(None)
        number, offset = self._lines[name]
        with reporting("read it", path), path.open("rb") as file:
            file.seek(offset)
            line = file.readline()
        with located(file=path, place=f"line {number}"):
            try:
                data = json.loads(line, object_pairs_hook=without_repeats)
            except InputError:
                raise
            except (ValueError, RecursionError):
                data = None
            if not isinstance(data, dict) or data.pop("name", None) != name:
                raise InputError(f"expected the results of {name}")
            files = _result_files(entry)
            if unknown := data.keys() - files.keys():
                raise InputError(f"{reprlib.repr(min(unknown))} is no result of {name}")
        return {files[key]: json.dumps(document).encode() for key, document in data.items()}

    @cached_property
    def _lines(self) -> dict[str, tuple[int, int]] | InputError:
        """The number and offset of each entry's line, which come in the manifest's order."""
        path = self.folder / RESULTS_FILE
        try:
            self.check(RESULTS_FILE, self.manifest.files[RESULTS_FILE])
        except InputError as error:
            return error
        entries = self.manifest.instances
        offsets = [0]
        with reporting("read it", path), path.open("rb") as file:
            for line in islice(file, len(entries) + 1):
                offsets.append(offsets[-1] + len(line))
        if (count := len(offsets) - 1) != len(entries):
            amount = "more" if count > len(entries) else "fewer"
            return InputError(f"has {amount} lines than the manifest has instances", file=path)
        return {entry.name: (at + 1, offsets[at]) for at, entry in enumerate(entries)}


def without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """Of a repeated key, other readers may take another value than the one that was judged."""
    if len(fields := dict(pairs)) < len(pairs):
        raise InputError("a key is repeated in one object")
    return fields


def _regular(path: Path) -> Path:
    if path.is_symlink() or not path.is_file():
        cause = "not a regular file" if path.is_symlink() or path.exists() else "missing"
        raise InputError(cause, file=path)
    return path
