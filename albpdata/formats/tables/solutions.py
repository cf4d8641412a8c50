"""A solution as a table of task and station."""

import re
from collections import defaultdict
from collections.abc import Sequence

from ...errors import warn
from ...model import Instance, Solution
from ...model.parsing import parse_model
from ...problems import problem_of
from .header import Table, find, tables_in, words
from .references import References, is_nothing
from .sheet import Grid, Row, Sheet

COLUMNS = "Task and Station"

_LABEL = re.compile(r"(?:[^\W\d][^\d]{0,30})?([0-9]{1,9})(?:[.,]0+)?")


def recognises(sheets: Sequence[Sheet]) -> bool:
    tables = tables_in(sheets, "station")
    has_arcs = any(table.columns("predecessors", "successors") for table in tables)
    return not has_arcs and any(table.columns("station") for table in tables)


def parse(sheets: Sequence[Sheet], name: str, instance: Instance | None) -> Solution:
    """With the `instance`, a list of tasks in one cell is told from an id that has spaces."""
    table = find(sheets, "station", COLUMNS)
    station_column = table.column("station")
    if not table.body:
        raise table.header.error("there are no tasks below the header")
    fields: dict[str, object] = {}
    for _, _, values in table.settings("fingerprint"):
        fields["instance"] = values[0]
    for _, _, values in table.settings("lines|line order"):
        fields["lines"] = values
    if choices := _choices(table):
        fields["choices"] = choices
    if "lines" not in fields and instance and "lines" in problem_of(instance).solution_fields:
        raise table.header.error(
            f"a solution of {instance.problem} needs a row above the header that says 'Lines' "
            "and then has the products in the order of their lines"
        )
    line_column = table.column("line") if "lines" in fields else None

    groups: dict[tuple[int, int], list[str]] = defaultdict(list)
    for row, tasks in zip(table.body, _tasks(table, instance), strict=True):
        station = row.cell(station_column)
        if station != "0" and (is_nothing(station) or words(station) in ("total", "sum")):
            continue
        line = 0 if line_column is None else _number(row, row.cell(line_column), "line")
        groups[line, _number(row, station, "station")] += tasks
    table.warn_of_code_page(name, [task for tasks in groups.values() for task in tasks])
    if line_column is not None:
        fields["workplaces"] = [
            {"line": line, "station": station, "tasks": tasks}
            for (line, station), tasks in groups.items()
        ]
    else:
        numbers = sorted(station for _, station in groups)
        if numbers != list(range(1, len(numbers) + 1)):
            warn(
                f"{name}: the stations {numbers[0]} to {numbers[-1]} "
                f"count as 1 to {len(numbers)}, in the order of their numbers"
            )
        fields["stations"] = [groups[0, number] for number in numbers]
    return parse_model(Solution, fields)


def _choices(table: Table) -> dict[str, str]:
    choices: dict[str, str] = {}
    for row, _, values in table.settings("choice"):
        if len(values) != 2:
            raise row.error("expected a subprocess and its alternative after 'Choice'")
        if choices.setdefault(values[0], values[1]) != values[1]:
            raise row.error(f"a second choice for {values[0]!r}")
    return choices


def _tasks(table: Table, instance: Instance | None) -> list[list[str]]:
    """The tasks of each row, from the column that names the most tasks of the instance."""
    width = len(table.header.cells)
    references = References(task.id for task in instance.all_tasks()) if instance else None

    def listed(column: int, row: Row) -> list[str]:
        cells = row.cells[column:] if column == width - 1 else row.cells[column : column + 1]
        if references is not None:
            return [task for cell in cells for task in references.split(cell)]
        if words(table.header.cells[column]).endswith("s"):
            cells = tuple(part.strip() for cell in cells for part in re.split("[,;]", cell))
        return [cell for cell in cells if cell]

    return max(
        ([listed(column, row) for row in table.body] for column in table.task_columns()),
        key=lambda rows: sum(task in (references or ()) for tasks in rows for task in tasks),
    )


def _number(row: Row, cell: str, what: str) -> int:
    if found := _LABEL.fullmatch(cell):
        return int(found[1])
    raise row.error(f"expected the number of a {what}, such as 3 or S3, found {cell[:40]!r}")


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
