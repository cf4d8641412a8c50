import subprocess
import sys
from pathlib import Path

import albpdata

from . import public


def test_the_public_names_keywords_fields_and_flags_are_the_recorded_ones():
    """Add to public.txt what is meant to stay for good. Nothing may leave it."""
    recorded = Path(__file__).with_name("public.txt").read_text("utf-8")
    assert public.text().splitlines() == recorded.splitlines()


def test_every_public_name_resolves_and_none_is_a_module():
    for name in albpdata.__all__:
        assert not isinstance(getattr(albpdata, name), type(sys)), name
    verbs = "read write solve validate verify generate build info convert solvers"
    assert set(verbs.split()) <= set(albpdata.__all__)


def test_validating_imports_nothing_heavy(examples):
    command = ["validate", examples / "motorbike.json", examples / "motorbike.solution.json"]
    run = subprocess.run(
        [sys.executable, "-X", "importtime", "-m", "albpdata", *command],
        capture_output=True,
        text=True,
        check=True,
    )
    imported = {line.split("|")[-1].strip() for line in run.stderr.splitlines()}
    assert "albpdata.evaluation.validation" in imported
    heavy = {"numpy", "jsonschema", "albpdata.generators", "albpdata.reference_solvers"}
    assert not imported & heavy
