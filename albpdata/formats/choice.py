"""What a user may say about a table whose content leaves something open."""

from typing import NamedTuple, TypedDict


class TableKeywords(TypedDict, total=False):
    """The keywords of `read` that concern tables."""

    sheet: str | None
    task_column: str | int | None
    time_column: str | int | None
    predecessor_column: str | int | None
    successor_column: str | int | None


class Choice(NamedTuple):
    """A sheet by its name, and columns by name, letter or number from 1. None: find it."""

    sheet: str | None = None
    task_column: str | int | None = None
    time_column: str | int | None = None
    predecessor_column: str | int | None = None
    successor_column: str | int | None = None
    station_column: str | int | None = None

    def columns(self) -> list[str]:
        return [str(column) for column in self[1:] if column is not None]


NO_CHOICE = Choice()
