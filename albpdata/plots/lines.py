"""Parallel lines seen from above. A split workplace reaches across two of them."""

from collections import defaultdict

from ..evaluation.balance import Balance, Station
from ..model import Instance
from ..model.units import PLAIN, Units
from . import palette
from .canvas import CHARACTER_WIDTH, Canvas
from .dot import Figure, escaped

_STATIONS_PER_BLOCK = 10
_COLUMN = 92
_BOX = 84
_BAND = 62
_PITCH = 84
"""From one line to the next."""
_TEXT_ROWS = 3


def figure(instance: Instance, balance: Balance, title: str) -> Figure:
    """Long lines continue in further blocks below the first."""
    canvas = Canvas()
    products = balance.solution.lines or ()
    blocks: dict[int, list[Station]] = defaultdict(list)
    for station in balance.stations:
        blocks[(station.number - 1) // _STATIONS_PER_BLOCK].append(station)
    last = max(station.number for station in balance.stations)
    top = 0
    for block, stations in sorted(blocks.items()):
        first = block * _STATIONS_PER_BLOCK + 1
        columns = min(_STATIONS_PER_BLOCK, last - first + 1)
        for column in range(columns):
            label = f"station {first + column}"
            canvas.text(column * _COLUMN, top - 24, _BOX, 16, label, palette.MUTED)
        for line, product in enumerate(products):
            y = top + line * _PITCH
            canvas.text(-100, y, 80, _BAND, rf"line {line + 1}\r{escaped(product, 12)}\r")
            canvas.box(-12, y + _BAND / 2 - 5, columns * _COLUMN + 16, 10, palette.FAINT)
        for station in stations:
            x, y = (station.number - first) * _COLUMN, top + ((station.line or 1) - 1) * _PITCH
            _workplace(canvas, x, y, station, balance, instance.units or PLAIN)
        top += len(products) * _PITCH + 24
    if any(station.split for station in balance.stations):
        canvas.legend(
            0, top - 34, [(palette.ACCENT_FILL, "split workplace: one operator, two lines")]
        )
    return canvas.figure(title)


def _workplace(
    canvas: Canvas, x: float, y: float, station: Station, balance: Balance, units: Units
) -> None:
    load = f"load {units.number(station.load)}"
    line = station.line or 1
    if not station.split:
        label = rf"{_listed([step.task for step in station.steps])}\n{load}"
        canvas.box(
            x, y, _BOX, _BAND, palette.series(line), label, color=palette.MUTED, penwidth=0.7
        )
        return
    for offset in (0, 1):
        tasks = [step.task for step in station.steps if balance.line_of[step.task] == line + offset]
        canvas.box(
            x, y + offset * _PITCH, _BOX, _BAND, palette.series(line + offset), _listed(tasks)
        )
    canvas.box(x, y + _BAND, _BOX, _PITCH - _BAND, palette.ACCENT_FILL, load)
    canvas.box(
        x, y, _BOX, _PITCH + _BAND, "none", style="solid", color=palette.ACCENT, penwidth=1.6
    )


def _listed(tasks: list[str]) -> str:
    """As many ids as the box holds, and the number of the others."""
    room = int(_BOX / CHARACTER_WIDTH) + 1
    rows: list[list[str]] = []
    for task in tasks:
        if rows and len(", ".join([*rows[-1], task])) <= room:
            rows[-1].append(task)
        else:
            rows.append([task])
    if len(rows) > _TEXT_ROWS:
        rows[_TEXT_ROWS - 1 :] = [[f"and {sum(map(len, rows[_TEXT_ROWS - 1 :]))} more"]]
    return r"\n".join(escaped(", ".join(row), room) for row in rows)
