"""The flags of every command that reads an instance: its objective, and the parts of a table."""

import inspect
from collections.abc import Callable
from dataclasses import asdict, dataclass
from functools import wraps
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from .options import CycleTime, StationRange, Stations

if TYPE_CHECKING:
    from ..formats.loaded import Loaded
    from ..model import Instance, Solution


def _flag(name: str, metavar: str, text: str) -> Any:
    return typer.Option(name, metavar=metavar, help=text)


SolutionSheet = Annotated[
    str | None, _flag("--solution-sheet", "NAME", "The sheet with the solution.")
]
StationColumn = Annotated[
    str | None, _flag("--station-column", "COLUMN", "The stations, in a solution's table.")
]


@dataclass(frozen=True)
class Reading:
    """How to read instances. Each field is a flag, and a keyword of `albpdata.read`."""

    cycle_time: CycleTime = None
    available_time: Annotated[
        str | None,
        _flag("--available-time", "T", "With --demand: the cycle time is T / D. As in 480 or 8h."),
    ] = None
    demand: Annotated[
        str | None, _flag("--demand", "D", "The units to make in the available time.")
    ] = None
    stations: Stations = None
    station_range: StationRange = None
    sheet: Annotated[
        str | None, _flag("--sheet", "NAME", "The sheet of a workbook. Default: by content.")
    ] = None
    task_column: Annotated[
        str | None,
        _flag("--task-column", "COLUMN", "A table's ids: the column's name, letter or number."),
    ] = None
    time_column: Annotated[str | None, _flag("--time-column", "COLUMN", "Its task times.")] = None
    predecessor_column: Annotated[
        str | None, _flag("--predecessor-column", "COLUMN", "Its predecessors, or 'none'.")
    ] = None
    successor_column: Annotated[
        str | None, _flag("--successor-column", "COLUMN", "Its successors.")
    ] = None

    @property
    def given(self) -> bool:
        return self != Reading()

    @property
    def sets_objective(self) -> bool:
        return self.check()

    def check(self) -> bool:
        """Refuse flags that suit no instance. Returns whether they define an objective."""
        from ..formats.givens import Givens

        return Givens(*(getattr(self, name) for name in Givens._fields)).check()

    @property
    def keywords(self) -> dict[str, Any]:
        return asdict(self)

    def read(self, path: Path) -> "Instance":
        from ..formats.reading import read

        return read(path, **self.keywords)

    def load(self, path: Path) -> "Loaded":
        """Like `read`, but a file without an objective is no error."""
        from ..formats.reading import load

        return load(path, **self.keywords)

    def solution(
        self, path: Path, instance: "Instance", sheet: str | None, station_column: str | None
    ) -> "Solution":
        """The solution that goes with `instance`, from a file that may be the instance's own."""
        from ..formats.choice import Choice
        from ..formats.reading import load_solution

        preferred = Choice(self.sheet, self.task_column)
        return load_solution(
            path, instance, Choice(sheet, station_column=station_column), preferred
        )


def reading_flags(command: Callable[..., None]) -> Callable[..., None]:
    """Give a command the flags of `Reading`. It receives them as its parameter `reading`."""

    @wraps(command)
    def run(*arguments: Any, **given: Any) -> None:
        reading = Reading(**{name: given.pop(name, None) for name in Reading.__annotations__})
        command(*arguments, reading=reading, **given)

    flags = inspect.signature(Reading).parameters.values()
    parameters = [
        each
        for parameter in inspect.signature(command).parameters.values()
        for each in (flags if parameter.name == "reading" else [parameter])
    ]
    parameters = [
        each if each.kind == each.POSITIONAL_ONLY else each.replace(kind=each.KEYWORD_ONLY)
        for each in parameters
    ]
    run.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    run.__annotations__ = {each.name: each.annotation for each in parameters}
    return run
