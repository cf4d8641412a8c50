"""Paths to models. A file's format is told by its content, not by its ending."""

import os
import re
from pathlib import Path
from typing import TYPE_CHECKING, Unpack

from ..errors import InputError, located
from ..files import StrPath, read_bytes
from ..model import Certificate, Instance, Solution
from ..model.instance import BaseInstance
from ..model.units import PLAIN, Amount
from . import alb, documents, gokcen, in2
from .choice import NO_CHOICE, Choice, TableKeywords
from .givens import Givens
from .loaded import FORMATS, Loaded
from .text import decode, guess_code_page

if TYPE_CHECKING:
    from .tables.sheet import Sheet

READ_AS_TABLES = (".csv", ".tsv", ".xlsx")
_ARCHIVES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


class ReadKeywords(TableKeywords, total=False):
    """All keywords of `read`."""

    cycle_time: Amount | None
    stations: int | None
    station_range: tuple[int, int] | None
    available_time: Amount | None
    demand: Amount | None


def read(
    path: StrPath,
    *,
    cycle_time: Amount | None = None,
    stations: int | None = None,
    station_range: tuple[int, int] | None = None,
    available_time: Amount | None = None,
    demand: Amount | None = None,
    sheet: str | None = None,
    task_column: str | int | None = None,
    time_column: str | int | None = None,
    predecessor_column: str | int | None = None,
    successor_column: str | int | None = None,
) -> Instance:
    """Read an instance. Its format, and the columns of a table, are told by the content.

    Args:
        path: JSON, .alb, .IN2, a table as text or .xlsx, or a Gökçen folder.
        cycle_time: Sets or overrides the objective to type 1. It is in the units of a table,
            unless it names its own, as "90 s" does. It may be a quotient such as "480/300".
        stations: The same for type 2, or together with a cycle time for type F.
        station_range: The same for type E: the fewest and the most stations.
        available_time: With `demand`, in place of `cycle_time`, which is then their quotient.
        demand: The units to make in the available time.
        sheet: The sheet of a workbook that has the tasks.
        task_column: A table's column of ids, by its name, its letter or its number from 1.
        time_column: Its column of task times.
        predecessor_column: Its column of predecessors, or "none" for tasks in any order.
        successor_column: Its column of successors.

    Returns:
        The instance.

    Raises:
        InputError: The file is unusable, or there is no objective at all.

    Warns:
        InputWarning: Cells were not used, or a column was chosen by its content alone.
    """
    givens = Givens(cycle_time, stations, station_range, available_time, demand)
    choice = Choice(sheet, task_column, time_column, predecessor_column, successor_column)
    instance, has_objective = load_with(Path(path), givens, choice)
    if not has_objective:
        raise no_objective(path)
    return instance


def no_objective(path: StrPath) -> InputError:
    return InputError(
        "the file has no objective; give --cycle-time C, --stations M or --station-range A B",
        file=path,
    )


def load(source: Instance | StrPath, **keywords: Unpack[ReadKeywords]) -> Loaded:
    """Like `read`, but a file without an objective is no error, and an instance is taken too."""
    if unknown := keywords.keys() - {*Givens._fields, *TableKeywords.__annotations__}:
        raise TypeError(f"unexpected keyword argument {min(unknown)!r}")
    givens = Givens._make(keywords.get(name) for name in Givens._fields)
    if isinstance(source, BaseInstance):
        givens.check()
        return Loaded(givens.applied_to(source))
    return load_with(Path(source), givens, Choice._make(map(keywords.get, Choice._fields)))


def load_with(path: Path, givens: Givens, choice: Choice, shown: Path | None = None) -> Loaded:
    """`shown` is the path as the user knows it, for errors and warnings."""
    shown = shown or path
    given = givens.check()
    with located(file=shown):
        if os.path.isdir(path):  # noqa: PTH112  Path.is_dir raises where this says no.
            loaded = gokcen.read(path, _printable(path.resolve().name), shown)
        else:
            loaded = parse_instance(read_bytes(path), shown, choice, needs_objective=not given)
        instance = givens.applied_to(loaded.instance)
    if instance.units == PLAIN:
        instance = instance.model_copy(update={"units": None})
    return Loaded(instance, given or loaded.has_objective)


