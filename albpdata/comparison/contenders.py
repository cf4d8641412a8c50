"""Who runs in a comparison: installed solvers with their options, and outside commands."""

import json
import re
import tempfile
import time
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

from ..errors import InputError, SolverError, located
from ..evaluation.validation import validate
from ..formats.reading import read_solution
from ..formats.writing import write
from ..model import Instance
from ..solving import Result, SolveOptions, Status
from ..solving.interface import parse_settings
from ..solving.registry import find_solver
from ..solving.running import run
from .programs import command_words, deadline, execute
from .records import Answer, Limits


@dataclass(frozen=True)
class InstalledSolver:
    """A solver's name, and after it any of its options as KEY=VALUE."""

    label: str

    @property
    def definition(self) -> str:
        return self.label

    def __post_init__(self) -> None:
        name, *options = self.label.split() or [""]
        find_solver(name).check_settings(parse_settings(options))

    def answer(self, instance: Instance, limits: Limits) -> Answer:
        name, *words = self.label.split()
        solver = find_solver(name)
        options = SolveOptions(**dict(limits), settings=parse_settings(words), certificate=False)
        started = time.perf_counter()
        try:
            result = run(instance, solver, options)
        except InputError as error:
            return Answer(refusal=str(error))
        except MemoryError:
            raise
        except Exception as error:  # Anyone's solver may fail, and the others must still run.
            kind = "" if isinstance(error, SolverError) else f"{type(error).__name__}: "
            return Answer(fault=f"{kind}{error}", seconds=time.perf_counter() - started)
        if result.interrupted:
            raise KeyboardInterrupt
        return _answer(replace(result, seconds=time.perf_counter() - started))


@dataclass(frozen=True)
class OutsideCommand:
    """LABEL=COMMAND: a program that reads an instance file and writes a solution file."""

    definition: str

    @property
    def label(self) -> str:
        return self.definition.partition("=")[0]

    def __post_init__(self) -> None:
        label, equals, command = self.definition.partition("=")
        if not equals or not label.strip() or "{" in label:
            raise InputError("expected LABEL=COMMAND", place="--command")
        command_words(command, "instance", "solution")

    def answer(self, instance: Instance, limits: Limits) -> Answer:
        command = self.definition.partition("=")[2]
        with tempfile.TemporaryDirectory() as folder:
            solution = Path(folder, "solution.json")
            values = {"solution": str(solution), "threads": limits.threads, "seed": limits.seed}
            values["time_limit"] = f"{limits.time_limit or 0:g}"
            # The program learns neither the name nor the origin, by which it could look things up.
            plain = instance.model_copy(update={"name": "instance", "provenance": None})
            for key, name in (("instance", "instance.json"), ("instance.alb", "instance.alb")):
                if f"{{{key}}}" in command:
                    values[key] = str(Path(folder, name))
                    try:
                        write(plain, Path(folder, name))
                    except InputError as error:
                        return Answer(refusal=error.cause)
            words = [
                re.sub(r"\{([\w.]+)\}", lambda found: str(values.get(found[1], found[0])), word)
                for word in command_words(command)
            ]
            started = time.perf_counter()
            limit = deadline(limits.time_limit or 0)
            output, status, _ = execute(words, limit)
            seconds = time.perf_counter() - started
            try:
                if status:
                    late = seconds >= limit
                    how = f"was ended after {limit:g} s" if late else f"exited with status {status}"
                    raise SolverError(f"the command {how}; its output ends {output[-200:]!r}")
                return _answer(_judged(instance, solution, _claims(output), seconds))
            except (InputError, SolverError) as error:
                return Answer(fault=str(error).replace(f"{folder}/", ""), seconds=seconds)


Contender = InstalledSolver | OutsideCommand


def _claims(output: str) -> dict[str, object]:
    """The last line of the output that is a JSON object."""
    for line in reversed(output.splitlines()):
        with suppress(ValueError, RecursionError):
            if line.startswith("{") and isinstance(claims := json.loads(line), dict):
                return claims
    return {}


def _judged(instance: Instance, path: Path, claims: dict[str, object], seconds: float) -> Result:
    lower, claimed = claims.get("lower_bound"), claims.get("status")
    if lower is not None and (type(lower) is not int or not 0 <= lower < 2**63):
        raise SolverError(f"lower_bound must be a whole number from 0, not {lower!r:.50}")
    if not path.exists():
        if claimed in ("optimal", "feasible"):
            raise SolverError(f"the status is {claimed}, but no solution was written")
        status: Status = "infeasible" if claimed == "infeasible" else "unknown"
        return Result(status=status, lower_bound=lower, seconds=seconds)
    with located(file=path):
        solution = read_solution(path)
    validation = validate(instance, solution)
    if not validation.valid:
        raise SolverError(f"a wrong solution: {validation.violations[0]}")
    if claimed == "optimal" and lower is None:
        lower = validation.value
    return Result(
        status="optimal" if lower == validation.value else "feasible",
        upper_bound=validation.value,
        lower_bound=lower,
        solution=solution,
        seconds=seconds,
    )


def _answer(result: Result) -> Answer:
    return Answer(
        status=result.status,
        lower_bound=result.lower_bound,
        upper_bound=result.upper_bound,
        seconds=result.seconds,
        work=result.work,
    )
