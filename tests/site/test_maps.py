from dataclasses import replace

import pytest

import albpdata
from albpdata.site.maps import BOTTOM, LEFT, RIGHT, TOP, map_of

CASES = [(1, 0, "easy"), (50, 10**7 - 1, "easy"), (50, 10**7, "medium"), (90, 10**12, "hard")]
CASES += [(10_000, 5, "beyond"), (10_000, 10**15, "open")]


@pytest.fixture(scope="module")
def rows(dataset):
    first = next(iter(albpdata.load(dataset).bounds.values()))
    return [replace(first, tasks=n, work=work, difficulty=name) for n, work, name in CASES]


@pytest.mark.parametrize("chosen", [slice(None), slice(1), slice(3, 4), slice(-1, None)])
def test_each_point_lies_in_the_band_of_its_class(rows, chosen):
    drawn = map_of(rows[chosen] * 20)
    bands = {band.difficulty: band for band in drawn.bands}
    assert drawn.size_marks
    for x, y, row in drawn.points:
        assert LEFT < x < RIGHT
        assert TOP <= bands[row.difficulty].top <= y <= bands[row.difficulty].bottom <= BOTTOM


def test_a_point_lies_at_the_marks_of_its_size_and_work(rows):
    drawn = map_of(rows)
    x, y, _ = drawn.points[2]
    assert x == pytest.approx(next(at for at, label in drawn.size_marks if label == "50"), abs=9.1)
    assert y == next(at for at, power in drawn.work_marks if power == "7")


def test_another_solvers_work_gets_no_classes(rows):
    assert map_of([replace(rows[0], difficulty=None)]).bands == []
