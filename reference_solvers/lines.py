"""MPALBP: from a sequence of workplaces to an active balance."""

from collections.abc import Sequence

from albpdata.flat.network import BACK, Network


def active_stations(network: Network, loads: Sequence[Sequence[int]]) -> list[int]:
    """A station for each load such that none could move to an earlier one.

    The loads must come in an order that keeps precedence. Each takes the first station after those
    of its predecessors that is free on its lines. That is never later than the paper's distribution
    procedure would put it, and as no station is given up again, no left shift remains.
    """
    station_of: dict[int, int] = {}
    taken: set[tuple[int, int]] = set()
    stations = []
    for load in loads:
        lines = {network.lines[task] for task in load}
        earlier = (before for task in load for before in network.followers[BACK][task])
        station = max((station_of.get(before, 0) for before in earlier), default=0) + 1
        while any((line, station) in taken for line in lines):
            station += 1
        taken.update((line, station) for line in lines)
        station_of.update(dict.fromkeys(load, station))
        stations.append(station)
    return stations
