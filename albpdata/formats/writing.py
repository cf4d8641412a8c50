"""Models to paths. The ending chooses the format."""

from collections.abc import Iterator
from pathlib import Path

from ..errors import InputError, located, warn
from ..files import StrPath, write_bytes
from ..model import Certificate, Instance, Solution
from ..model.instance import BaseInstance
from . import alb, documents, in2

INSTANCE_FILE = "instance.json"
SOLUTION_FILE = "solution.json"
CERTIFICATE_FILE = "certificate.json"

_TEXT_FORMATS = {".alb": alb.render, ".in2": in2.render}
TABLE_ENDINGS = (".csv", ".xlsx")


def write(document: Instance | Solution | Certificate, path: StrPath) -> None:
    """Write a file atomically, and warn of whatever its format drops.

    Args:
        document: An instance, a solution or a certificate.
        path: Its ending gives the format. .json holds all documents, .csv and .xlsx hold solutions
            and SALBP instances, and .alb and .IN2 hold SALBP instances.

    Raises:
        InputError: The format cannot hold the problem or its ids, or the file cannot be written.
    """
    save(document, Path(path), has_objective=True)


def save(document: Instance | Solution | Certificate, path: Path, has_objective: bool) -> None:
    """Like `write`, also for an instance whose objective is only a stand-in."""
    with located(file=path):
        check_ending(path)
        data = _render(document, path.suffix.lower(), has_objective)
    if path.suffix.lower() != ".json":
        for loss in _losses(document, path.suffix.lower(), has_objective):
            warn(f"{path}: {path.suffix} holds no {loss}")
    write_bytes(path, data)


def _render(document: Instance | Solution | Certificate, ending: str, has_objective: bool) -> bytes:
    if ending == ".json":
        return documents.render(document).encode()
    if isinstance(document, Certificate):
        raise InputError("certificates are written as .json")
    if ending in TABLE_ENDINGS:
        from .tables.writing import render_instance, render_solution

        if isinstance(document, Solution):
            return render_solution(document, ending)
        return render_instance(document, ending, has_objective)
    if isinstance(document, Solution):
        raise InputError("solutions are written as .json, .csv or .xlsx")
    return _TEXT_FORMATS[ending](document).encode()


def _losses(
    document: Instance | Solution | Certificate, ending: str, has_objective: bool
) -> Iterator[str]:
    if isinstance(document, Solution) and document.value is not None:
        yield "claimed value; it is left out"
    if not isinstance(document, BaseInstance):
        return
    if ending == ".in2" and has_objective:
        yield "objective; give it again when reading the file"
    if document.provenance is not None:
        yield "provenance; it is left out"
    if document.units is not None and ending not in TABLE_ENDINGS:
        yield f"units; a time of 1 in it stands for {document.units.show(1)}"


def check_ending(path: Path) -> None:
    if path.suffix.lower() not in (".json", *_TEXT_FORMATS, *TABLE_ENDINGS):
        raise InputError("the ending must be .json, .alb, .IN2, .csv or .xlsx", file=path)


def result_files(
    instance: Instance | None, solution: Solution | None, certificate: Certificate | None
) -> dict[str, bytes]:
    """The files of one solved instance, by name."""
    parts = {INSTANCE_FILE: instance, SOLUTION_FILE: solution, CERTIFICATE_FILE: certificate}
    return {
        name: documents.render(part).encode() for name, part in parts.items() if part is not None
    }
