"""Building a balance, the instance around it, and the certificate."""

from collections.abc import Sequence
from fractions import Fraction
from typing import cast

from albpdata.errors import InputError
from albpdata.flat.network import flatten
from albpdata.generation.interface import Planted
from albpdata.model import Certificate, Instance, Refutation, Solution
from albpdata.model.certificate import Cycle
from albpdata.model.objective import objective_from
from albpdata.model.parsing import parse_model
from albpdata.problems import PROBLEMS

from ..parameters import provenance
from ..stream import Stream
from .alternatives import draw_choices, draw_shapes, subprocess_count
from .documents import Documents, Fields
from .families import Mixed
from .hardness import draw_cycle_time
from .increments import Interactions, draw_interactions
from .layout import Hosts, Layout, NoRoomError
from .parameters import PlantedParameters

_ATTEMPTS = 60


def plant(
    bases: Sequence[Instance], parameters: PlantedParameters, seed: int, version: int
) -> Planted:
    """Draw an instance with an optimal solution and its certificate.

    Raises:
        InputError: There is a base, or the tasks are too few for the variant.
    """
    if bases:
        raise InputError("the generator planted makes a new graph and takes no base")
    # Every parameter is in the key, so that one instance's solution is no help with another.
    stream = Stream(
        seed,
        *("planted", version, parameters.problem, parameters.tasks, parameters.objective),
        *(parameters.family, parameters.chosen_family().per_station, parameters.lines),
        *(parameters.hardness, parameters.cycle_time, str(_order_strength(parameters))),
    )
    for attempt in range(_ATTEMPTS):
        try:
            balance = _Balance(stream, parameters, attempt)
        except NoRoomError:
            continue
        return balance.planted(seed, version)
    raise InputError(
        f"{parameters.tasks} tasks leave no room for what makes {parameters.problem} matter; "
        "give more tasks, fewer tasks per station or a lower order strength"
    )


def _order_strength(parameters: PlantedParameters) -> Fraction:
    return Fraction(repr(parameters.order_strength))


class _Balance:
    """One draw. Its tasks are numbered in their order of work."""

    def __init__(self, stream: Stream, parameters: PlantedParameters, attempt: int) -> None:
        """Later attempts ask for fewer subprocesses. Raises `NoRoomError`."""
        self._stream, self._parameters = stream, parameters
        self._family = family = parameters.chosen_family()
        self._notes: list[str] = []
        shapes = []
        if parameters.problem == "asalbp":
            wanted = subprocess_count(family, parameters.tasks)
            shapes = draw_shapes(stream, family, max(1, wanted >> attempt // 3))
            if len(shapes) < wanted:
                self._notes.append(f"{len(shapes)} subprocesses instead of {wanted}")
        performed = parameters.tasks - sum(shape.unperformed for shape in shapes)
        sizes = stream.shuffled(family.station_sizes(performed))
        strength = _order_strength(parameters)
        self._layout = layout = Layout(stream, sizes, parameters.lines, strength)
        self._ranges = ranges = family.times(
            parameters.cycle_time
            or draw_cycle_time(stream, family, layout, strength, parameters.hardness)
        )
        loads = [family.load(stream, ranges, size) for size in sizes]
        self._times = [time for load in loads for time in load]

        hosts = Hosts(layout, family.per_station)
        if isinstance(family, Mixed) and parameters.objective == "min_cycle_time":
            if not hosts.free:
                raise NoRoomError
            # One unit less makes this task awkward, and then the stations cannot hold the weight.
            task = stream.choice(hosts.tasks())
            hosts.free.remove(layout.station_of[task])
            self._set_time(task, ranges.longest)
        self._choices = draw_choices(stream, shapes, family, ranges, layout, hosts)
        for choice in self._choices:
            for task, time in zip(choice.tasks, choice.planted.times, strict=True):
                self._set_time(task, time)
        self._interactions = Interactions()
        if parameters.problem == "sdalbp":
            awkward = [task for task, time in enumerate(self._times) if time > ranges.longest]
            self._interactions = draw_interactions(stream, ranges, layout, hosts, awkward)
            for task, time in self._interactions.planted_times().items():
                self._set_time(task, time)
        if parameters.lines > 1 and not self._needs_split():
            raise NoRoomError

    def _set_time(self, task: int, time: int) -> None:
        """If the task is ordinary, draw the rest of its station again so that it stays full."""
        self._times[task] = time
        if time <= self._ranges.longest:
            station = self._layout.stations[self._layout.station_of[task]]
            others = [other for other in station if other != task]
            rest = self._ranges.split(self._stream, self._ranges.cycle_time - time, len(others))
            for other, each in zip(others, rest, strict=True):
                self._times[other] = each

    def _needs_split(self) -> bool:
        """Whether some line's tasks take no whole number of stations."""
        shares = [Fraction(0)] * self._parameters.lines
        for line, time in zip(self._layout.line_of, self._times, strict=True):
            shares[line] += self._family.share(self._ranges, time)
        return any(share.denominator > 1 for share in shares)

    def planted(self, seed: int, version: int) -> Planted:
        parameters, cycle_time = self._parameters, self._ranges.cycle_time
        stations = len(self._layout.stations)
        if parameters.objective == "min_stations":
            objective, value = objective_from(cycle_time), stations
            statement = Refutation(stations=stations - 1, cycle_time=cycle_time)
        else:
            objective, value = objective_from(stations=stations), cycle_time
            statement = Refutation(stations=stations, cycle_time=cycle_time - 1)
        fits_in_time = sum(self._times) <= statement.stations * statement.cycle_time
        if parameters.family == "mixed" and not fits_in_time:
            self._notes.append("too few tasks to be sure of an optimum above the capacity bound")

        documents = Documents(self._stream, self._layout, self._times, parameters.tasks)
        fields, balance = self._fields(documents)
        record = provenance("planted", version, parameters, seed, (), self._notes)
        header = {"name": "planted", "objective": objective, "provenance": record}
        model = PROBLEMS[parameters.problem].model
        instance = cast(Instance, parse_model(model, header | fields))
        fingerprint = instance.fingerprint

        network = flatten(instance)
        numbers = {name: number for number, name in enumerate(network.ids)}
        cycles = [
            Cycle(tasks=tuple(numbers[documents.ids[task]] for task in tasks), amount=amount)
            for tasks, amount in self._interactions.cycles
        ]
        proof = (self._family.refutation(statement, network, self._ranges, cycles),)
        # The seed would give the answer away, so it stays out of the name.
        name = f"planted-{parameters.problem}-n{parameters.tasks}-{fingerprint[:8]}"
        return Planted(
            instance.model_copy(update={"name": name}),
            parse_model(Solution, {"instance": fingerprint, "value": value, **balance}),
            Certificate(instance=fingerprint, lower_bound=value, proof=proof),
        )

    def _fields(self, documents: Documents) -> tuple[Fields, Fields]:
        match self._parameters.problem:
            case "salbp":
                return documents.salbp()
            case "asalbp":
                return documents.asalbp(self._choices)
            case "sdalbp":
                return documents.sdalbp(self._interactions)
            case "mpalbp":
                return documents.mpalbp(self._parameters.lines)
