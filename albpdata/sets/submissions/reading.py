"""Reading a submission, and finding the instances that its solutions and certificates are for."""

import re
import reprlib
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from functools import partial
from pathlib import Path, PurePosixPath
from typing import NamedTuple

from ...errors import InputError, suggestion
from ...files import StrPath, read_bytes, reporting
from ...formats import documents
from ...formats.archive import open_archive
from ...formats.reading import READ_AS_TABLES, parse_solution
from ...formats.text import decode, lines
from ...model import Certificate, Instance, Solution
from ..storage.folder import files_in
from ..storage.manifest import BOUNDS_FILE, CROISSANT_FILE, RESULTS_FILE, Entry
from .one_line import OneLine, graph_key

_FORMAT = re.compile(r'"format"\s*:\s*"albp-(\w+)"')
_OTHER_FORMATS = ("instance", "manifest")
_NO_SOLUTIONS = re.compile(r"(readme|licen[cs]e)(\..*)?|.*\.(md|pdf|toml|in2|alb)", re.IGNORECASE)
_STATION_LINE = re.compile(r"^((work)?station|ws|s)[ _]?[0-9]+ ?[:=]", re.I | re.M)
_WITHDRAWN = re.compile(r"(.*/)?instances/[^/]+/withdrawn-[0-9]+\.json")
"""In a set that serves as a submission, these are evidence and no offer."""


class Table(NamedTuple):
    """A solution as a table or as lines of stations, which is read with its instance at hand."""

    name: str
    data: bytes

    def solution(self, instance: Instance) -> Solution:
        return parse_solution(self.data, self.name, instance)


Document = Solution | Certificate | OneLine | Table


class Offer(NamedTuple):
    """One document of a submission, for one instance."""

    origin: str
    """The file within the submission, with the line if it holds several."""
    entry: Entry
    document: Document


class Unusable(NamedTuple):
    """A file or line that cannot be read, or that is for no instance of the set."""

    origin: str
    cause: str
    readable: bool = False
    name: str | None = None
    """The instance that an unreadable file is named after."""


def offers(
    submission: StrPath, entries: Iterable[Entry], *, certificates: bool
) -> Iterator[Offer | Unusable]:
    """Everything in a folder, a zip or one file. Only a submission unusable as a whole raises."""
    index = _Index(entries)
    for name, read in _files(Path(submission)):
        namesake = index.named_by(PurePosixPath(name))
        for origin, document in _documents(name, read, namesake is not None, certificates):
            if isinstance(document, InputError):
                yield Unusable(origin, str(document), name=namesake.name if namesake else None)
            elif found := index.find(document, namesake):
                yield from (Offer(origin, entry, document) for entry in found)
            else:
                yield Unusable(origin, index.why_not(document), readable=True)


def certificates_in(
    submission: StrPath, entries: Iterable[Entry]
) -> Iterator[tuple[str, Entry, Certificate]]:
    """The readable certificates for instances of the set, each with its file and an entry."""
    index = _Index(entries)
    for name, read in _files(Path(submission)):
        with suppress(InputError):
            text = decode(read())
            if (found := _FORMAT.search(text)) and found[1] == "certificate":
                certificate = documents.parse(text, Certificate)
                for entry in index.find(certificate, None)[:1]:
                    yield name, entry, certificate


def _files(path: Path) -> Iterator[tuple[str, Callable[[], bytes]]]:
    with reporting("read it", path):
        is_folder = path.is_dir()
    if is_folder:
        for name in sorted(filter(_may_hold_solutions, files_in(path))):
            yield name, partial(_read_regular, path / name)
    elif path.suffix.lower() == ".zip":
        with open_archive(path) as archive:
            for name in filter(_may_hold_solutions, archive.names()):
                yield name, partial(archive.read, name)
    else:
        data = read_bytes(path)
        yield path.name, lambda: data


