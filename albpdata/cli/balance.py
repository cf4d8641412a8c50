"""A balance on a terminal: the stations with their tasks, loads and idle times."""

from ..evaluation.balance import Balance, Station, Step
from ..model import Instance, Units
from ..model.units import PLAIN
from ..problems import problem_of
from .output import printable

_BAR_WIDTH = 10
_NARROW = 70
"""A terminal with fewer columns gets no bars."""


def show_balance(instance: Instance, balance: Balance, status: str) -> None:
    """Print the stations, the choices and the efficiency, in the instance's units."""
    from rich import box
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    console = Console()
    units = instance.units or PLAIN
    unit = f" ({printable(units.name)})" if units.name else ""
    has_increments = any(step.increment for each in balance.stations for step in each.steps)
    has_changeovers = any(each.changeover for each in balance.stations)
    has_bars = console.width >= _NARROW and console.encoding.startswith("utf")

    table = Table(box=box.SIMPLE_HEAD, pad_edge=False)
    for name in ["line"] * bool(balance.line_of) + ["station"]:
        table.add_column(name, justify="right", no_wrap=True)
    table.add_column(f"tasks (time{' + increment' * has_increments})", overflow="fold")
    for name in ["changeover"] * has_changeovers + [f"load{unit}", f"idle{unit}"]:
        table.add_column(Text(name), justify="right", no_wrap=True)
    if has_bars:
        table.add_column(no_wrap=True)
    for station in balance.stations:
        figures = [station.changeover] * has_changeovers
        figures += [station.load, balance.cycle_time - station.load]
        cells = [
            *_line(station),
            str(station.number),
            ", ".join(_step(step, units) for step in station.steps) or "-",
            *map(units.number, figures),
            *[_bar(station.load, balance.cycle_time)] * has_bars,
        ]
        table.add_row(*map(Text, cells))
    console.print(table)
    for line in [*_choices(balance), _summary(instance, balance, status)]:
        console.print(Text(printable(line)))


def _line(station: Station) -> list[str]:
    if station.line is None:
        return []
    return [f"{station.line}+{station.line + 1}" if station.split else str(station.line)]


def _step(step: Step, units: Units) -> str:
    increment = f"+{units.number(step.increment)}" if step.increment else ""
    return f"{printable(step.task)} ({units.number(step.time)}{increment})"


def _bar(load: int, cycle_time: int) -> str:
    """Full only for a station without idle time."""
    full = _BAR_WIDTH * load // cycle_time if cycle_time else _BAR_WIDTH
    return "\u2588" * full + "\u2591" * (_BAR_WIDTH - full)


def _choices(balance: Balance) -> list[str]:
    solution = balance.solution
    lines = [f"line {k}: product {name}" for k, name in enumerate(solution.lines or (), 1)]
    return lines + [f"choice for {a}: {b}" for a, b in (solution.choices or {}).items()]


def _summary(instance: Instance, balance: Balance, status: str) -> str:
    units, count = instance.units or PLAIN, len(balance.stations)
    return (
        f"{status}: {count} {problem_of(instance).station_word}{'s' * (count != 1)}, "
        f"cycle time {units.show(balance.cycle_time)}, "
        f"idle time {units.show(balance.validation.idle_time or 0)}, "
        f"efficiency {balance.validation.efficiency:.2%}"
    )
