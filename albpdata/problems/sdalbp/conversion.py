"""SDALBP as ASALBP: one alternative for each order of the interacting tasks.

A subprocess node has the same predecessors and successors for all its tasks. So each interacting
pair is enclosed in the smallest *module*, a set of tasks that no outside task tells apart by
precedence, and overlapping modules are merged. An alternative holds the module's tasks, one arc for
each pair, and the times that this order gives. Both problems then have the same balances and loads.
"""

from collections import Counter
from collections.abc import Sequence

from ... import graph
from ...errors import InputError
from ...limits import MAX_TASKS, MAX_TIME
from ...model.parsing import parse_model
from ...model.process import Task
from ..asalbp.definition import Alternative, AsalbpInstance, Subprocess
from .definition import SdalbpInstance

_Pair = tuple[int, int]


def sdalbp_as_asalbp(instance: SdalbpInstance) -> AsalbpInstance:
    """The equivalent ASALBP instance. Raises `InputError` if it would be too large."""
    ids = [task.id for task in instance.tasks]
    index = {name: i for i, name in enumerate(ids)}
    successors = graph.successor_lists(ids, instance.precedences)
    after, before = graph.closure(successors), graph.closure(graph.reverse(successors))

    times = [task.time for task in instance.tasks]
    increments: Counter[_Pair] = Counter()
    for each in instance.increments:
        first, second = index[each.before], index[each.task]
        if after[first] >> second & 1:
            times[second] += each.time
        elif each.time:
            increments[first, second] = each.time
    pairs = sorted({(min(pair), max(pair)) for pair in increments})

    def tasks(members: Sequence[int], order: Sequence[_Pair] = ()) -> tuple[Task, ...]:
        longer = {task: times[task] for task in members}
        for pair in order:
            longer[pair[1]] += increments[pair]
        if max(longer.values(), default=0) > MAX_TIME:
            raise InputError(f"a time with its increments exceeds the limit of {MAX_TIME:,}")
        return tuple(Task(id=ids[task], time=time) for task, time in longer.items())

    node = {name: name for name in ids}
    subprocesses = []
    for number, module in enumerate(_modules(pairs, after, before), 1):
        members = list(graph.members(module))
        name = f"order{number}"
        while name in index:
            name += "'"
        node |= dict.fromkeys((ids[task] for task in members), name)
        arcs = [(a, b) for a in members for b in successors[a] if module >> b & 1]
        inside = [pair for pair in pairs if module >> pair[0] & 1]
        orders = _orders(inside, after, MAX_TASKS // len(members))
        if orders is None:
            raise InputError(
                f"no equivalent asalbp within the limit of {MAX_TASKS:,} tasks: precedence ties "
                f"{len(inside)} interacting pairs, among them {ids[inside[0][0]]!r} and "
                f"{ids[inside[0][1]]!r}, into one subprocess of {len(members)} tasks, "
                "which needs an alternative for every order of the pairs"
            )
        alternatives = tuple(
            Alternative(
                id=str(position),
                tasks=tasks(members, order),
                precedences=tuple((ids[a], ids[b]) for a, b in (*arcs, *order)),
            )
            for position, order in enumerate(orders, 1)
        )
        subprocesses.append(Subprocess(id=name, alternatives=alternatives))

    outer_arcs = ((node[a], node[b]) for a, b in instance.precedences if node[a] != node[b])
    fields = {
        "name": instance.name,
        "objective": instance.objective,
        "provenance": instance.provenance,
        "tasks": tasks([i for i, name in enumerate(ids) if node[name] == name]),
        "precedences": tuple(dict.fromkeys(outer_arcs)),
        "subprocesses": subprocesses,
    }
    return parse_model(AsalbpInstance, fields)


def _modules(pairs: Sequence[_Pair], after: Sequence[int], before: Sequence[int]) -> list[int]:
    """Disjoint modules, as masks, such that each pair lies in one."""
    modules: list[int] = []
    for first, second in pairs:
        module = new = 1 << first | 1 << second
        if any(other & module == module for other in modules):
            continue
        while new:
            telling = 0
            for task in graph.members(new):
                telling |= (after[task] ^ after[first]) | (before[task] ^ before[first])
            new = telling & ~module
            module |= new
        # The union of modules that overlap is a module.
        for other in modules:
            if other & module:
                module |= other
        modules = [other for other in modules if not other & module] + [module]
    return modules


def _orders(
    pairs: Sequence[_Pair], after: Sequence[int], limit: int
) -> list[tuple[_Pair, ...]] | None:
    """All ways to direct the pairs without a cycle, or None if there are more than `limit`."""
    start = {task: after[task] for pair in pairs for task in pair}
    partial: list[tuple[tuple[_Pair, ...], dict[int, int]]] = [((), start)]
    for pair in pairs:
        partial = [
            ((*order, (a, b)), _with_arc(followers, a, b))
            for order, followers in partial
            for a, b in (pair, pair[::-1])
            if not followers[b] >> a & 1
        ]
        if len(partial) > limit:
            return None
    return [order for order, _ in partial]


def _with_arc(followers: dict[int, int], a: int, b: int) -> dict[int, int]:
    gained = followers[b] | 1 << b
    return {
        task: mask | gained if task == a or mask >> a & 1 else mask
        for task, mask in followers.items()
    }
