"""Outside programs as contenders."""

import os
import re
import shlex
import shutil
import tempfile
from dataclasses import dataclass, field
from pathlib import Path

from .. import graph
from ..errors import InputError, SolverError
from ..evaluation.validation import validate
from ..flat.network import flatten
from ..flat.workplaces import changeover_times_of
from ..formats import alb
from ..formats.reading import read_certificate, read_solution
from ..formats.writing import write
from ..model import Instance, MinStations, SalbpInstance, Task
from .claims import Claims, Patterns, read_claims
from .contenders import checked
from .processes import deadline, execute
from .records import Answer, Limits

_INSTANCE_FILES = {
    "instance": "instance.json",
    "instance.alb": "instance.alb",
    "instance.sorted.alb": "sorted.alb",
}


@dataclass(frozen=True)
class OutsideCommand:
    """LABEL=COMMAND: a program that reads an instance file, and writes a solution or its value."""

    text: str
    patterns: Patterns = field(default_factory=dict)

    @property
    def label(self) -> str:
        return self.text.partition("=")[0]

    @property
    def definition(self) -> str:
        patterns = sorted(f"{key}={each.pattern}" for key, each in self.patterns.items())
        return "\n".join([self.text, *patterns])

    def __post_init__(self) -> None:
        label, equals, command = self.text.partition("=")
        try:
            if os.name != "posix":
                raise ValueError("outside programs need Linux or macOS")
            if not equals or not label.strip() or "{" in label:
                raise ValueError("expected LABEL=COMMAND")
            words = shlex.split(command)
            if not any(f"{{{key}}}" in command for key in _INSTANCE_FILES):
                raise ValueError("it must say where {instance} goes")
            if "{solution}" not in command and "upper" not in self.patterns:
                raise ValueError("it must say where {solution} goes, or have a pattern for upper")
            if not shutil.which(words[0]):
                raise ValueError(f"{words[0]!r} is not a program that can be run")
        except ValueError as error:
            raise InputError(str(error), place="--command") from None

    def answer(self, instance: Instance, limits: Limits) -> Answer:
        command = self.text.partition("=")[2]
        with tempfile.TemporaryDirectory() as folder:
            solution, certificate = Path(folder, "solution.json"), Path(folder, "certificate.json")
            values = {"solution": solution, "certificate": certificate, "seed": limits.seed}
            values |= {"time_limit": f"{limits.time_limit or 0:g}", "threads": limits.threads}
            values |= {key: Path(folder, name) for key, name in _INSTANCE_FILES.items()}
            try:
                given = _write_instance(instance, command, Path(folder))
            except InputError as error:
                return Answer(refusal=error.cause)
            words = [
                re.sub(r"\{([\w.]+)\}", lambda found: str(values.get(found[1], found[0])), word)
                for word in shlex.split(command)
            ]
            limit = deadline(limits.time_limit)
            status, output, errors, costs = execute(words, limit)
            answer = Answer.model_validate(costs)
            try:
                late = answer.seconds >= limit
                how = f"was ended after {limit:g} s" if late else f"exited with status {status}"
                ending = f"the command {how}; its output ends {(output + errors)[-200:]!r}"
                if status and "upper" not in self.patterns:
                    raise SolverError(ending)
                answer = _judged(
                    given, solution, read_claims(output, errors, self.patterns), answer
                )
                if "upper" in self.patterns and answer.status == "unknown":
                    raise SolverError(f"no upper bound was found: {ending}")
                asked = limits.check_limit is not None and certificate.exists()
                proof = read_certificate(certificate) if asked else None
                return checked(given, answer, proof, limits)
            except (InputError, SolverError) as error:
                return answer.failed(str(error).replace(f"{folder}/", ""))


def _write_instance(instance: Instance, command: str, folder: Path) -> Instance:
    """Write the files that the command names. Returns the instance as the program sees it."""
    # The program learns neither the name nor the origin, by which it could look things up.
    given = instance.model_copy(update={"name": "instance", "provenance": None})
    if "{instance.sorted.alb}" in command:
        given = _sorted(given)
        (folder / "sorted.alb").write_text(alb.render(given), newline="\r\n")
    for key in ("instance", "instance.alb"):
        if f"{{{key}}}" in command:
            write(given, folder / _INSTANCE_FILES[key])
    return given


def _sorted(instance: Instance) -> SalbpInstance:
    """All tasks in one graph, numbered from 1 so that every arc leads to a higher number."""
    network = flatten(instance)
    # Two lines without changeover or length limit are SALBP on the union of the graphs.
    joins = changeover_times_of(instance) in ((), (0,))
    rules = network.choice_of or dict(instance).get("max_stations_per_line")
    if rules or not joins or not isinstance(instance.objective, MinStations):
        raise InputError("{instance.sorted.alb} holds SALBP-1, or two lines without changeover")
    ids, times = (
        [x.id for x in instance.all_tasks()],
        dict(zip(network.ids, network.times, strict=True)),
    )
    arcs = [(str(network.ids[a]), str(network.ids[b])) for a, b in network.arcs]
    order = graph.topological_order(graph.successor_lists(ids, arcs))
    number = {ids[node]: position for position, node in enumerate(order, 1)}
    numbered = sorted((number[a], number[b]) for a, b in arcs)
    return SalbpInstance(
        name=instance.name,
        objective=instance.objective,
        tasks=tuple(Task(id=str(number[task]), time=times[task]) for task in number),
        precedences=tuple((str(a), str(b)) for a, b in numbered),
    )


def _judged(instance: Instance, path: Path, claims: Claims, costs: Answer) -> Answer:
    claimed, lower, upper, seconds = claims
    answer = costs.with_fields(lower_bound=lower, reported_seconds=seconds)
    if path.exists():
        validation = validate(instance, read_solution(path))
        if not validation.valid:
            raise SolverError(f"a wrong solution: {validation.violations[0]}")
        upper = validation.value
    elif upper is not None:
        answer = answer.with_fields(unvalidated=True)
    elif claimed in ("optimal", "feasible"):
        raise SolverError(f"the status is {claimed}, but no solution was written")
    else:
        return answer.with_fields(status="infeasible" if claimed == "infeasible" else "unknown")
    if claimed == "optimal" and lower is None:
        lower = upper
    if (lower or 0) > (upper or 0):
        raise SolverError(f"a lower bound exceeds the upper bound {upper}")
    status = "optimal" if lower == upper else "feasible"
    return answer.with_fields(status=status, lower_bound=lower, upper_bound=upper)
