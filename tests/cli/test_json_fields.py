"""The `--json` fields that users script against. Fields may be added, but none may go."""

import shutil
from pathlib import Path

import pytest

SET = Path(__file__).parents[1] / "version1/built"
WRITTEN = "name problem tasks fingerprint out"
FIELDS = {
    "solve one/instance.json --time-limit 60 --threads 2 --solver exact --no-certificate --out x": (
        "name status upper_bound lower_bound certificate_bound seconds work certificate "
        "interrupted message problem objective fingerprint file out"
    ),
    "validate one/instance.json one/solution.json": (
        "valid value violations stations cycle_time loads idle_time efficiency smoothness "
        "active station_sum"
    ),
    "verify one/instance.json one/certificate.json": "valid lower_bound infeasible finished reason",
    "verify set --source one --jobs 1": (
        "valid instances checked certified_optimal regenerated digest violations checker_faults"
    ),
    "generate salbp --tasks 9 --seed 1 --out x.json": WRITTEN,
    "generate asalbp --base one/instance.json --share 5 --seed 1 --out x.json": WRITTEN,
    "generate sdalbp --base one/instance.json --share 5 --seed 1 --out x.json": WRITTEN,
    "generate mpalbp --base one/instance.json --products 2 --seed 1 --out x.json": WRITTEN,
    "build set/recipe.toml --out x --source one --jobs 1": (
        "name instances certified_optimal skipped digest out"
    ),
    "info one/instance.json --station-range 2 3": (
        "name problem objective fingerprint tasks arcs min_time max_time total_time order_strength"
    ),
    "convert one/instance.json x.alb --cycle-time 2000": WRITTEN,
    "solvers": "name problems objectives exact description options",
    "score set one": (
        "instances valid invalid missing unmatched unchecked solved optimal records "
        "mean_gap_percent rows checker_faults"
    ),
    "update set one --credit us": (
        "taken no_better rejected unmatched instances certified_optimal revision digest rows "
        "withdrawn checker_faults"
    ),
    "pack set --out x.zip": "name instances digest out",
    "rebuild set --out x": "name instances digest out",
}


@pytest.mark.parametrize("command", FIELDS)
def test_a_command_prints_its_fields_and_nothing_but_json(albp, tmp_path, monkeypatch, command):
    monkeypatch.chdir(tmp_path)
    shutil.copytree(SET, "set")
    shutil.copytree(SET / "instances/simple-b1-m3", "one")
    done = albp(*command.split(), "--json")
    assert done.status == 0, done.err
    assert done.records
    assert all(record.keys() >= set(FIELDS[command].split()) for record in done.records)
