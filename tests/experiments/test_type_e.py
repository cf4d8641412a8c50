import albpdata
from experiments import type_e

RECIPE = """
name = "{name}"
[solver]
work_limit = {work}
[bases.drawn]
generator = "salbp"
parameters = {{ tasks = 18, times = "middle" }}
seeds = [1, 2]
[[groups]]
name = "lines"
bases = "drawn"
{objectives}
"""


def built(folder, name, work, objectives):
    recipe = folder / f"{name}.toml"
    recipe.write_text(RECIPE.format(name=name, work=work, objectives=objectives))
    albpdata.build(recipe, folder / name, jobs=1)
    return folder / name


def test_the_optima_of_type_2_close_the_instances_of_type_e(tmp_path):
    cycles = built(tmp_path, "cycles", 10**8, "stations = [{ first = 5, last = 9 }]")
    idle = built(tmp_path, "idle", 0, "station_ranges = [[5, 7], [8, 9]]")
    assert albpdata.load(idle).manifest.certified_optimal == 0
    type_e.main([str(cycles), str(idle), "--out", str(tmp_path / "carried")])
    update = albpdata.update(idle, tmp_path / "carried", credit="type 2")
    assert "rejected" not in {row.status for row in update.rows}
    assert update.manifest.certified_optimal == 4
