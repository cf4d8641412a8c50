"""The cycle time with a unit, and as available time over demand."""

import logging

import pytest

import albpdata
from albpdata import Feasibility, InputError

SECONDS = "Task,Time (s),Predecessors\nA,40,\nB,25,A\n"
MINUTES = "Task,Time (min),Predecessors\nA,0.5,\nB,0.25,A\n"
IN2 = "2\n40\n25\n1,2\n"


def read(tmp_path, text, **keywords):
    (tmp_path / "line.txt").write_text(text)
    return albpdata.read(tmp_path / "line.txt", **keywords)


@pytest.mark.parametrize(
    ("text", "keywords", "cycle_time"),
    [
        (SECONDS, {"available_time": 28800, "demand": 400}, 72),
        (SECONDS, {"available_time": "8h", "demand": "400"}, 72),
        (SECONDS, {"available_time": "7 h 30 min", "demand": 400}, 67.5),
        (SECONDS, {"available_time": "7:30:00", "demand": 420}, 64),
        (SECONDS, {"cycle_time": "28800/400"}, 72),
        (SECONDS, {"cycle_time": "480 min / 400"}, 72),
        (SECONDS, {"cycle_time": "1.5min"}, 90),
        (MINUTES, {"cycle_time": "90 s"}, 1.5),
        (MINUTES, {"available_time": 480, "demand": 700}, 0.68),
        (IN2, {"available_time": 27000, "demand": 400}, 67),
    ],
)
def test_a_quotient_or_a_unit_gives_the_plain_cycle_time(tmp_path, text, keywords, cycle_time):
    assert read(tmp_path, text, **keywords) == read(tmp_path, text, cycle_time=cycle_time)


def test_rounding_down_is_noted(tmp_path, caplog):
    with caplog.at_level(logging.INFO, "albpdata.reading"):
        found = read(tmp_path, MINUTES, available_time=480, demand=700, stations=2)
    assert found.objective == Feasibility(cycle_time=68, stations=2)
    assert "0.6857142857 min is rounded down to 0.68 min" in caplog.text


@pytest.mark.parametrize(
    ("text", "keywords", "message"),
    [
        (SECONDS, {"demand": 400}, "--available-time and --demand go together"),
        (SECONDS, {"cycle_time": 5, "available_time": 9, "demand": 1}, "give either"),
        (SECONDS, {"available_time": 480, "demand": 0}, "demand: must be more than 0"),
        (SECONDS, {"available_time": -480, "demand": 5}, "available_time: must be more than 0"),
        (SECONDS, {"available_time": "a day", "demand": 5}, "expected a number"),
        (SECONDS, {"available_time": "7:30", "demand": 5}, "write 0:7:30 or 7:30:00"),
        (SECONDS, {"available_time": 480, "demand": "1,200"}, "may be thousands"),
        (SECONDS, {"available_time": 1, "demand": 3}, "less than any task time above 0"),
        (SECONDS, {"cycle_time": "1/2/3"}, "expected a number"),
        (IN2, {"available_time": "8h", "demand": 400}, "name no unit of time"),
    ],
)
def test_an_unusable_quotient_is_refused(tmp_path, text, keywords, message):
    with pytest.raises(InputError, match=message):
        read(tmp_path, text, **keywords)


def test_the_other_functions_take_the_keywords_of_read(tmp_path):
    path = tmp_path / "two.csv"
    path.write_text("Task,Time (s),Duration,Predecessors\nA,40,1,\nB,25,1,A\n")
    keywords = {"time_column": "Time (s)", "available_time": "8h", "demand": 400}
    expected = albpdata.read(path, **keywords)
    solution = albpdata.Solution(stations=(("A", "B"),))
    assert albpdata.info(path, **keywords).fingerprint == expected.fingerprint
    assert albpdata.convert(path, **keywords) == expected
    assert albpdata.validate(path, solution, **keywords).idle_time == 7
    derived = albpdata.generate("mpalbp", path, products=2, seed=1, **keywords)
    assert derived.objective == expected.objective
    with pytest.raises(TypeError, match="colum"):
        albpdata.info(path, time_colum="B")


pytestmark = pytest.mark.filterwarnings("ignore:.*not used")
