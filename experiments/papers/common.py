"""What the scripts share: their flags, the runs, and tables with a paper's figures beside ours."""

from argparse import ArgumentParser
from collections.abc import Iterable, Sequence
from itertools import zip_longest
from pathlib import Path

from albpdata.bench.cases import Case, cases
from albpdata.bench.comparing import Row, compare, complaints
from albpdata.bench.contenders import InstalledSolver
from albpdata.bench.records import Limits
from albpdata.bench.tables import cell
from albpdata.cli.output import complain
from albpdata.workers import Pool

THESIS_GRAPHS = "BOWMAN|MANSOOR|MITCHELL|BUXEY|GUNTHER|KILBRID|HAHN|TONGE"
"""The graphs of the instances with known optima in Capacho (2007), section 5.4."""


class Experiment:
    """A sample of a built-in set, and the command line of a script."""

    def __init__(
        self, words: Sequence[str] | None, name: str, match: str | None = None, every: int = 1
    ) -> None:
        parser = ArgumentParser()
        parser.add_argument("--source", type=Path, help="the folder or zip with the base graphs")
        parser.add_argument("--out", type=Path, default=Path("bench/papers"), help="for the runs")
        parser.add_argument("--every", type=int, default=every, help="another sample")
        given = parser.parse_args(words)
        self.cases: list[Case] = cases([Path(name)], given.source, match, given.every)
        self._out: Path = given.out

    def run(self, solvers: Iterable[str], work_limit: int) -> list[Row]:
        """Each solver on each instance. Runs that were made before are not repeated."""
        contenders = [InstalledSolver(each) for each in solvers]
        limits = Limits(work_limit=work_limit)
        rows = compare(self.cases, contenders, limits, self._out, Pool(), lambda *_: None)
        for kind, message in complaints(rows):
            complain(kind, message)
        return rows


def beside(ours: Iterable[object], papers: str = "", decimals: int = 2) -> list[str]:
    """Our figures, each with the paper's in parentheses. In `papers`, a dash stands for none."""
    return [
        cell(own, decimals) + ("" if theirs in (None, "-") else f" ({theirs})")
        for own, theirs in zip_longest(ours, papers.split())
    ]


def print_table(header: Sequence[str], rows: Iterable[Sequence[str]], labels: int = 1) -> None:
    """As Markdown. The columns after the first `labels` hold numbers."""
    rule = ["---"] * labels + ["---:"] * (len(header) - labels)
    for cells in (header, rule, *rows):
        print(f"| {' | '.join(cells)} |")
