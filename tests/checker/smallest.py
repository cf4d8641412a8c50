"""All of the very smallest instances of the four problems, at cycle time 2."""

from itertools import combinations, permutations, product

from .families import make_instance

CYCLE_TIME = 2
TIMES = range(CYCLE_TIME + 1)


def smallest_instances(problem, size):
    """Every instance with at most `size` tasks of the times 0, 1 and 2.

    Arcs lead from lower to higher numbers. See the functions below for what else varies.
    """
    make = {"salbp": _salbp, "asalbp": _asalbp, "sdalbp": _sdalbp, "mpalbp": _mpalbp}[problem]
    for count in range(1, size + 1):
        for fields in make([f"t{number}" for number in range(count)]):
            yield make_instance(problem, CYCLE_TIME, fields)


def _orders(nodes):
    """Each transitive set of arcs."""
    pairs = list(combinations(nodes, 2))
    for chosen in product([False, True], repeat=len(pairs)):
        arcs = [pair for pair, taken in zip(pairs, chosen, strict=True) if taken]
        if all((a, d) in arcs for a, b in arcs for c, d in arcs if b == c):
            yield arcs


def _tasks(ids, times=TIMES):
    for chosen in product(times, repeat=len(ids)):
        yield [{"id": name, "time": time} for name, time in zip(ids, chosen, strict=True)]


def _salbp(ids, times=TIMES):
    for tasks, arcs in product(_tasks(ids, times), _orders(ids)):
        yield {"tasks": tasks, "precedences": arcs}


def _asalbp(ids):
    """One subprocess at any place. Of its two alternatives one may be empty, and the other may have
    tasks that fit no station."""
    for first, second in combinations(range(len(ids) + 1), 2):
        outside, longer, shorter = ids[:first], ids[first:second], ids[second:]
        if len(shorter) > len(longer) or not (outside or shorter):
            continue
        places = ([*outside[:at], "s", *outside[at:]] for at in range(len(outside) + 1))
        orders = sorted({tuple(arcs) for nodes in places for arcs in _orders(nodes)})
        scopes = _salbp(longer, range(CYCLE_TIME + 2)), _salbp(shorter)
        for tasks, arcs, a, b in product(_tasks(outside), orders, *scopes):
            choice = {"id": "s", "alternatives": [{"id": "a", **a}, {"id": "b", **b}]}
            yield {"tasks": tasks, "precedences": arcs, "subprocesses": [choice]}


def _sdalbp(ids):
    """Increments of 0, 1 or 2 for each order of unrelated tasks, at most three of them positive."""
    for fields in _salbp(ids):
        related = [set(arc) for arc in fields["precedences"]]
        free = [pair for pair in permutations(ids, 2) if set(pair) not in related]
        for pairs in (chosen for count in range(4) for chosen in combinations(free, count)):
            for times in product(TIMES[1:], repeat=len(pairs)):
                increments = [
                    {"before": before, "task": task, "time": time}
                    for (before, task), time in zip(pairs, times, strict=True)
                ]
                yield fields | {"increments": increments}


def _mpalbp(ids):
    """Up to three products, changeovers of 0 or 1, and line limits of 1, 2 or none."""
    for lines in 1, 2, 3:
        for cuts in combinations(range(1, len(ids)), lines - 1):
            parts = [ids[a:b] for a, b in zip((0, *cuts), (*cuts, None), strict=True)]
            for changeovers, limit, *scopes in product(
                product([0, 1], repeat=lines - 1), [None, 1, 2], *map(_salbp, parts)
            ):
                yield {
                    "products": [{"id": f"P{n}", **scope} for n, scope in enumerate(scopes)],
                    "changeover_times": changeovers,
                    "max_stations_per_line": limit,
                }
