"""MPALBP in CP-SAT, as a sequence of workplaces that each serve one line or two neighbours.

Any balance gives such a sequence when sorted by station number, and `active_stations` lays one out.
"""

from collections.abc import Sequence
from itertools import combinations

from ortools.sat.python import cp_model

from .assignment import Assignment, Variable


def add_lines(assignment: Assignment) -> list[Variable]:
    """Returns each product's line."""
    model, network = assignment.model, assignment.network
    products, changeovers = network.products, assignment.attempt.changeover_times
    lines = [model.new_int_var(0, len(products) - 1, "") for _ in products]
    model.add_all_different(lines)
    if len(products) > 1 and changeovers == changeovers[::-1]:
        model.add(lines[0] < lines[1])

    serves = {k: [model.new_bool_var("") for _ in products] for k in assignment.stations}
    for k, flags in serves.items():
        model.add(cp_model.LinearExpr.sum(flags) <= 2)
        for product, flag in enumerate(flags):
            placed = zip(assignment.at, network.lines, strict=True)
            here = [at[k] for at, line in placed if line == product and k in at]
            model.add_max_equality(flag, [0, *here])

    walks = {k: model.new_int_var(0, 2 * max(changeovers, default=0), "") for k in serves}
    for p, q in combinations(range(len(products)), 2):
        adjacent = model.new_bool_var("")
        walk = model.new_int_var(0, 2 * max(changeovers), "")
        model.add_allowed_assignments(
            [lines[p], lines[q], adjacent, walk],
            [
                (g, h, 1, 2 * changeovers[min(g, h)]) if abs(g - h) == 1 else (g, h, 0, 0)
                for g in range(len(products))
                for h in range(len(products))
                if g != h
            ],
        )
        for k, flags in serves.items():
            model.add_bool_or([~flags[p], ~flags[q], adjacent])
            if any(changeovers):
                model.add(walks[k] >= walk).only_enforce_if([flags[p], flags[q]])
    for k, walk in walks.items():
        assignment.loads[k].append(walk)
        assignment.work.append(walk)
    if limit := getattr(assignment.attempt.instance, "max_stations_per_line", None):
        _limit_length(model, list(serves.values()), limit)
    return lines


def _limit_length(model: cp_model.CpModel, serves: Sequence[list[Variable]], limit: int) -> None:
    """Give each workplace a station number above those of the earlier ones on its lines."""
    reached: list[Variable | int] = [0] * len(serves[0])
    for flags in serves:
        number = model.new_int_var(1, limit, "")
        for product, flag in enumerate(flags):
            now = model.new_int_var(0, limit, "")
            model.add(number > reached[product]).only_enforce_if(flag)
            model.add(now == number).only_enforce_if(flag)
            model.add(now == reached[product]).only_enforce_if(~flag)
            reached[product] = now
