import pytest

import albpdata

from ..conftest import zipped


@pytest.mark.parametrize(
    "text", ["station_1: 1 2\nstation_2: 3\n", "1: 1 2\n2: 3\n", "Task Station\n1 1\n2 1\n3 2\n"]
)
def test_lines_of_stations_named_after_their_instance_are_a_solution(
    published, source, tmp_path, text
):
    submission = zipped(tmp_path / "s.zip", {"plain-Chain-c10.sol": text})
    assert albpdata.score(published, submission, source=source).summary()["optimal"] == 1
