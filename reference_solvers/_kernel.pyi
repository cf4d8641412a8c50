import enum
from collections.abc import Sequence

class Network:
    def __init__(
        self,
        times: Sequence[int],
        lines: Sequence[int],
        arcs: Sequence[tuple[int, int]],
        increment_tasks: Sequence[int],
        alternative_of: Sequence[int],
        choice_of: Sequence[int],
        parent_of: Sequence[int],
        /,
    ) -> None: ...

class Problem:
    def __init__(
        self,
        network: Network,
        cycle_time: int,
        workplace_types: Sequence[tuple[int, int, int]],
        line_limit: int,
        cycles: Sequence[tuple[Sequence[int], int]],
        /,
    ) -> None: ...
    @property
    def possible(self) -> bool: ...
    @property
    def least_time(self) -> int: ...
    def sequence(self) -> list[int]: ...
    def weigh(self, weights: Sequence[int], /) -> tuple[int, int]:
        """The weight of the lightest process, and that of the heaviest load."""

class PackingLp:
    def __init__(self, problem: Problem, enough: float, /) -> None: ...
    def run(self, amount: int, /) -> bool: ...
    def weights(self, scale: int, /) -> list[int]: ...
    def refuting_weights(self, stations: int, /) -> list[int] | None: ...
    @property
    def bound(self) -> float: ...
    @property
    def work(self) -> int: ...

class ClosedLp:
    heaviest: int
    """No closed load weighs more under `weights`."""
    def __init__(self, problem: Problem, weights: Sequence[int], heaviest: int, /) -> None: ...
    def run(self, amount: int, /) -> bool: ...
    @property
    def weights(self) -> list[int]: ...
    @property
    def total(self) -> int: ...
    @property
    def work(self) -> int: ...

class Lifting:
    def __init__(
        self, network: Network, cycle_time: int, tasks: Sequence[int], most_steps: int, /
    ) -> None: ...
    def run(self, amount: int, /) -> bool: ...
    @property
    def times(self) -> list[int]: ...
    @property
    def raised(self) -> list[int]: ...
    @property
    def work(self) -> int: ...

class Annealing:
    wanted: int
    def __init__(
        self,
        problem: Problem,
        loads: Sequence[Sequence[int]],
        weights: Sequence[int],
        full: int,
        seed: int,
        /,
    ) -> None: ...
    def cool(self, hot: float, cold: float, length: int, /) -> None: ...
    def run(self, amount: int, /) -> bool: ...
    @property
    def possible(self) -> bool: ...
    @property
    def stations(self) -> int: ...
    @property
    def loads(self) -> list[list[int]]: ...
    @property
    def temperature(self) -> float: ...
    @property
    def work(self) -> int: ...

class LineWaste:
    def __init__(
        self,
        network: Network,
        cycle_time: int,
        line: int,
        changeover: int,
        side: int,
        memory: int,
        /,
    ) -> None: ...
    def run(self, amount: int, /) -> bool: ...
    @property
    def ready(self) -> bool: ...
    @property
    def work(self) -> int: ...

class Outcome(enum.Enum):
    RUNNING = 0
    SOLVED = 1
    EXHAUSTED = 2
    OUT_OF_MEMORY = 3

class Ends(enum.Enum):
    FRONT = 0
    BACK = 1
    BOTH = 2

class Search:
    threads: int
    def run(self, amount: int, /) -> Outcome: ...
    def add_weights(self, weights: Sequence[int], /) -> None: ...
    def add_bound(self, weights: Sequence[int], heaviest: int, /) -> None: ...
    def add_line_waste(self, table: LineWaste, /) -> None: ...
    @property
    def work(self) -> int: ...
    @property
    def bytes(self) -> int: ...
    @property
    def solution(self) -> list[tuple[int, list[int]]]: ...

class ProofSearch(Search):
    memory_limit: int
    @property
    def used_weights(self) -> list[list[int]]: ...
    @property
    def replay(self) -> str: ...

class BeamSearch(Search):
    lp_share: float
    @property
    def complete(self) -> bool: ...

def proof_search(problem: Problem, stations: int, /) -> ProofSearch: ...
def beam_search(
    problem: Problem,
    stations: int,
    ends: Ends,
    sweep: bool,
    width: int,
    loads: int,
    effort: int,
    values: Sequence[float],
    tail_bonus: float,
    station_sum: int,
    /,
) -> BeamSearch: ...
