"""Draws the runs of solved.sh as instances solved against time, and prints them as a table."""

import csv
import io
from argparse import ArgumentParser
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from matplotlib.figure import Figure

from albpdata.bench.records import Answer
from albpdata.files import write_bytes

from .papers.common import print_table

SETS = ("core", "planted")
SAMPLES = {
    "salbp1": "SALBP-1",
    "salbp2": "SALBP-2",
    "variants1": "Variants, type 1",
    "variants2": "Variants, type 2",
}
SOLVERS = {
    "exact": "exact",
    "cpsat": "CP-SAT",
    "cabs": "CABS",
    "bbr": "BB&R",
    "salome1": "The papers' best",
    "salome2-biflex": "The papers' best",
    "advanced-search": "The papers' best",
}
_NAMES = list(dict.fromkeys(SOLVERS.values()))
_STYLES = ("-", "--", "-.", ":", (0, (5, 1, 1, 1, 1, 1)))
_EARLIEST, _LIMIT = 0.01, 10


class Tally(NamedTuple):
    instances: int
    proofs: list[float]
    """The times of its proofs, sorted."""
    found: int
    """How often its balance is optimal, proved or not."""


def tallies(runs: Path) -> dict[str, Tally]:
    """By solver, from a runs.csv. A run with a fault or an overrun counts as unsolved."""
    answers: dict[str, list[tuple[Answer, int]]] = {}
    with runs.open(encoding="utf-8", newline="") as file:
        for row in csv.DictReader(file):
            answer = Answer.model_validate({key: cell for key, cell in row.items() if cell})
            answers.setdefault(SOLVERS[row["solver"]], []).append((answer, int(row["reference"])))
    return {
        name: Tally(
            len(own),
            sorted(x.seconds for x, _ in own if x.proved and not x.fault),
            sum(x.upper_bound == optimum and not x.overran and not x.fault for x, optimum in own),
        )
        for name, own in answers.items()
    }


def picture(results: dict[tuple[str, str], dict[str, Tally]]) -> bytes:
    figure = Figure(figsize=(10, 5.2), layout="constrained")
    panels = figure.subplots(len(SETS), len(SAMPLES), sharex=True, sharey=True).flat
    lines = {}
    for axes, ((name, sample), solvers) in zip(panels, results.items(), strict=True):
        for solver, (instances, proofs, _) in solvers.items():
            times = [_EARLIEST, *(min(max(x, _EARLIEST), _LIMIT) for x in proofs), _LIMIT]
            shares = [100 * count / instances for count in (*range(len(proofs) + 1), len(proofs))]
            at = _NAMES.index(solver)
            (lines[at],) = axes.step(times, shares, where="post", color=f"C{at}", ls=_STYLES[at])
        axes.set_title(f"{name}: {SAMPLES[sample]} ({instances})", fontsize="medium")
        axes.set(xscale="log", xlim=(_EARLIEST, _LIMIT), ylim=(-3, 103))
        axes.set(xlabel="seconds", ylabel="instances proved, %")
        axes.label_outer()
        axes.grid(alpha=0.3)
    order = sorted(lines)
    labels = [_NAMES[at] for at in order]
    figure.legend([lines[at] for at in order], labels, loc="outside lower center", ncols=len(order))
    data = io.BytesIO()
    figure.savefig(data, format="png", dpi=110)
    return data.getvalue()


def main(words: Sequence[str] | None = None) -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("out", type=Path, help="the folder of solved.sh, which gets solved.png")
    out = parser.parse_args(words).out
    results = {(x, y): tallies(out / f"{x}-{y}" / "runs.csv") for x in SETS for y in SAMPLES}
    write_bytes(out / "solved.png", picture(results))
    rows = []
    for (name, sample), solvers in results.items():
        cells = {solver: f"{len(x.proofs)} ({x.found})" for solver, x in solvers.items()}
        count = str(solvers["exact"].instances)
        rows.append([f"`{name}`", SAMPLES[sample], count, *(cells.get(x, "") for x in _NAMES)])
    print_table(["Set", "Sample", "Instances", *_NAMES], rows, labels=2)


if __name__ == "__main__":
    main()
