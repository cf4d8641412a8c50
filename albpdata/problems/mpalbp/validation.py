"""The rules of MPALBP, after Scholl and Boysen (2008), section 2."""

from collections import Counter
from collections.abc import Mapping, Sequence

from ...model.solution import Solution, Workplace
from ..assignment import Findings, Place, assign, check_precedences
from .definition import MpalbpInstance


def examine(instance: MpalbpInstance, solution: Solution) -> Findings:
    findings = Findings(times={task.id: task.time for task in instance.all_tasks()})
    workplaces = solution.workplaces or ()
    line_of = findings.line_of = _check_lines(findings, instance, solution.lines or ())
    places = assign(findings, ((_where(each), each.station, each.tasks) for each in workplaces))
    for product in instance.products:
        check_precedences(findings, places, product.precedences)

    occupied: dict[tuple[int, int], Workplace] = {}
    spans = []
    for position, workplace in enumerate(workplaces):
        span = _check_workplace(findings, instance, workplace, line_of)
        spans.append(span)
        if len(span) == 2:
            where, load = findings.loads[position]
            findings.loads[position] = (where, load + 2 * instance.gaps[workplace.line - 1])
        for line in span:
            if other := occupied.get((line, workplace.station)):
                findings.violations.append(
                    f"station {workplace.station} of line {line} is occupied twice: "
                    f"by {_where(other)} and by {_where(workplace)}"
                )
            occupied[line, workplace.station] = workplace
    if not findings.violations:
        findings.station_sum = sum(workplace.station for workplace in workplaces)
        findings.active = _is_active(instance, workplaces, spans, places)
    return findings


def _where(workplace: Workplace) -> str:
    return f"the workplace at line {workplace.line}, station {workplace.station}"


def _check_lines(
    findings: Findings, instance: MpalbpInstance, lines: Sequence[str]
) -> dict[str, int]:
    """Check the order of the products; return the line of each task whose product has one."""
    counts = Counter(lines)
    line_of: dict[str, int] = {}
    for product in instance.products:
        count = counts.pop(product.id, 0)
        if count == 1:
            line_of |= dict.fromkeys(
                (task.id for task in product.tasks), lines.index(product.id) + 1
            )
        else:
            findings.violations.append(f"product {product.id!r} is on {count} lines, not on one")
    findings.violations += [f"'lines' holds the unknown product {name!r}" for name in counts]
    return line_of


def _check_workplace(
    findings: Findings, instance: MpalbpInstance, workplace: Workplace, line_of: Mapping[str, int]
) -> tuple[int, ...]:
    """Check one workplace; return the lines on which it occupies a station."""
    where, line, count = _where(workplace), workplace.line, len(instance.products)
    limit = instance.max_stations_per_line
    if workplace.station < 1:
        findings.violations.append(f"{where} does not exist: stations count from 1")
    if limit is not None and workplace.station > limit:
        findings.violations.append(f"{where} lies past the limit of {limit} stations per line")
    if not workplace.tasks:
        findings.violations.append(f"{where} is empty")
    if not 1 <= line <= count:
        findings.violations.append(f"{where} does not exist: the lines are 1 to {count}")
        return ()
    served = {task: line_of[task] for task in workplace.tasks if task in line_of}
    findings.violations += [
        f"{where} holds task {task!r} of line {other}, which it cannot reach"
        for task, other in served.items()
        if other not in (line, line + 1)
    ]
    if line == count or line + 1 not in served.values():
        return (line,)
    if line not in served.values() and len(served) == len(set(workplace.tasks)):
        findings.violations.append(
            f"{where} holds no task of line {line}; it belongs at line {line + 1}"
        )
    return (line, line + 1)


def _is_active(
    instance: MpalbpInstance,
    workplaces: Sequence[Workplace],
    spans: Sequence[tuple[int, ...]],
    places: Mapping[str, Place],
) -> bool:
    """Whether no workplace finds free stations further left that still follow its predecessors."""
    owner = {task: i for i, workplace in enumerate(workplaces) for task in workplace.tasks}
    after_station = [0] * len(workplaces)
    for product in instance.products:
        for before, after in product.precedences:
            if (i := owner[after]) != owner[before]:
                after_station[i] = max(after_station[i], places[before].station)
    if max(workplace.station for workplace in workplaces) > len(workplaces):
        return False  # Some station is empty on all lines, and the next workplace can move there.
    taken = dict.fromkeys(range(1, len(instance.products) + 1), 0)
    for workplace, span in zip(workplaces, spans, strict=True):
        for line in span:
            taken[line] |= 1 << workplace.station
    for workplace, span, earliest in zip(workplaces, spans, after_station, strict=True):
        window = (1 << workplace.station) - (2 << earliest)
        if window & ~(taken[span[0]] | taken[span[-1]]):
            return False
    return True
