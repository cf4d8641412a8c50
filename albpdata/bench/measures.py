"""The measures by which the papers compare methods."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from statistics import fmean, geometric_mean, median

from .comparing import Row

RESOLUTION = 0.001
"""Shorter times count as this many seconds in ratios, which would otherwise be noise."""
SHIFT = 1.0
"""Seconds added before the shifted geometric mean, so that the easiest instances count little."""


@dataclass(frozen=True, kw_only=True)
class Measures:
    """One contender on the instances that it takes. Deviations and gaps are in percent."""

    solver: str
    instances: int
    proved: int
    found: int
    """Solutions whose value is known to be optimal, by anyone's bound."""
    unsolved: int
    """Runs with neither a solution nor the claim that none exists."""
    faults: int
    mean_deviation: float | None
    """Of the value from the reference, over the runs with a solution."""
    max_deviation: float | None
    mean_bound_deviation: float | None
    mean_gap: float | None
    """Between the contender's own bounds, over the runs with both."""
    mean_seconds: float | None
    mean_work: float | None
    certified: int
    overruns: int
    max_gap: float | None
    sum_of_values: int
    total_seconds: float
    shifted_mean_seconds: float | None
    max_seconds: float | None
    total_cpu_seconds: float | None
    peak_megabytes: float | None
    median_certificate_bytes: float | None
    max_certificate_bytes: float | None
    median_check_seconds: float | None
    max_check_seconds: float | None
    unfinished_checks: int


@dataclass(frozen=True, kw_only=True)
class Ratios:
    """Two contenders on the instances that both take. A speed-up above 1 favours `solver`."""

    solver: str
    other: str
    instances: int
    proved: int
    other_proved: int
    total_seconds: float
    other_total_seconds: float
    speed_up_total: float
    speed_up_geometric_mean: float
    speed_up_shifted_mean: float
    open: int
    """Instances that either leaves open, and for which both have a solution."""
    open_sum_of_values: int
    other_open_sum_of_values: int


def measures(rows: Sequence[Row], label: str) -> Measures:
    runs = [(row.answers[label], row.reference) for row in rows if not row.answers[label].refusal]
    answers = [answer for answer, _ in runs]
    deviations = [percent_above(x.upper_bound, best) for x, best in runs]
    gaps = [percent_above(x.upper_bound, x.lower_bound) for x in answers]
    times = [x.seconds for x in answers]
    sizes, checks = [x.certificate_bytes for x in answers], [x.check_seconds for x in answers]
    return Measures(
        solver=label,
        instances=len(runs),
        proved=sum(x.proved for x in answers),
        found=sum(percent_above(x.upper_bound, best) == 0 for x, best in runs if not x.overran),
        unsolved=sum(x.status == "unknown" and not x.fault for x in answers),
        faults=sum(x.fault is not None for x in answers),
        mean_deviation=_over(fmean, deviations),
        max_deviation=_over(max, deviations),
        mean_bound_deviation=_over(fmean, (percent_above(x.lower_bound, best) for x, best in runs)),
        mean_gap=_over(fmean, gaps),
        mean_seconds=_over(fmean, times),
        mean_work=_over(fmean, (x.work for x in answers)),
        certified=sum(x.certified for x in answers),
        overruns=sum(bool(x.overran) for x in answers),
        max_gap=_over(max, gaps),
        sum_of_values=sum(x.upper_bound or 0 for x in answers),
        total_seconds=sum(times),
        shifted_mean_seconds=_over(_shifted_mean, times),
        max_seconds=_over(max, times),
        total_cpu_seconds=_over(sum, (x.cpu_seconds for x in answers)),
        peak_megabytes=_over(max, (x.peak_megabytes for x in answers)),
        median_certificate_bytes=_over(median, sizes),
        max_certificate_bytes=_over(max, sizes),
        median_check_seconds=_over(median, checks),
        max_check_seconds=_over(max, checks),
        unfinished_checks=sum(x.check == "unfinished" for x in answers),
    )


def ratios(rows: Sequence[Row], label: str) -> list[Ratios]:
    """A contender against each other one. A run that proves nothing counts with the time spent."""
    found = []
    for other in rows[0].answers:
        pairs = [(row.answers[label], row.answers[other]) for row in rows]
        pairs = [pair for pair in pairs if not any(x.refusal or x.fault for x in pair)]
        if other == label or not pairs:
            continue
        own, theirs = ([max(pair[side].seconds, RESOLUTION) for pair in pairs] for side in (0, 1))
        values = [(a.upper_bound, b.upper_bound) for a, b in pairs if not (a.proved and b.proved)]
        left_open = [(a, b) for a, b in values if a is not None and b is not None]
        found.append(
            Ratios(
                solver=label,
                other=other,
                instances=len(pairs),
                proved=sum(a.proved for a, _ in pairs),
                other_proved=sum(b.proved for _, b in pairs),
                total_seconds=sum(own),
                other_total_seconds=sum(theirs),
                speed_up_total=sum(theirs) / sum(own),
                speed_up_geometric_mean=geometric_mean(theirs) / geometric_mean(own),
                speed_up_shifted_mean=_shifted_mean(theirs) / _shifted_mean(own),
                open=len(left_open),
                open_sum_of_values=sum(a for a, _ in left_open),
                other_open_sum_of_values=sum(b for _, b in left_open),
            )
        )
    return found


def percent_above(value: int | None, base: int | None) -> float | None:
    """The gap between a value and a lower bound, and any deviation. A base of 0 divides like 1."""
    return None if value is None or base is None else 100 * (value - base) / max(1, base)


def _shifted_mean(seconds: list[float]) -> float:
    return geometric_mean(each + SHIFT for each in seconds) - SHIFT


def _over(
    statistic: Callable[[list[float]], float], values: Iterable[float | None]
) -> float | None:
    known = [value for value in values if value is not None]
    return statistic(known) if known else None
