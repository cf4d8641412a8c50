"""What the variants save over the SALBP instances that planners would solve in their place."""

import math
from argparse import ArgumentParser
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from statistics import fmean
from typing import NamedTuple

from albpdata import AsalbpInstance, Instance, MpalbpInstance, SalbpInstance, Task
from albpdata.bench.cases import Case, cases, holding
from albpdata.bench.comparing import compare, complaints
from albpdata.bench.contenders import InstalledSolver
from albpdata.bench.records import Limits
from albpdata.bench.tables import cell
from albpdata.cli.output import complain, table
from albpdata.flat.network import flatten
from albpdata.problems.asalbp.definition import Scope
from albpdata.reference_solvers.baselines.alternatives import Alternatives
from albpdata.workers import Pool

SETS = ("asalbp", "gokcen", "mpalbp-lines")
LIMITS = Limits(time_limit=60, check_limit=60)


class Saving(NamedTuple):
    """Bounds on the optimum of the variant, and on that of the simple plan."""

    variant: tuple[float, float]
    simple: tuple[float, float]

    @property
    def certain(self) -> int:
        """The stations that are saved for sure."""
        saved = self.simple[0] - self.variant[1]
        return int(saved) if 0 < saved < math.inf else 0

    @property
    def undecided(self) -> bool:
        return not self.certain and self.simple[1] > self.variant[0]


def simple_plan(instance: Instance) -> list[SalbpInstance]:
    """Each line on its own, or the shortest process whose tasks fit the cycle time."""
    common = {"name": instance.name, "objective": instance.objective}
    if isinstance(instance, MpalbpInstance):
        graphs = [{"tasks": x.tasks, "precedences": x.precedences} for x in instance.products]
    else:
        network = flatten(instance)
        alternatives = Alternatives(network, dict(instance.objective)["cycle_time"])
        kept = alternatives.items(list(alternatives.lightest()))
        tasks = tuple(Task(id=str(task), time=network.times[task]) for task in kept)
        arcs = tuple((str(a), str(b)) for a, b in network.arcs if a in kept and b in kept)
        graphs = [{"tasks": tasks, "precedences": arcs}]
    return [SalbpInstance.model_validate(common | each) for each in graphs]


def savings(sample: Sequence[Case], out: Path) -> dict[str, float]:
    """The variant's bounds are its case's. Only savings that the bounds prove are counted."""
    plans = [simple_plan(case.instance()) for case in sample]
    parts = [holding(part) for plan in plans for part in plan]
    rows = compare(parts, [InstalledSolver("exact")], LIMITS, out, Pool(), lambda *_: None)
    for kind, message in complaints(rows):
        complain(kind, message)
    answers = (row.answers["exact"] for row in rows)

    def bounds(plan: Sequence[Instance]) -> tuple[float, float]:
        own = [next(answers) for _ in plan]
        return (
            sum(math.inf if x.status == "infeasible" else x.lower_bound or 0 for x in own),
            sum(math.inf if x.upper_bound is None else x.upper_bound for x in own),
        )

    found = [
        Saving((case.lower or 0, case.upper or math.inf), bounds(plan))
        for case, plan in zip(sample, plans, strict=True)
    ]
    saved = [each.certain for each in found]
    percents = [100 * each.certain / max(1, each.simple[0]) for each in found]
    return {
        "instances": len(found),
        "with a saving": len(found) - saved.count(0),
        "undecided": sum(each.undecided for each in found),
        "saved": sum(saved),
        "most saved": max(saved),
        "mean saving, %": fmean(percents),
        "largest saving, %": max(percents),
    }


def sizes(instance: AsalbpInstance) -> dict[str, float]:
    """Nodes are tasks, two OR nodes per subprocess, and dummies for one start and end per graph."""
    subprocesses = sum(len(scope.subprocesses) for scope, _ in instance.scopes())
    tasks, dummies = sum(1 for _ in instance.all_tasks()), 0
    for scope in (scope for scope, depth in instance.scopes() if depth):
        nodes = len(scope.tasks) + len(scope.subprocesses)
        dummies += sum(nodes - len({arc[end] for arc in scope.precedences}) != 1 for end in (0, 1))
    counts = {"subprocesses": subprocesses, "tasks": tasks, "performed": _tasks_performed(instance)}
    return counts | {"nodes": tasks + 2 * subprocesses + dummies}


def _tasks_performed(scope: Scope) -> float:
    """The mean, if every subprocess takes each of its alternatives equally often."""
    inner = (fmean(map(_tasks_performed, each.alternatives)) for each in scope.subprocesses)
    return len(scope.tasks) + sum(inner)


def main(words: Sequence[str] | None = None) -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--source", type=Path, help="the folder or zip with the public base graphs")
    parser.add_argument("--out", type=Path, default=Path("bench/savings"), help="for the runs")
    parser.add_argument("--every", type=int, default=1, help="a sample, for a trial")
    given = parser.parse_args(words)
    for name in SETS:
        groups: dict[str, list[Case]] = defaultdict(list)
        for case in cases([Path(name)], given.source, every=given.every):
            instance = case.instance()
            parameters = instance.provenance.parameters if instance.provenance else {}
            keys = [key for key in ("share", "products", "changeover") if key in parameters]
            for group in {"all", ", ".join(f"{key} {parameters[key]}" for key in keys) or "all"}:
                groups[group].append(replace(case, instance=holding(instance).instance))
        rows = []
        for group, sample in sorted(groups.items()):
            figures = savings(sample, given.out)
            instances = (case.instance() for case in sample)
            if counts := [sizes(x) for x in instances if isinstance(x, AsalbpInstance)]:
                figures |= {key: fmean(each[key] for each in counts) for key in counts[0]}
            rows.append([group, *map(cell, figures.values())])
        table([name, *figures], rows)


if __name__ == "__main__":
    main()
