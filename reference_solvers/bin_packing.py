"""The bin-packing bounds LB1, LB2 and LB3 on the number of stations, for all solvers."""

from collections.abc import Sequence


def lb2_weight(time: int, cycle_time: int) -> int:
    """A task's share of a station in LB2, in halves."""
    return (2 * time >= cycle_time) + (2 * time > cycle_time)


def lb3_weight(time: int, cycle_time: int) -> int:
    """A task's share of a station in LB3, in sixths."""
    if 3 * time >= 2 * cycle_time:
        return 6 if 3 * time > 2 * cycle_time else 4
    if 3 * time >= cycle_time:
        return 3 if 3 * time > cycle_time else 2
    return 0


def stations_for(total: int, capacity: int) -> int:
    """The fewest stations that hold this total, and at least one."""
    return max(1, -(-total // max(1, capacity)))


def least_stations(times: Sequence[int], cycle_time: int) -> int:
    """The largest of the three bounds. The cycle time must be positive."""
    return max(
        stations_for(sum(times), cycle_time),
        stations_for(sum(lb2_weight(time, cycle_time) for time in times), 2),
        stations_for(sum(lb3_weight(time, cycle_time) for time in times), 6),
    )
