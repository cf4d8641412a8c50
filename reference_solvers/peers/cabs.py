"""SALBP-1 for didppy's complete anytime beam search: one task at a time, with LB1 to LB3."""

import didppy as dp

from albpdata import graph
from albpdata.errors import InputError

from ..baselines.attempt import UNLIMITED, Attempt
from ..baselines.process import Process, numbering, process_of
from ..bin_packing import lb2_weight, lb3_weight

_OPEN = "open"
_MAX_SUM = 2**31 - 1


def solve(attempt: Attempt) -> None:
    """didppy cannot be stopped from outside, so Ctrl-C takes effect at its next solution."""
    options, process = attempt.options, process_of(attempt.network, numbering(attempt.network))
    if options.work_limit is not None and options.time_limit is None:
        raise InputError("the solver cabs counts no work; give it a time limit")
    if max(process.times) > attempt.cycle_time:
        attempt.prove(UNLIMITED)
        return
    if sum(process.times) + 3 * attempt.cycle_time > _MAX_SUM:
        raise InputError("the solver cabs counts in 32 bits, for which these times are too large")
    model = _model(process, attempt.cycle_time)
    seconds = None if options.time_limit is None else max(0.001, attempt.seconds_left)
    search = dp.CABS(model, time_limit=seconds, threads=options.threads, quiet=True)
    ended = False
    while not ended and attempt.go_on():
        found, ended = search.search_next()
        if found.cost is not None:
            loads: list[list[int]] = [[]]
            for transition in found.transitions:
                if transition.name == _OPEN:
                    loads.append([])
                else:
                    loads[-1].append(int(transition.name))
            attempt.offer(process.in_network(loads))
        # The first station is open from the start, so the costs count the further ones.
        attempt.prove(attempt.upper if found.is_optimal else 1 + int(found.best_bound or 0))


def _model(process: Process, cycle_time: int) -> dp.Model:
    times, predecessors = list(process.times), graph.reverse(process.successors)
    model = dp.Model()
    task_type = model.add_object_type(number=len(times))
    waiting = model.add_set_var(object_type=task_type, target=list(range(len(times))))
    idle = model.add_int_resource_var(target=cycle_time, less_is_better=False)
    model.add_base_case([waiting.is_empty()])

    blocked = []
    for task, before in enumerate(predecessors):
        needed = model.create_set_const(object_type=task_type, value=before)
        conditions = [waiting.contains(task), idle >= times[task], waiting.isdisjoint(needed)]
        blocked.append(~conditions[0] | ~conditions[1] | ~conditions[2])
        model.add_transition(
            dp.Transition(
                name=str(task),
                cost=dp.IntExpr.state_cost(),
                preconditions=conditions,
                effects=[(waiting, waiting.remove(task)), (idle, idle - times[task])],
            )
        )
    # A station is closed only when its load is maximal.
    next_station = dp.Transition(
        name=_OPEN,
        cost=dp.IntExpr.state_cost() + 1,
        preconditions=blocked,
        effects=[(idle, cycle_time)],
    )
    model.add_transition(next_station, forced=True)

    model.add_dual_bound(
        (model.add_int_table(times)[waiting] - idle + cycle_time - 1) // cycle_time
    )
    for weigh, whole, parts in ((lb2_weight, 2, 2), (lb3_weight, 6, 3)):
        weight = model.add_int_table([weigh(each, cycle_time) for each in times])[waiting]
        usable = (parts * idle >= cycle_time).if_then_else(1, 0)
        model.add_dual_bound((weight + whole - 1) // whole - usable)
    return model
