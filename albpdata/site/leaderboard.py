"""Ranking the contenders of `albp bench` on the sets of a site."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from pydantic import ValidationError

from ..bench.cases import Case
from ..bench.comparing import judged_row, on_clock
from ..bench.measures import Measures, measures
from ..bench.records import Answer, Limits, Line
from ..errors import InputError, warn
from ..files import StrPath, reporting
from ..sets.storage.dataset import Dataset

_JOURNAL = "runs.jsonl"


class Comparison(NamedTuple):
    """The runs of one folder under equal limits. Other folders may be of other machines."""

    name: str
    limits: Limits
    answers: dict[str, dict[str, Answer]]
    """By the instance's fingerprint, and then by the contender's label."""


class Standing(NamedTuple):
    rank: int
    measures: Measures
    is_unvalidated: bool
    """Whether some value was only printed, with no solution."""


class Board(NamedTuple):
    """One comparison on one set."""

    name: str
    limits: Limits
    instances: int
    """Those of the set that any contender was run on."""
    standings: list[Standing]


def read_comparisons(place: StrPath) -> list[Comparison]:
    """From a folder that `albp bench` wrote, or its journal. A repeated run counts as its last."""
    path = Path(place) / _JOURNAL if Path(place).is_dir() else Path(place)
    comparisons: dict[Limits, Comparison] = {}
    labels: dict[str, str] = {}
    for line in _lines(path):
        run = line.run
        if run.contender not in labels:
            labels[run.contender] = _label(run.contender, set(labels.values()))
        new = Comparison(path.resolve().parent.name, run.limits, {})
        answers = comparisons.setdefault(run.limits, new).answers.setdefault(run.fingerprint, {})
        answers[labels[run.contender]] = on_clock(line.answer, "wall", run.limits.time_limit)
    return list(comparisons.values())


def _lines(path: Path) -> Iterator[Line]:
    with reporting("read it", path), path.open("rb") as file:
        for number, text in enumerate(file, 1):
            try:
                yield Line.model_validate_json(text)
            except ValidationError:
                if text.endswith(b"\n") or number == 1:
                    raise InputError(
                        "not a run of albp bench", file=path, place=f"line {number}"
                    ) from None
                warn(f"the last line of {path} was cut short, and is left out")


def _label(definition: str, taken: set[str]) -> str:
    """An outside program goes by its label alone, since its command may hold private paths."""
    label = wanted = definition.partition("=")[0] if "{instance" in definition else definition
    number = 1
    while label in taken:
        number += 1
        label = f"{wanted} ({number})"
    return label


def boards_of(dataset: Dataset, comparisons: Sequence[Comparison]) -> list[Board]:
    """A board for each comparison that has runs on the set's instances."""
    boards = (_board(dataset, comparison) for comparison in comparisons)
    return [board for board in boards if board.standings]


def _board(dataset: Dataset, comparison: Comparison) -> Board:
    rows = [
        judged_row(_case(dataset, entry.name), dict(comparison.answers[entry.fingerprint]))
        for entry in dataset.manifest.instances
        if entry.fingerprint in comparison.answers
    ]
    found = []
    for label in sorted({label for row in rows for label in row.answers}):
        own = [row for row in rows if label in row.answers]
        if (each := measures(own, label)).instances:
            found.append((each, any(row.answers[label].unvalidated for row in own)))
    merits = [_merit(each) for each, _ in found]
    standings = [
        Standing(1 + sum(other < _merit(each) for other in merits), each, is_unvalidated)
        for each, is_unvalidated in found
    ]
    standings.sort(key=lambda standing: standing.rank)
    return Board(comparison.name, comparison.limits, len(rows), standings)


def _merit(each: Measures) -> tuple[bool, int, int, int, float, float]:
    """Less is better. The means come last, since leaving out hard instances lowers them."""
    solved = each.instances - each.unsolved - each.faults
    deviation, seconds = each.mean_deviation or 0, each.shifted_mean_seconds or 0
    return each.faults > 0, -each.proved, -each.found, -solved, deviation, seconds


def _case(dataset: Dataset, name: str) -> Case:
    """Only the set's checked bounds can make a run a fault."""
    row = dataset.bounds[name]
    return Case(name, lambda: dataset.instance(name), row.certified_lower_bound, row.upper_bound)
