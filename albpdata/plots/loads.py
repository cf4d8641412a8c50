"""A bar for each station: its tasks in their order, against the cycle time."""

from collections.abc import Callable, Iterator

from ..evaluation.balance import Balance, Station
from ..model import Instance
from ..model.units import PLAIN
from . import palette
from .canvas import CHARACTER_WIDTH, Canvas
from .dot import Figure, escaped

_WIDTH = 640
_ROW = 23
_BAR = 19
_MARGIN = 110


def figure(instance: Instance, balance: Balance, title: str) -> Figure:
    units = instance.units or PLAIN
    canvas = Canvas()
    scale = _WIDTH / max(balance.cycle_time, 1)
    height = len(balance.stations) * _ROW
    canvas.text(0, -22, 40, 16, r"0\l", palette.MUTED)
    cycle_time = f"cycle time {escaped(units.show(balance.cycle_time))}"
    canvas.text(_WIDTH - 250, -22, 250, 16, rf"{cycle_time}\r")
    canvas.text(_WIDTH + 8, -22, 50, 16, r"load\l", palette.MUTED)
    for row, station in enumerate(balance.stations):
        y = row * _ROW
        margin = _MARGIN if station.line else 70
        canvas.text(-margin - 6, y, margin, _BAR, rf"{_name(station)}\r")
        canvas.box(0, y, _WIDTH, _BAR, palette.PAPER)
        x = 0.0
        for time, fill, label in _segments(station, balance, units.number):
            if width := time * scale:
                room = int(width / CHARACTER_WIDTH)
                shown = escaped(label, room) if room >= min(len(label), 8) else ""
                canvas.box(x, y, width, _BAR, fill, shown, color=palette.WHITE)
                x += width
        canvas.text(_WIDTH + 8, y, 50, _BAR, rf"{units.number(station.load)}\l")
    canvas.box(_WIDTH, -4, 1, height + 4, palette.INK)

    legend = [(palette.PAPER, "idle")]
    if any(step.increment for station in balance.stations for step in station.steps):
        legend.append((palette.ACCENT_FILL, "increment"))
    if any(station.changeover for station in balance.stations):
        legend.append((palette.ACCENT_FILL, "changeover"))
    canvas.legend(0, height + 6, legend)
    return canvas.figure(title)


def _name(station: Station) -> str:
    if station.line is None:
        return f"station {station.number}"
    lines = f"lines {station.line}+{station.line + 1}" if station.split else f"line {station.line}"
    return f"{lines}, station {station.number}"


def _segments(
    station: Station, balance: Balance, number: Callable[[int], str]
) -> Iterator[tuple[int, str, str]]:
    """Time, fill and label of each part of a bar. In MPALBP the fill tells the task's line."""
    for step in station.steps:
        yield step.time, palette.series(balance.line_of.get(step.task, station.number)), step.task
        yield step.increment, palette.ACCENT_FILL, f"+{number(step.increment)}"
    yield station.changeover, palette.ACCENT_FILL, f"+{number(station.changeover)}"
