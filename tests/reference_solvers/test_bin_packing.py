"""LB1 to LB3 on the number of stations."""

from itertools import combinations_with_replacement

import pytest

from albpdata.reference_solvers.bin_packing import lb2_weight, lb3_weight, least_stations


@pytest.mark.parametrize(("weight", "most"), [(lb2_weight, 2), (lb3_weight, 6)])
def test_the_heaviest_load_weighs_one_station(weight, most):
    for cycle_time in range(1, 14):
        loads = combinations_with_replacement(range(cycle_time + 1), 4)
        fitting = (load for load in loads if sum(load) <= cycle_time)
        assert max(sum(weight(time, cycle_time) for time in load) for load in fitting) == most


@pytest.mark.parametrize(
    ("times", "stations"), [([3] * 9, 3), ([7, 7, 7], 3), ([9, 5, 5, 5], 3), ([0], 1)]
)
def test_the_largest_bound_counts(times, stations):
    assert least_stations(times, 12) == stations
