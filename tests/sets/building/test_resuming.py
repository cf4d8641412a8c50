import subprocess
import sys
from pathlib import Path

import pytest

import albpdata
from albpdata import InputError, SolverError
from albpdata.sets.building import building

from ..conftest import CHAIN, RECIPE, contents

KILLED_BUILD = """
import os, sys, albpdata
def die(done, total):
    if done == 2:
        os._exit(9)
albpdata.build(sys.argv[1], sys.argv[2], source=sys.argv[3], on_progress=die)
"""


def test_a_killed_build_resumes_and_ends_in_the_same_bytes(original, source, tmp_path, solved):
    command = [sys.executable, "-c", KILLED_BUILD, original, tmp_path, source]
    assert subprocess.run(command, check=False).returncode == 9
    (journal,) = (tmp_path / ".building").iterdir()
    journal.write_bytes(journal.read_bytes()[:-50])  # As if the kill had hit the second write.
    albpdata.build(original, tmp_path, source=source)
    assert solved == ["sd-b1-share20-s1", "plain-Chain-c10"]
    assert contents(tmp_path) == contents(original)


def test_a_stop_at_any_step_of_the_replacement_is_finished_by_the_next_build(
    original, little, source, tmp_path, monkeypatch, solved
):
    (tmp_path / "r.toml").write_text(RECIPE + "# changed\n")
    albpdata.build(tmp_path / "r.toml", tmp_path / "expected", source=source)
    solved.clear()
    for fatal in range(11):
        steps = iter(range(100))

        def move(path, target, steps=steps, fatal=fatal, honest=Path.replace):
            if next(steps) == fatal:
                raise KeyboardInterrupt
            return honest(path, target)

        with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
            patch.setattr(Path, "rename", move)
            patch.setattr(Path, "replace", move)
            albpdata.build(tmp_path / "r.toml", little, source=source)
        albpdata.build(tmp_path / "r.toml", little, source=source)
        assert contents(little) == contents(tmp_path / "expected")
    assert solved == []


@pytest.mark.parametrize("form", ["little", "published"])
@pytest.mark.parametrize(
    ("old", "new", "redone"),
    [
        ("seed = 3", 'seed = 3\ndescription = "new words"', []),
        ("[10, 20]", "[30, 20]", ["sd-b1-share30-s1"]),
        ('name = "plain"', 'name = "plain"\nwork_limit = 999_999', ["plain-Chain-c10"]),
        ("seed = 3", "seed = 4", ["sd-b1-share10-s1", "sd-b1-share20-s1"]),
    ],
)
def test_a_changed_recipe_redoes_only_what_changed(
    request, source, tmp_path, form, old, new, redone
):
    folder = request.getfixturevalue(form)
    solved = request.getfixturevalue("solved")
    (tmp_path / "r.toml").write_text(RECIPE.replace(old, new))
    albpdata.build(tmp_path / "r.toml", folder, source=source)
    assert solved == redone
    anew = tmp_path / "anew"
    albpdata.build(tmp_path / "r.toml", anew, source=source, published=form == "published")
    assert contents(folder) == contents(anew)


def test_a_changed_base_file_and_a_damaged_result_are_redone(original, little, tmp_path, solved):
    (tmp_path / "graphs").mkdir()
    (tmp_path / "graphs/chain.in2").write_text(CHAIN.replace("6", "7"))
    (little / "instances/sd-b1-share10-s1/solution.json").write_text("{}")
    albpdata.build(original, little, source=tmp_path / "graphs")
    assert solved == ["sd-b1-share10-s1", "plain-Chain-c10"]
    assert albpdata.verify(little, source=tmp_path / "graphs").valid


def test_an_instance_that_always_fails_does_not_cost_the_others(
    original, source, tmp_path, monkeypatch, solved
):
    honest = building.run_to_end

    def hungry(instance, *arguments):
        if instance.name == "sd-b1-share10-s1":
            raise MemoryError
        return honest(instance, *arguments)

    monkeypatch.setattr(building, "run_to_end", hungry)
    with pytest.raises(SolverError, match="sd-b1-share10-s1 failed at every attempt"):
        albpdata.build(original, tmp_path, source=source)
    monkeypatch.setattr(building, "run_to_end", honest)
    albpdata.build(original, tmp_path, source=source)
    assert solved == ["sd-b1-share20-s1", "plain-Chain-c10", "sd-b1-share10-s1"]
    assert contents(tmp_path) == contents(original)


@pytest.mark.skipif(sys.platform == "win32", reason="folders are not locked on Windows")
def test_two_builds_do_not_share_a_folder(original, source, tmp_path):
    def intrude(done, total):
        with pytest.raises(InputError, match="another albp command is writing here"):
            albpdata.build(original, tmp_path, source=source)

    albpdata.build(original, tmp_path, source=source, on_progress=intrude)
    assert contents(tmp_path) == contents(original)
