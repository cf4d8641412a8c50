"""The arguments and flags that several commands share."""

import os
from pathlib import Path
from typing import Annotated

import typer

from .completion import set_names

InstanceFile = Annotated[
    Path,
    typer.Argument(metavar="INSTANCE", help="JSON, .alb, .IN2, CSV, .xlsx or a Gökçen folder."),
]
Dataset = Annotated[
    Path,
    typer.Argument(
        metavar="DATASET",
        help="A data set's folder, zip or built-in name.",
        autocompletion=set_names,
    ),
]
Submission = Annotated[
    Path, typer.Argument(metavar="SUBMISSION", help="A folder, zip or file with solutions.")
]
CycleTime = Annotated[
    str | None,
    typer.Option(
        "--cycle-time",
        metavar="C",
        help="Minimise the stations at this cycle time, in a table's own units or as 90s. "
        "With --stations: decide feasibility.",
    ),
]
Stations = Annotated[
    int | None,
    typer.Option(
        "--stations",
        metavar="M",
        help="Minimise the cycle time with at most this many stations.",
    ),
]
StationRange = Annotated[
    tuple[int, int] | None,
    typer.Option(
        "--station-range",
        metavar="A B",
        help="Minimise the idle time with A to B stations (SALBP).",
    ),
]
Json = Annotated[bool, typer.Option("--json", help="Print one JSON object per line.")]
Seed = Annotated[int, typer.Option("--seed", metavar="K", help="For solvers that draw at random.")]
Settings = Annotated[
    list[str] | None,
    typer.Option("--option", metavar="KEY=VALUE", help="One of the solver's own options."),
]
Source = Annotated[
    Path | None,
    typer.Option("--source", metavar="DIR", help="A folder or zip with third parties' base files."),
]
Jobs = Annotated[
    int | None,
    typer.Option("--jobs", metavar="N", help="Processes. Default: one per core, at most 4."),
]
Scheduler = Annotated[
    str | None,
    typer.Option(
        "--scheduler", metavar="ADDRESS", help="Run on this Dask cluster, not in local processes."
    ),
]


def job_count(jobs: int | None) -> int:
    if jobs is not None:
        return jobs
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(cores or 1, 4)


def examples(*commands: str) -> str:
    """The end of a command's help. The backspace keeps the lines from being wrapped."""
    return "\n".join(["\b", "Examples:", *(f"  albp {command}" for command in commands)])
