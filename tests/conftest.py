import json
import signal
from pathlib import Path
from typing import NamedTuple

import pytest

from albpdata.cli import main

SHARED = Path(__file__).resolve().parents[2] / "shared"
EXAMPLES = Path(__file__).parent / "examples"

# A shell's background job ignores Ctrl-C, and the tests that send it would never end.
signal.signal(signal.SIGINT, signal.default_int_handler)


@pytest.fixture(scope="session")
def shared():
    """The folder beside the repository whose `data` holds the third parties' benchmark files."""
    if not (SHARED / "data").is_dir():
        pytest.skip("the third parties' benchmark files are not in ../shared/data")
    return SHARED


@pytest.fixture(scope="session")
def examples():
    """One version-1 instance and solution per problem, which every release must open."""
    return EXAMPLES


class Outcome(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def records(self):
        return [json.loads(line) for line in self.out.splitlines()]


@pytest.fixture
def albp(capsys):
    """Runs the command line in this process."""

    def run(*arguments):
        with pytest.raises(SystemExit) as stopped:
            main([str(argument) for argument in arguments])
        return Outcome(stopped.value.code or 0, *capsys.readouterr())

    return run
