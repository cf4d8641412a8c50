"""The Coq definitions are the right ones: their validator agrees with `albp validate`."""

import random
import subprocess
from collections import Counter

import pytest

import albpdata
from albpdata import Solution

from ..medium import SEEDS
from ..tiny import CASES, tiny_instance


def damaged(solution, instance, draws):
    """The solution after one random change, which may well leave it valid."""
    data = solution.model_dump(mode="json", exclude_none=True, exclude={"value"})
    places = data.get("workplaces")
    groups = [place["tasks"] for place in places] if places else data["stations"]
    group, other = draws.choice([each for each in groups if each]), draws.choice(groups)
    ids = [task.id for task in instance.all_tasks()]

    def move():
        other.insert(draws.randint(0, len(other)), group.pop(draws.randrange(len(group))))

    def open_station():
        tasks = [group.pop()] if draws.random() < 0.7 else []
        if places:
            line = draws.randint(1, len(data["lines"]))
            places.append({"line": line, "station": draws.randint(1, 5), "tasks": tasks})
        else:
            groups.insert(draws.randint(0, len(groups)), tasks)

    def choose():
        subprocess_ = draws.choice(
            [s for scope, _ in instance.scopes() for s in scope.subprocesses]
        )
        choices = data.setdefault("choices", {})
        choices[subprocess_.id] = draws.choice(subprocess_.alternatives).id
        if draws.random() < 0.3:
            del choices[subprocess_.id]

    def shift():
        draws.choice(places)[draws.choice(["line", "station", "station"])] += draws.choice([-1, 1])

    changes = [move, move, open_station, open_station, group.pop, group.reverse]
    changes += [lambda: other.append(draws.choice([*ids, "unknown"]))]
    changes += [lambda: draws.shuffle(places or groups)]
    if places:
        changes += [shift, shift, shift, lambda: draws.shuffle(data["lines"])]
    if getattr(instance, "subprocesses", ()):
        changes += [choose, choose, choose]
    draws.choice(changes)()
    return Solution(**data)


@pytest.mark.parametrize(("problem", "kind"), CASES)
def test_both_validators_give_the_same_value_or_none(problem, kind, program, tmp_path):
    files, verdicts = [tmp_path / "instance.json", tmp_path / "solution.json"], Counter()
    for seed in range(15 * SEEDS):
        instance, draws = tiny_instance(problem, seed, kind), random.Random(seed)
        if (best := albpdata.solve(instance).solution) is None:
            continue
        albpdata.write(instance, files[0])
        for solution in [best, *(damaged(best, instance, draws) for _ in range(6))]:
            albpdata.write(solution, files[1])
            done = subprocess.run([program, "--validate", *files], capture_output=True, text=True)
            value = int(done.stdout) if done.returncode == 0 else None
            assert done.returncode in (0, 1), done.stderr
            assert value == albpdata.validate(instance, solution).value, (seed, solution)
            verdicts[value is None] += 1
    assert min(verdicts[True], verdicts[False]) >= 5
