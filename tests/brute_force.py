"""Optima of tiny instances, straight from the definitions.

Every load, order of work, choice of alternatives and line order is tried. There are no bounds
and no dominance rules, and nothing is shared with the solvers, the checker or the validator.
"""

from bisect import bisect_left
from functools import cache
from itertools import permutations, product

NONE = frozenset()


def optimum(instance):
    """The optimal objective value, or None if the instance has no solution."""
    return BruteForce(instance).optimum(instance.objective)


class BruteForce:
    """One instance under any objective. It remembers what it has worked out."""

    def __init__(self, instance):
        self.instance = instance
        self.fewest_stations = cache(_station_counter(instance))
        """Takes a cycle time and, for MPALBP, maybe a line order or one product. Gives None if
        no number of stations suffices."""

    def fits(self, stations, cycle_time):
        needed = self.fewest_stations(cycle_time)
        return needed is not None and needed <= stations

    def least_cycle_time(self, stations):
        # A balance stays valid when the cycle time grows, and no load exceeds the ceiling.
        cycle_times = range(_ceiling(self.instance) + 1)
        least = bisect_left(cycle_times, True, key=lambda each: self.fits(stations, each))
        return least if least in cycle_times else None

    def optimum(self, objective):
        if objective.kind == "min_stations":
            return self.fewest_stations(objective.cycle_time)
        if objective.kind == "feasibility":
            return 0 if self.fits(objective.stations, objective.cycle_time) else None
        if objective.kind == "min_cycle_time":
            return self.least_cycle_time(objective.stations)
        total = sum(task.time for task in self.instance.tasks)
        counts = range(objective.min_stations, objective.max_stations + 1)
        return min(stations * self.least_cycle_time(stations) - total for stations in counts)


def fewest_stations(instance, cycle_time):
    """The fewest stations (MPALBP: workplaces) at this cycle time, whatever the objective."""
    return _station_counter(instance)(cycle_time)


def least_station_sum(instance, cycle_time=None):
    """MPALBP: the least sum of station numbers among the balances with the fewest workplaces.

    The cycle time defaults to the objective's. None if there is no balance.
    """
    if cycle_time is None:
        cycle_time = instance.objective.cycle_time
    best = _best_layout(instance, [_loads(*_graph(each)) for each in instance.products], cycle_time)
    return None if best is None else best[1]


def processes(scope):
    """Each way to choose alternatives, as task times by id and the set of arcs between tasks."""
    nodes = {task.id: [({task.id: task.time}, set())] for task in scope.tasks}
    for subprocess in getattr(scope, "subprocesses", ()):
        nodes[subprocess.id] = [way for each in subprocess.alternatives for way in processes(each)]
    # Closing the arcs first lets an order pass through a subprocess that turns out empty.
    order = set(scope.precedences)
    for via in nodes:
        order |= {(a, d) for a, b in order if b == via for c, d in order if c == via}
    for ways in product(*nodes.values()):
        tasks = {node: way[0] for node, way in zip(nodes, ways, strict=True)}
        times = {task: time for part in tasks.values() for task, time in part.items()}
        arcs = {arc for _, inner in ways for arc in inner}
        arcs |= {(i, j) for a, b in order for i in tasks[a] for j in tasks[b]}
        yield times, arcs


def _graph(scope):
    (only,) = processes(scope)
    return only


def _ceiling(instance):
    extras = [each.time for each in getattr(instance, "increments", ())]
    extras += [2 * time for time in getattr(instance, "changeover_times", None) or ()]
    return sum(task.time for task in instance.all_tasks()) + sum(extras)


def _station_counter(instance):
    """A function from the cycle time to the fewest stations, or to None."""
    if instance.problem == "mpalbp":
        return _workplace_counter(instance)
    increments = getattr(instance, "increments", ())
    ways = [_loads(times, arcs, increments) for times, arcs in processes(instance)]
    return lambda cycle_time: _least(_fewest(loads, cycle_time) for loads in ways)


def _workplace_counter(instance):
    lines = {each.id: _loads(*_graph(each)) for each in instance.products}
    changeovers = instance.changeover_times or [0] * (len(lines) - 1)

    @cache
    def fewest(cycle_time, order=None):
        if order is None:
            return _least(fewest(cycle_time, each) for each in permutations(lines))
        if len(order) < len(lines):
            return _fewest(lines[order[0]], cycle_time)
        loads = [lines[product] for product in order]
        best = _best_in_order(loads, changeovers, cycle_time, instance.max_stations_per_line)
        return best and best[0]

    return fewest


def _least(values):
    return min((value for value in values if value is not None), default=None)


def _loads(times, arcs, increments=()):
    """A function from a finished set to what one more station can make of it.

    It gives each larger finished set with the time of the quickest order of work, and
    nothing once all tasks are finished.
    """
    predecessors = {task: {a for a, b in arcs if b == task} for task in times}

    @cache
    def loads(done):
        found = {}
        for first in times.keys() - done:
            if predecessors[first] <= done:
                extra = sum(e.time for e in increments if e.task == first and e.before in done)
                start = done | {first}
                for after, rest in [(start, 0), *loads(start).items()]:
                    time = times[first] + extra + rest
                    found[after] = min(time, found.get(after, time))
        return found

    return loads


def _fewest(loads, cycle_time):
    @cache
    def stations_after(done):
        if not loads(done):
            return 0
        rest = _least(stations_after(s) for s, time in loads(done).items() if time <= cycle_time)
        return None if rest is None else rest + 1

    return stations_after(NONE)


def _best_layout(instance, lines, cycle_time):
    """The least pair (workplaces, sum of their station numbers) over all line orders."""
    gaps = instance.changeover_times or [0] * (len(lines) - 1)
    return _least(
        _best_in_order(order, gaps, cycle_time, instance.max_stations_per_line)
        for order in permutations(lines)
    )


def _best_in_order(lines, gaps, cycle_time, limit):
    def workplaces(done, line):
        """Each workplace at this line, as the finished sets of the lines that it serves."""
        for here, time in lines[line](done[line]).items():
            if time <= cycle_time:
                yield (here,)
            if line + 1 < len(lines):
                for there, more in lines[line + 1](done[line + 1]).items():
                    if time + more + 2 * gaps[line] <= cycle_time:
                        yield (here, there)

    @cache
    def rest(done, left, line, used):
        """The best completion from `line` on, with the current station counted as number 1.

        `left` stations remain (None: any number), and `used` says whether some line has a
        workplace at the current one.
        """
        if line == len(lines):
            if not any(loads(finished) for loads, finished in zip(lines, done, strict=True)):
                return 0, 0
            # A station number that no line uses could be cut out, so it need not be tried.
            if not used or left == 1:
                return None
            later = rest(done, left and left - 1, 0, False)
            return later and (later[0], later[1] + later[0])
        options = [rest(done, left, line + 1, used)]
        for served in workplaces(done, line):
            end = line + len(served)
            later = rest(done[:line] + served + done[end:], left, end, True)
            options.append(later and (later[0] + 1, later[1] + 1))
        return _least(options)

    return rest((NONE,) * len(lines), limit, 0, False)
