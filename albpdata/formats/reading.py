"""Paths to models. A file's format is told by its content, not by its ending."""

import os
import re
from pathlib import Path

from ..errors import InputError, located
from ..files import StrPath, read_bytes
from ..model import Certificate, Instance, Solution
from ..model.instance import BaseInstance
from ..model.scaling import check_givens, with_givens
from ..model.units import PLAIN, Amount
from . import alb, documents, gokcen, in2
from .loaded import Loaded
from .text import decode

READ_AS_TABLES = (".csv", ".tsv", ".xlsx")
_ARCHIVES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


def read(
    path: StrPath,
    *,
    cycle_time: Amount | None = None,
    stations: int | None = None,
    station_range: tuple[int, int] | None = None,
) -> Instance:
    """Read an instance. Its format is told by the content.

    Args:
        path: JSON, .alb, .IN2, CSV, .xlsx or a Gökçen folder.
        cycle_time: Sets or overrides the objective to type 1. It is in the units of a table.
        stations: The same for type 2, or together with `cycle_time` for type F.
        station_range: The same for type E: the fewest and the most stations.

    Returns:
        The instance.

    Raises:
        InputError: The file is unusable, or there is no objective at all.
    """
    instance, has_objective = load(path, cycle_time, stations, station_range)
    if not has_objective:
        raise no_objective(path)
    return instance


def no_objective(path: StrPath) -> InputError:
    return InputError(
        "the file has no objective; give --cycle-time C, --stations M or --station-range A B",
        file=path,
    )


def load(
    path: StrPath,
    cycle_time: Amount | None = None,
    stations: int | None = None,
    station_range: tuple[int, int] | None = None,
) -> Loaded:
    """Like `read`, but a file without an objective is no error."""
    given = check_givens(cycle_time, stations, station_range)
    path = Path(path)
    with located(file=path):
        if os.path.isdir(path):  # noqa: PTH112  Path.is_dir raises where this says no.
            loaded = gokcen.read(path, _printable(path.resolve().name))
        else:
            loaded = parse_instance(read_bytes(path), path)
        instance = with_givens(loaded.instance, cycle_time, stations, station_range)
    if instance.units == PLAIN:
        instance = instance.model_copy(update={"units": None})
    return Loaded(instance, given or loaded.has_objective)


def parse_instance(data: bytes, path: Path) -> Loaded:
    """The instance in the bytes of a file."""
    name = _printable(path.stem)
    text = _text(data)
    if text is not None and _is_json(text):
        return Loaded(documents.parse_instance(text))
    if text is not None and alb.recognises(text):
        return alb.parse(text, name)
    failure = None
    if text is not None:
        try:
            return in2.parse(text, name)
        except InputError as error:
            failure = error

    from .tables import csv_file, instances, xlsx_file

    if text is None:
        return instances.parse(xlsx_file.parse(data), name)
    sheets = csv_file.parse(text)
    if not sheets and failure and path.suffix.lower() not in READ_AS_TABLES:
        raise failure
    return instances.parse(sheets, name)


def _text(data: bytes) -> str | None:
    """The text of a file, or None for a workbook."""
    if data.startswith(_ARCHIVES):
        return None
    text = decode(data)
    if not text or text.isspace():
        raise InputError("the file is empty")
    return text


def _is_json(text: str) -> bool:
    return re.match(r"\s*\{", text) is not None or re.search(r'"format"\s*:', text) is not None


def _printable(name: str) -> str:
    return name.encode(errors="replace").decode() or "instance"


def read_solution(path: StrPath, instance: Instance | None = None) -> Solution:
    """Read a solution.

    Args:
        path: JSON, CSV or .xlsx.
        instance: Helps with a table: its ids tell which column names the tasks, and how a cell that
            lists several is to be split.

    Returns:
        The solution, not yet validated.

    Raises:
        InputError: The file is unusable.
    """
    with located(file=path):
        return parse_solution(read_bytes(Path(path)), os.fspath(path), instance)


def parse_solution(data: bytes, name: str, instance: Instance | None = None) -> Solution:
    """The solution in the bytes of the file `name`."""
    text = _text(data)
    if text is not None and _is_json(text):
        return documents.parse(text, Solution)

    from .tables import csv_file, solutions, xlsx_file

    if text is None:
        return solutions.parse(xlsx_file.parse(data), name, instance)
    if sheets := csv_file.parse(text):
        return solutions.parse(sheets, name, instance)
    raise InputError(f"neither a JSON object nor a table with the columns {solutions.COLUMNS}")


def holds_solution(path: Path) -> bool:
    """Whether a file is meant as a solution: by its JSON header, or as stations without arcs."""
    if not path.is_file():
        return False
    with located(file=path):
        data = read_bytes(path)
        text = _text(data)
        if text is not None and _is_json(text):
            return re.search(r'"format"\s*:\s*"albp-solution"', text) is not None

        from .tables import csv_file, solutions, xlsx_file

        sheets = xlsx_file.parse(data) if text is None else csv_file.parse(text)
        return solutions.recognises(sheets)


def read_certificate(path: StrPath) -> Certificate:
    """Read a certificate.

    Args:
        path: A JSON file.

    Returns:
        The certificate, not yet checked.

    Raises:
        InputError: The file is unusable.
    """
    with located(file=path):
        return documents.parse(decode(read_bytes(Path(path))), Certificate)


def as_instance(source: Instance | StrPath) -> Instance:
    return source if isinstance(source, BaseInstance) else read(source)
