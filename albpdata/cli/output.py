"""What the commands print. Users' text is never taken for markup or terminal control."""

import json
import re
import sys
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from rich.progress import Progress

    from ..model import Instance
    from ..workers import OnProgress

REJECTED = 1
UNUSABLE = 2
INTERRUPTED = 130

_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff]")


def printable(text: object) -> str:
    return _CONTROL.sub(lambda found: ascii(found[0])[1:-1], str(text))


def say(text: str) -> None:
    print(printable(text), flush=True)


def complain(kind: str, message: object) -> None:
    print(f"{kind}: {printable(message)}", file=sys.stderr, flush=True)


def emit(record: Mapping[str, object]) -> None:
    """One line of `--json` output."""
    print(json.dumps(record), flush=True)


def table(header: Sequence[str] | None, rows: Iterable[Sequence[object]]) -> None:
    """A rich table on a terminal; otherwise plain aligned columns that are never wrapped."""
    cells = [["-" if cell is None else printable(cell) for cell in row] for row in rows]
    if not cells:
        return
    if not sys.stdout.isatty():
        cells = [list(header), *cells] if header else cells
        widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
        for row in cells:
            print("  ".join(map(str.ljust, row, widths)).rstrip())
        return

    from rich import box
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    shown = Table(box=box.SIMPLE_HEAD if header else None, show_header=bool(header), pad_edge=False)
    for position, column in enumerate(zip(*cells, strict=True)):
        numeric = header and all(re.fullmatch(r"[-0-9.%]+", cell) for cell in column)
        shown.add_column(
            header[position] if header else "",
            justify="right" if numeric else "left",
            overflow="fold",
        )
    for row in cells:
        shown.add_row(*map(Text, row))
    Console().print(shown)


def progress_bar() -> "Progress":
    """A bar on standard error that shows on a terminal only and leaves nothing behind."""
    from rich.console import Console
    from rich.progress import (
        BarColumn,
        MofNCompleteColumn,
        Progress,
        TextColumn,
        TimeElapsedColumn,
    )

    return Progress(
        TextColumn("{task.description}", markup=False),
        BarColumn(),
        MofNCompleteColumn(),
        TimeElapsedColumn(),
        # Older releases of rich end even a disabled bar with an empty line.
        console=Console(stderr=True, quiet=not sys.stderr.isatty()),
        transient=True,
        redirect_stdout=sys.stdout.isatty(),
        disable=not sys.stderr.isatty(),
    )


@contextmanager
def counting(description: str) -> Iterator["OnProgress"]:
    """A progress bar, as the callback that `build` and `verify` take."""
    with progress_bar() as bar:
        task = bar.add_task(description, total=None)
        yield lambda done, total: bar.update(task, completed=done, total=total)


def report_written(instance: "Instance", out: Path, as_json: bool) -> None:
    tasks = sum(1 for _ in instance.all_tasks())
    if as_json:
        record = {"name": instance.name, "problem": instance.problem, "tasks": tasks}
        emit(record | {"fingerprint": instance.fingerprint, "out": str(out)})
    else:
        say(f"{instance.name}: {instance.problem} with {tasks} tasks, written to {out}")