def _may_hold_solutions(name: str) -> bool:
    parts = name.split("/")
    if parts[-1] in (BOUNDS_FILE, CROISSANT_FILE, RESULTS_FILE):
        return False
    if _WITHDRAWN.fullmatch(name) or any(part.startswith(".") for part in parts):
        return False
    return not _NO_SOLUTIONS.fullmatch(parts[-1])


def _read_regular(path: Path) -> bytes:
    """A link could quote another file of this machine in the report, and a pipe would block."""
    if path.is_symlink() or not path.is_file():
        raise InputError("not a regular file")
    return read_bytes(path)


def _documents(
    name: str, read: Callable[[], bytes], is_named: bool, certificates: bool
) -> Iterator[tuple[str, Document | InputError]]:
    try:
        if is_named and name.lower().endswith(READ_AS_TABLES):
            yield name, Table(name, read())
            return
        text = decode(data := read())
        if name.lower().endswith(".json") or text.lstrip().startswith("{"):
            kind = found[1] if (found := _FORMAT.search(text)) else None
            if kind == "certificate":
                if certificates:
                    yield name, documents.parse(text, Certificate)
            elif kind not in _OTHER_FORMATS:
                yield name, documents.parse(text, Solution)
            return
    except InputError as error:
        yield name, InputError(error.cause, place=None if error.place == name else error.place)
        return
    parsed: list[tuple[str, Document | InputError]] = []
    for line in lines(text):
        if not line.text.startswith("#"):
            try:
                parsed.append((f"{name}: line {line.number}", OneLine.parse(line)))
            except InputError as error:
                parsed.append((f"{name}: line {line.number}", error))
    has_one_line = any(isinstance(document, OneLine) for _, document in parsed)
    if is_named and (_STATION_LINE.search(text) or (not has_one_line and _names_stations(text))):
        yield name, Table(name, data)
        return
    if not parsed:
        yield name, InputError("the file holds no solution")
    # A file of another kind is one fault, and not one for each of its lines.
    yield from parsed if has_one_line else parsed[:1]


def _names_stations(text: str) -> bool:
    """Whether a text of any ending is a table of stations, or has a label before each list."""
    return re.search(r"\bstations?\b|^\w*[0-9] ?[:=]", text[:2000], re.I | re.M) is not None


class _Index:
    def __init__(self, entries: Iterable[Entry]) -> None:
        self._by_name: dict[str, Entry] = {}
        self._by_fingerprint: dict[str | None, list[Entry]] = defaultdict(list)
        self._by_graph: dict[str, list[Entry]] = defaultdict(list)
        for entry in entries:
            self._by_name[entry.name.casefold()] = entry
            self._by_fingerprint[entry.fingerprint].append(entry)
            if entry.graph is not None:
                self._by_graph[graph_key(entry.graph)].append(entry)

    def named_by(self, path: PurePosixPath) -> Entry | None:
        stem = re.sub(r"([.-](solution|certificate))?\.\w+$", "", path.name.casefold())
        return self._by_name.get(stem) or self._by_name.get(path.parent.name.casefold())

    def find(self, document: Document, namesake: Entry | None) -> list[Entry]:
        """Several where instances are equal, or where a line answers several objectives."""
        if isinstance(document, OneLine):
            if entry := self._by_name.get(document.graph.casefold().removesuffix(".alb")):
                return [entry]
            same_graph = self._by_graph.get(graph_key(document.graph), ())
            return [each for each in same_graph if document.answers(each.objective)]
        if not isinstance(document, Table) and document.instance in self._by_fingerprint:
            return self._by_fingerprint[document.instance]
        return [namesake] if namesake else []

    def why_not(self, document: Document) -> str:
        if not isinstance(document, OneLine):
            return "neither its fingerprint nor its file or folder name is that of an instance"
        key = graph_key(document.graph)
        if key not in self._by_graph:
            hint = suggestion(key, self._by_graph)
            return f"the set has no graph or instance {reprlib.repr(document.graph)}{hint}"
        return (
            f"no instance of {document.graph} is answered by the cycle time "
            f"{document.cycle_time} with {document.stations} stations"
        )
