"""Sets of instances whose optimum the generator knows."""

import pytest

import albpdata
from albpdata import InputError

from ..forging import assert_rejected, forge

RECIPE = """\
name = "known"
[[groups]]
name = "unhelped"
generator = "planted"
parameters = { tasks = 120 }
grid = { problem = ["salbp", "asalbp", "sdalbp", "mpalbp"] }
work_limit = 0
[[groups]]
name = "small"
generator = "planted"
parameters = { tasks = 12 }
"""


def test_the_planted_optimum_is_stored_and_the_solver_only_grades_it(tmp_path):
    (tmp_path / "r.toml").write_text(RECIPE)
    manifest = albpdata.build(tmp_path / "r.toml", tmp_path / "set", published=True)
    assert albpdata.verify(tmp_path / "set").certified_optimal == 5
    rows = albpdata.load(tmp_path / "set").bounds.values()
    assert [row.difficulty for row in rows] == ["beyond"] * 4 + ["easy"]
    assert [entry.unaided is None for entry in manifest.instances] == [False] * 4 + [True]

    forge(tmp_path / "set", lambda data: data["instances"][0]["unaided"].update(upper_bound=1))
    assert_rejected(tmp_path / "set", "unaided bounds do not leave its optimum open", sample=0)


def test_a_group_cannot_replace_the_planted_objective(tmp_path):
    (tmp_path / "r.toml").write_text(RECIPE + "stations = [2]\n")
    with pytest.raises(InputError, match="holds only for the objective that its generator sets"):
        albpdata.build(tmp_path / "r.toml", tmp_path / "set")