def parse_instance(
    data: bytes, path: Path, choice: Choice = NO_CHOICE, needs_objective: bool = True
) -> Loaded:
    """The instance in the bytes of a file."""
    name = _printable(path.stem)
    text = _text(data)
    if text is not None and _is_json(text):
        return Loaded(documents.parse_instance(text))
    if text is not None and alb.recognises(text):
        return alb.parse(text, name, path)
    failure = None
    if text is not None:
        try:
            return in2.parse(text, name)
        except InputError as error:
            failure = error

    from .tables import instances
    from .tables.report import Report

    is_table = text is None or path.suffix.lower() in READ_AS_TABLES or bool(choice.columns())
    report = Report(os.fspath(path))
    try:
        sheets = _sheets(data, text, choice, is_table)
        loaded = instances.parse(sheets, name, report, choice, needs_objective)
    except instances.NoTableError as error:
        if text is None or failure is None:
            raise
        raise _unknown_format(text, path, failure, error, is_table) from None
    report.emit()
    return loaded


def _sheets(data: bytes, text: str | None, choice: Choice, is_table: bool) -> "list[Sheet]":
    from .tables import csv_file, xlsx_file

    if text is None:
        return xlsx_file.parse(data, choice.sheet)
    return csv_file.parse(text, needs_header=not is_table and in2.resembles(text))


def _unknown_format(
    text: str, path: Path, as_in2: InputError, as_table: InputError, is_table: bool
) -> InputError:
    """The error for a text that is in none of the formats, or is a faulty .IN2 file."""
    if path.suffix.lower() == ".in2" or in2.resembles(text, lines_alike=2):
        return as_in2
    if is_table and as_table.place:
        return as_table
    remark = f". Read as a table, {as_table}" if as_table.place else ""
    if in2.resembles(text):
        remark = f". If its first number counts the tasks, {as_in2}"
    return InputError(f"no instance found; {FORMATS}{remark}")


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


def read_solution(
    path: StrPath,
    instance: Instance | None = None,
    *,
    sheet: str | None = None,
    task_column: str | int | None = None,
    station_column: str | int | None = None,
) -> Solution:
    """Read a solution.

    Args:
        path: JSON, a table as text or .xlsx, or a text with one line for each station.
        instance: Helps with a table: its ids tell which column names the tasks, and how a cell that
            lists several is to be split.
        sheet: The sheet of a workbook that has the solution.
        task_column: A table's column of tasks, by its name, its letter or its number from 1.
        station_column: Its column of stations.

    Returns:
        The solution, not yet validated.

    Raises:
        InputError: The file is unusable.
    """
    return load_solution(path, instance, Choice(sheet, task_column, station_column=station_column))


def load_solution(
    path: StrPath, instance: Instance | None, choice: Choice, preferred: Choice = NO_CHOICE
) -> Solution:
    """`preferred` is what the user chose for the instance. It counts where it fits."""
    with located(file=path):
        return parse_solution(read_bytes(Path(path)), os.fspath(path), instance, choice, preferred)


def parse_solution(
    data: bytes,
    name: str,
    instance: Instance | None = None,
    choice: Choice = NO_CHOICE,
    preferred: Choice = NO_CHOICE,
) -> Solution:
    """The solution in the bytes of the file `name`."""
    text = _text(data)
    if text is not None and _is_json(text):
        return documents.parse(text, Solution)

    from .tables import solutions
    from .tables.report import Report

    report = Report(name)
    sheets = _solution_sheets(data, text, choice)
    solution = solutions.parse(sheets, instance, report, choice, preferred)
    report.emit()
    return solution


def _solution_sheets(data: bytes, text: str | None, choice: Choice) -> "list[Sheet]":
    from .tables import station_lines

    lines = None if text is None else station_lines.sheet_of(*guess_code_page(text))
    return [lines] if lines else _sheets(data, text, choice, is_table=True)


def holds_solution(path: Path, choice: Choice = NO_CHOICE) -> bool:
    """Whether a file is meant as a solution: by its JSON header, or as stations without arcs."""
    if not path.is_file():
        return False
    with located(file=path):
        data = read_bytes(path)
        text = _text(data)
        if text is not None and _is_json(text):
            return re.search(r'"format"\s*:\s*"albp-solution"', text) is not None
        if text is not None and (alb.recognises(text) or in2.resembles(text, lines_alike=2)):
            return False

        from .tables import assignment, instances, search
        from .tables.report import Report

        try:
            sheets = _solution_sheets(data, text, choice)
        except InputError:
            return False
        wanted = search.named_sheet(sheets, choice.sheet)
        sheets = [sheet for sheet in sheets if wanted in (None, sheet.name)]
        if not assignment.is_named(sheets):
            return False
        try:
            instances.parse(sheets, "", Report(""), choice)
        except InputError:
            return True
        return False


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


def as_instance(source: Instance | StrPath, **keywords: Unpack[ReadKeywords]) -> Instance:
    """Like `read`, but an instance is taken too."""
    if isinstance(source, BaseInstance):
        return load(source, **keywords).instance if keywords else source
    return read(source, **keywords)
