"""What a set says of an instance besides its bounds: its traits, and whether its variant matters.

An instance's *plain version* is SALBP: the shortest alternatives, no increments but those that
precedence forces, and separate lines.
"""

import math
from collections.abc import Iterator
from dataclasses import replace

from ...evaluation.statistics import describe
from ...formats.loaded import Loaded
from ...model import Instance, MinCycleTime, MinStations, SalbpInstance, Task
from ...model.objective import objective_from
from ...problems import problem_of
from ...problems.problem import PrecedenceGraph
from ...solving import DEFAULT_SOLVER, SolveOptions
from ...solving.running import run_to_end
from ..recipes.recipe import SolverSettings
from .greedy import Line, greedy_stations, is_trivial, line_limit, lines_of
from .manifest import Entry, Traits


def traits_of(instance: Instance) -> Traits:
    times = [task.time for task in instance.all_tasks() if task.time]
    return Traits(
        order_strength=round(describe(Loaded(instance)).order_strength, 4),
        time_variability=round(max(times) / min(times), 2) if times else None,
        trivial=is_trivial(instance),
        has_feature=_has_feature(instance),
    )


def _has_feature(instance: Instance) -> bool | None:
    """Whether a variant leaves a choice that SALBP does not. None for SALBP itself."""
    problem = problem_of(instance)
    if not problem.counts(instance):
        return None
    lines = lines_of(instance)
    return len(lines) > 1 or bool(lines[0].increments) or _has_choice(problem.graphs(instance)[0])


def _has_choice(scope: PrecedenceGraph) -> bool:
    return any(len(each) > 1 or _has_choice(each[0]) for _, each in scope.subprocesses)


def described(entry: Entry, instance: Instance, settings: SolverSettings | None = None) -> Entry:
    """The entry with its traits. Only with `settings` may the plain version be solved."""
    entry = entry.model_copy(update={"traits": entry.traits or traits_of(instance)})
    if entry.variant_matters is not None:
        return entry
    matters = variant_matters(entry, instance, settings)
    return entry.model_copy(update={"variant_matters": matters})


def false_traits(entry: Entry, instance: Instance) -> Iterator[str]:
    """In words, what the entry says of the instance and can be shown false without a solver."""
    if entry.traits is not None:
        for field, actual in traits_of(instance):
            if (given := getattr(entry.traits, field)) != actual:
                yield f"the manifest gives {field} as {given}, but the instance gives {actual}"
    if entry.variant_matters is not None:
        evident = variant_matters(entry, instance, None)
        if evident not in (None, entry.variant_matters):
            yield (
                f"the manifest gives variant_matters as {entry.variant_matters}, "
                f"but the instance and its bounds give {evident}"
            )


def variant_matters(
    entry: Entry, instance: Instance, settings: SolverSettings | None
) -> bool | None:
    """Whether the plain version has another optimum. None for SALBP, and where that is open.

    Only the entry's checked bounds count. Without `settings`, the plain version is bounded by its
    capacity and the priority rules alone.
    """
    if not (has_feature := _has_feature(instance)):
        return has_feature
    lines = lines_of(instance)
    plain = _Plain(lines, line_limit(instance), settings)
    is_infeasible = entry.certified and entry.upper_bound is None
    # Dropping increments can only lower the optimum, and dropping a choice can only raise it.
    if lines[0].increments:
        lower = None if is_infeasible else (entry.certificate_bound or 0) - 1
        differs = plain.reaches(instance, lower)
    elif entry.upper_bound is None:
        differs = False
    else:
        reaches = plain.reaches(instance, entry.upper_bound)
        differs = None if reaches is None else not reaches
    return differs if differs or entry.certified else None


class _Plain:
    def __init__(
        self, lines: list[Line], limit: int | None, settings: SolverSettings | None
    ) -> None:
        self._lines = [replace(line, increments={}) for line in lines]
        self._limit = limit
        self._settings = settings

    def reaches(self, instance: Instance, value: int | None) -> bool | None:
        """Whether a solution has at most this value of the instance's objective, or any value."""
        if value is not None and value < 0:
            return False
        givens = dict(instance.objective)
        if isinstance(instance.objective, MinStations):
            givens["stations"] = sum(len(x.times) for x in self._lines) if value is None else value
        elif isinstance(instance.objective, MinCycleTime):
            givens["cycle_time"] = (
                sum(x.least_time for x in self._lines) if value is None else value
            )
        return self._fits(givens["cycle_time"], givens["stations"])

    def _fits(self, cycle_time: int, stations: int) -> bool | None:
        if any(max(line.times) > cycle_time for line in self._lines):
            return False
        lowers: list[float] = [max(1, -(-x.least_time // max(cycle_time, 1))) for x in self._lines]
        most = min(stations - int(sum(lowers) - max(lowers)), self._limit or stations)
        uppers = [greedy_stations([line], cycle_time, most) or math.inf for line in self._lines]

        def verdict() -> bool | None:
            if sum(lowers) > stations or max(lowers) > (self._limit or stations):
                return False
            return True if sum(uppers) <= stations else None

        for at, line in enumerate(self._lines):
            if self._settings is not None and verdict() is None and lowers[at] < uppers[at]:
                lower, upper = self._solved(line, cycle_time, most, self._settings)
                lowers[at] = max(lowers[at], lower)
                uppers[at] = min(uppers[at], upper if upper <= most else math.inf)
        return verdict()

    def _solved(
        self, line: Line, cycle_time: int, most: int, settings: SolverSettings
    ) -> tuple[float, float]:
        """Bounds on the line's stations. Of a single line only `most` or not is asked."""
        is_alone = len(self._lines) == 1
        objective = objective_from(cycle_time, most if is_alone else None)
        assert objective is not None
        instance = SalbpInstance(
            name="the plain version",
            objective=objective,
            tasks=tuple(Task(id=str(task), time=time) for task, time in enumerate(line.times)),
            precedences=tuple(
                (str(task), str(follower))
                for task, followers in enumerate(line.successors)
                for follower in followers
            ),
        )
        options = SolveOptions(
            work_limit=settings.work_limit, memory_limit=settings.memory_limit, certificate=False
        )
        result = run_to_end(instance, DEFAULT_SOLVER, options)
        if result.status == "infeasible":
            return most + 1, math.inf
        if is_alone:
            return 0, math.inf if result.solution is None else most
        return result.lower_bound or 0, result.upper_bound or math.inf
