"""Running every contender on every instance, and holding the answers against each other."""

import math
from collections.abc import Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from ..errors import InputError, warn
from ..journal import Journal
from ..model import Instance
from ..workers import Lost, OnProgress, Pool
from .cases import Case
from .commands import OutsideCommand
from .contenders import InstalledSolver
from .records import Answer, Limits, Line, Run, run_of

Contender = InstalledSolver | OutsideCommand
"""Its `label` names it in the tables, and its `definition` in the journal."""

CLOCKS = ("wall", "cpu", "own")


@dataclass(frozen=True)
class Row:
    """One instance with every contender's answer, by label."""

    name: str
    reference: int | None
    """The optimum, or else the best lower bound that nothing contradicts."""
    answers: dict[str, Answer]


class _Task(NamedTuple):
    contender: Contender
    instance: Instance
    run: Run


def compare(
    cases: Sequence[Case],
    contenders: Sequence[Contender],
    limits: Limits,
    out: Path,
    pool: Pool,
    on_progress: OnProgress,
    clock: str = "wall",
) -> list[Row]:
    """Make the runs that the journal in `out` lacks or holds as failed."""
    if clock not in CLOCKS:
        raise InputError(f"expected one of {', '.join(CLOCKS)}, not {clock!r}", place="--clock")
    labels = [contender.label for contender in contenders]
    if repeated := [label for label in labels if labels.count(label) > 1]:
        raise InputError(f"two contenders have the label {repeated[0]!r}")
    journal = Journal(out / "runs.jsonl", run_of)
    runs: list[list[Run]] = []
    started: set[Run] = set()
    done, total = 0, len(cases) * len(contenders)

    def recorded(run: Run) -> Answer:
        return on_clock(Line.model_validate_json(journal[run]).answer, clock, limits.time_limit)

    def count() -> None:
        nonlocal done
        done += 1
        on_progress(done, total)

    def tasks() -> Iterator[_Task]:
        for case in cases:
            instance = case.instance()
            runs.append([])
            for contender in contenders:
                run = Run(
                    contender=contender.definition, fingerprint=instance.fingerprint, limits=limits
                )
                runs[-1].append(run)
                if run in started or (run in journal and not recorded(run).fault):
                    count()
                else:
                    started.add(run)
                    yield _Task(contender, instance, run)

    with closing(pool.as_finished(_perform, tasks())) as outcomes:
        for task, answer in outcomes:
            if isinstance(answer, Lost):
                answer = Answer(fault=f"the worker was lost: {answer.reason}")
            line = Line(name=task.instance.name, run=task.run, answer=answer)
            journal.append(f"{line.model_dump_json(exclude_none=True)}\n".encode())
            count()
    return [
        judged_row(case, {label: recorded(run) for label, run in zip(labels, own, strict=True)})
        for case, own in zip(cases, runs, strict=True)
    ]


def _perform(task: _Task) -> Answer:
    return task.contender.answer(task.instance, task.run.limits)


def on_clock(answer: Answer, clock: str, time_limit: float | None) -> Answer:
    """With the clock's time as its seconds. CPU time never decides on an overrun."""
    reported = answer.reported_seconds if clock == "own" else None
    passed = answer.seconds if reported is None else reported
    readings = {"cpu": [answer.cpu_seconds], "own": [reported, answer.user_seconds]}.get(clock, [])
    return answer.with_fields(
        seconds=next((each for each in readings if each is not None), answer.seconds),
        overran=time_limit is not None and passed > 1.1 * time_limit + 0.2,
    )


def judged_row(case: Case, answers: dict[str, Answer]) -> Row:
    """Where bounds contradict each other, the one that rests on no valid solution is the fault."""
    uppers = [(each.upper_bound, label) for label, each in answers.items() if not each.unvalidated]
    uppers.append((case.upper, "the data set"))
    upper, witness = min((math.inf if value is None else value, who) for value, who in uppers)
    for label, answer in answers.items():
        if (lower := _lower_claim(answer)) > upper:
            claim = "that no solution exists" if lower == math.inf else f"the bound {lower}"
            fault = f"claims {claim}, but {witness} has a solution of value {upper}"
            answers[label] = answer.failed(fault)
    lowers = [(_lower_claim(each), label) for label, each in answers.items()]
    if (case.lower or 0) > upper:
        warn(f"{case.name}: {witness} has a solution of {upper}, below the bound {case.lower}")
    elif case.lower is not None:
        lowers.append((case.lower, "the data set"))
    lower, holder = max(lowers)
    for label, answer in answers.items():
        if answer.unvalidated and answer.upper_bound is not None and answer.upper_bound < lower:
            fault = f"claims the value {answer.upper_bound}, but {holder} has the bound {lower}"
            answers[label] = answer.failed(fault)
    known = [case.lower, *(answer.lower_bound for answer in answers.values())]
    reference = max((x for x in known if x is not None and x <= upper), default=None)
    return Row(case.name, reference, answers)


def _lower_claim(answer: Answer) -> float:
    accepted = answer.check == "accepted"
    if answer.status == "infeasible" or (accepted and answer.certificate_bound is None):
        return math.inf
    return max(answer.lower_bound or 0, (answer.certificate_bound or 0) if accepted else 0)


def complaints(rows: Sequence[Row]) -> Iterator[tuple[str, str]]:
    """Warnings of refusals and overruns, and an error for each fault."""
    for label in rows[0].answers:
        answers = [row.answers[label] for row in rows]
        if refusals := [answer.refusal for answer in answers if answer.refusal]:
            left_out = f"{len(refusals)} of {len(rows)} instances"
            yield "warning", f"{label} left out {left_out}: {refusals[0]}"
        if late := sum(bool(answer.overran) for answer in answers):
            runs = f"{late} of {len(rows)} runs, which count as neither proved nor found"
            yield "warning", f"{label} overran the time limit in {runs}"
        for row, answer in zip(rows, answers, strict=True):
            if answer.fault:
                yield "error", f"{row.name}: {label}: {answer.fault}"
