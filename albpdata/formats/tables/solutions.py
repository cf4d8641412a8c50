"""A solution as a table of task and station."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from ...model import Instance, Solution
from ...model.parsing import parse_model
from ...problems import problem_of
from ..choice import NO_CHOICE, Choice
from . import assignment, vocabulary
from .assignment import Assignment, number_in
from .headers import is_data
from .names import hint, is_figure, is_label
from .references import References, is_nothing
from .report import Report
from .settings import settings
from .sheet import UNSAVED, UNSAVED_CAUSE, Grid, Row, Sheet, quoted
from .table import Table

_SETTINGS = "fingerprint|lines|line order|choice"


def parse(
    sheets: Sequence[Sheet],
    instance: Instance | None,
    report: Report,
    choice: Choice = NO_CHOICE,
    preferred: Choice = NO_CHOICE,
) -> Solution:
    """With the `instance`, the column of tasks and the ids in a list are found by content."""
    references = References(task.id for task in instance.all_tasks()) if instance else None
    found = assignment.find(sheets, references, choice, preferred)
    table = found.table
    above = table.above() if table.header.cells else table.sheet.rows
    fields = _fields(above)
    if "lines" not in fields and instance and "lines" in problem_of(instance).solution_fields:
        raise table.header.error(
            f"a solution of {instance.problem} needs a row above the header that says 'Lines' "
            "and then has the products in the order of their lines"
        )
    line_column = _line_column(table) if "lines" in fields else None
    used = {row for row, _, _ in settings(above, _SETTINGS)}

    groups: dict[tuple[int, int], list[str]] = defaultdict(list)
    for row, station, tasks in _rows(found, references, used, report):
        line = 0 if line_column is None else _number(row, row.cell(line_column), "line")
        groups[line, station] += tasks
    if not groups:
        raise table.header.error("no row gives a task its station")
    report.warn_of_code_page(table.sheet, [task for tasks in groups.values() for task in tasks])
    _account(found, used, report)
    if line_column is not None:
        fields["workplaces"] = [
            {"line": line, "station": station, "tasks": tasks}
            for (line, station), tasks in groups.items()
        ]
    else:
        numbers = sorted(station for _, station in groups)
        if numbers != list(range(1, len(numbers) + 1)):
            report.warn(
                f"the stations {numbers[0]} to {numbers[-1]} "
                f"count as 1 to {len(numbers)}, in the order of their numbers"
            )
        fields["stations"] = [groups[0, number] for number in numbers]
    return parse_model(Solution, fields)


def _fields(above: Sequence[Row]) -> dict[str, object]:
    fields: dict[str, object] = {}
    for _, _, values in settings(above, "fingerprint"):
        fields["instance"] = values[0]
    for row, _, values in settings(above, "lines|line order"):
        if len(row.filled()) > 1 or ":" in row.filled()[0]:
            fields["lines"] = values
    if choices := _choices(above):
        fields["choices"] = choices
    return fields


def _choices(above: Sequence[Row]) -> dict[str, str]:
    choices: dict[str, str] = {}
    for row, _, values in settings(above, "choice"):
        if len(values) != 2:
            raise row.error("expected a subprocess and its alternative after 'Choice'")
        if choices.setdefault(values[0], values[1]) != values[1]:
            raise row.error(f"a second choice for {values[0]!r}")
    return choices


def _line_column(table: Table) -> int:
    found = table.columns("line")
    if len(found) != 1:
        raise table.error("with a row 'Lines', one column must be called 'Line'")
    return found[0]


def _rows(
    found: Assignment, references: References | None, used: set[Row], report: Report
) -> Iterator[tuple[Row, int, list[str]]]:
    """Each row that belongs to a station, with that station's number and its tasks."""
    rows = [row for row in found.table.body if row not in used]
    if found.station is None:
        yield from ((row, k, found.tasks(row, references)) for k, row in enumerate(rows, 1))
        return
    labels = [row.cell(found.station) for row in rows]
    given = [label for label in labels if number_in(label)]
    # As in a report, or in a CSV file saved from merged cells.
    heads_groups = found.station < found.task and len(set(given)) == len(given)
    last = None
    for row, label in zip(rows, labels, strict=True):
        tasks, first, number = found.tasks(row, references), row.cell(found.task), number_in(label)
        if UNSAVED in (label, first):
            raise row.error(f"a cell is {UNSAVED_CAUSE}")
        if references is None:
            # Without the ids, a task called Total shows by being in this station or the next.
            is_task = number is not None and number <= (last or 0) + 1
        else:
            is_task = any(name in references for name in tasks)
        if (is_figure(first) and not is_task) or (is_figure(label) and number is None):
            report.skip([] if is_label(vocabulary.TOTAL, row.filled()[0]) else [row])
        elif not label and tasks and heads_groups and last and (is_task or references is None):
            report.warn("a task without a station counts for the station above it")
            yield row, last, tasks
        elif label != "0" and is_nothing(label):
            report.skip([row] if tasks else [])
        elif number is None and (not tasks or (references is not None and not is_task)):
            report.skip([row] if is_data(row) or last is not None else [])
        elif not (found.table.header.cells or tasks or hint(label).role in (None, "station")):
            report.skip([row])  # Such as `Cycle time 10` among the lines of stations.
        else:
            last = _number(row, label, "station")
            yield row, last, tasks


def _number(row: Row, cell: str, what: str) -> int:
    if (number := number_in(cell)) is None:
        raise row.error(f"expected the number of a {what}, such as 3 or S3, found {quoted(cell)}")
    return number


def _account(found: Assignment, used: set[Row], report: Report) -> None:
    table = found.table
    outside = [x for x in table.sheet.rows if x.number not in table.numbers and x not in used]
    report.skip(row for row in outside if row.number > min(table.numbers) or is_data(row))
    taken = {found.station, *found.task_columns(), *table.columns("line")}
    filled = {k for row in table.body if row not in used for k, x in enumerate(row.cells) if x}
    if unused := sorted(filled.difference(taken)):
        report.unused.append(table.titles(unused))
    report.guessed = found.guessed
    if found.station is None:
        report.taken.append("each line was taken for a station")
    elif found.guessed or report.unused or table.sheet.sideways:
        report.taken += [
            f"tasks from {table.title(found.task)}",
            f"stations from {table.title(found.station)}",
        ]


def grid(solution: Solution) -> Grid:
    rows: Grid = [["Fingerprint", solution.instance]] if solution.instance else []
    rows += [["Choice", *choice] for choice in (solution.choices or {}).items()]
    if solution.workplaces is None:
        rows.append(["Task", "Station"])
        for number, tasks in enumerate(solution.stations or (), 1):
            rows += [[task, number] for task in tasks or [""]]
    else:
        rows += [["Lines", *(solution.lines or ())], ["Task", "Line", "Station"]]
        for place in solution.workplaces:
            rows += [[task, place.line, place.station] for task in place.tasks or [""]]
    return rows
