import shlex
import sys

from albpdata import read
from albpdata.bench.commands import OutsideCommand
from albpdata.bench.records import Limits
from experiments import release


def test_a_release_reports_its_own_time_and_hands_in_its_certificate(examples):
    words = "{instance} {solution} {certificate} {time_limit} {threads}"
    command = OutsideCommand(f"old={shlex.join([sys.executable, release.__file__])} {words}")
    answer = command.answer(
        read(examples / "motorbike.json"), Limits(time_limit=60, check_limit=60)
    )
    assert (answer.certified, answer.upper_bound) == (True, 3)
    assert 0 < answer.reported_seconds < answer.seconds
