"""How a planted optimum reaches files and data sets, and that it is not taken on trust."""

from dataclasses import replace

import pytest

import albpdata
from albpdata import InputError, Result, SolverError
from albpdata.generation.draws import Drawn
from albpdata.generation.generating import plant
from albpdata.generation.planting import planted_optimum, with_planted

from .draws import every_problem, planted

RECIPE = """
name = "planted-test"
solver = { work_limit = 100_000 }

[[groups]]
name = "hard"
generator = "planted"
parameters = { tasks = 100, family = "mixed" }
grid = { problem = ["salbp", "mpalbp"], objective = ["min_stations", "min_cycle_time"] }
"""


@every_problem
def test_the_command_writes_what_python_gives(albp, tmp_path, problem):
    out, solution, certificate = (tmp_path / f"{name}.json" for name in "isc")
    outcome = albp(
        *("generate", "planted", "--problem", problem, "--tasks", 100, "--seed", 1),
        *("--out", out, "--solution", solution, "--certificate", certificate),
    )
    assert outcome.status == 0
    assert planted(problem) == (
        albpdata.read(out),
        albpdata.read_solution(solution),
        albpdata.read_certificate(certificate),
    )


def test_generate_gives_the_instance_of_plant():
    drawn = plant(tasks=100, seed=3, name="mine", objective="min_cycle_time", cycle_time=1000)
    assert (drawn.instance.name, drawn.solution.value) == ("mine", 1000)
    assert drawn.instance == albpdata.generate(
        "planted", tasks=100, seed=3, name="mine", objective="min_cycle_time", cycle_time=1000
    )


@pytest.mark.parametrize(
    ("flag", "file", "message"),
    [
        ("--solution", "s.alb", "solutions are written as"),
        ("--certificate", "c.csv", "certificates are written as"),
        ("--solution", "i.json", "must name different files"),
    ],
)
def test_an_unsuitable_file_is_refused_before_any_is_written(albp, tmp_path, flag, file, message):
    outcome = albp(
        *("generate", "planted", "--tasks", 100, "--seed", 1),
        *("--out", tmp_path / "i.json", flag, tmp_path / file),
    )
    assert outcome.status == 2
    assert message in outcome.err
    assert not list(tmp_path.iterdir())


def test_other_generators_offer_no_solution(albp):
    assert "--solution" not in albp("generate", "salbp", "--help").out
    with pytest.raises(InputError, match="salbp plants no optimum"):
        plant(generator="salbp", tasks=20, seed=1)


def test_a_set_holds_optima_that_its_solver_misses(tmp_path):
    (tmp_path / "recipe.toml").write_text(RECIPE)
    manifest = albpdata.build(tmp_path / "recipe.toml", tmp_path / "set")
    assert len(manifest.instances) == 4
    for entry in manifest.instances:
        assert entry.certified_optimal
        assert entry.unaided.upper_bound != entry.upper_bound
    verdict = albpdata.verify(tmp_path / "set")
    assert (verdict.valid, verdict.regenerated) == (True, 4)


def test_a_recipe_cannot_replace_the_planted_objective(tmp_path):
    (tmp_path / "recipe.toml").write_text(RECIPE + "stations = [30]\n")
    with pytest.raises(InputError, match="only for the objective that its generator sets"):
        albpdata.build(tmp_path / "recipe.toml", tmp_path / "set")


def test_a_wrong_solution_or_certificate_is_not_taken_over():
    good = planted("salbp")
    instance, solution, certificate = good
    for changed, message in [
        (
            {"solution": solution.model_copy(update={"stations": solution.stations[::-1]})},
            "solution is invalid",
        ),
        (
            {"certificate": certificate.model_copy(update={"lower_bound": 3})},
            "the certificate claims 3",
        ),
        ({"certificate": certificate.model_copy(update={"proof": ()})}, "certificate is rejected"),
    ]:
        with pytest.raises(SolverError, match=message):
            planted_optimum(Drawn(instance, (), good._replace(**changed)))


def test_a_solver_is_held_against_the_planted_optimum():
    good = planted("salbp")
    drawn, optimum = Drawn(good.instance, (), good), good.solution.value
    missed = Result(status="unknown", lower_bound=optimum - 1, work=7)
    merged = with_planted(missed, drawn)
    assert (merged.status, merged.upper_bound, merged.work) == ("optimal", optimum, 7)
    assert with_planted(missed, Drawn(good.instance, ())) is missed
    for wrong in (Result(status="infeasible"), replace(missed, lower_bound=optimum + 1)):
        with pytest.raises(SolverError, match="rules out the valid planted solution"):
            with_planted(wrong, drawn)
    better = Result(status="feasible", upper_bound=optimum - 1, solution=good.solution)
    with pytest.raises(SolverError, match="against the accepted planted certificate"):
        with_planted(better, drawn)
