"""Instances and solutions to the bytes of a spreadsheet, if reading them gives the same again."""

from contextlib import suppress

from ...errors import InputError
from ...model import Instance, Solution
from ...model.instance import fingerprint
from ...model.scaling import rescaled
from ...model.units import PLAIN
from ..text import decode
from . import csv_file, instances, solutions, xlsx_file
from .report import Report
from .sheet import Grid, Sheet

_LOST = "a table would not give these ids back as they are; write .json"


def render_instance(instance: Instance, ending: str, has_objective: bool) -> bytes:
    # A dash for no predecessors marks a row as a task, even if its id is `Average`.
    for none in ("", "-"):
        data, sheets = _render(instances.grid(instance, has_objective, none), ending)
        with suppress(InputError):
            again = instances.parse(sheets, instance.name, Report("")).instance
            again = rescaled(again, (instance.units or PLAIN).scale)
            if fingerprint(again, None) == fingerprint(instance, None):
                return data
    raise InputError(_LOST)


def render_solution(solution: Solution, ending: str) -> bytes:
    data, sheets = _render(solutions.grid(solution), ending)
    with suppress(InputError):
        again = solutions.parse(sheets, None, Report(""))
        if again == solution.model_copy(
            update={"value": None, "choices": solution.choices or None}
        ):
            return data
    raise InputError(_LOST)


def _render(grid: Grid, ending: str) -> tuple[bytes, list[Sheet]]:
    if ending == ".xlsx":
        data = xlsx_file.render(grid)
        return data, xlsx_file.parse(data)
    data = csv_file.render(grid)
    return data, csv_file.parse(decode(data))
