from collections.abc import Callable, Sequence
from enum import Enum

class Graph:
    def __init__(
        self,
        times: Sequence[int],
        arcs: Sequence[tuple[int, int]],
        lines: Sequence[int],
        walks: Sequence[int],
        /,
    ) -> None: ...

class Direction(Enum):
    UniFor = 0
    UniBack = 1
    BiFor = 2
    BiBack = 3
    BiFlex = 4

class Rules:
    def __init__(
        self,
        direction: Direction,
        jackson: bool,
        prefixing: bool,
        permutation: bool,
        extended_maximum_load: bool,
        /,
    ) -> None: ...

class Bounds:
    @property
    def lower(self) -> int: ...
    @property
    def upper(self) -> int: ...
    @property
    def loads(self) -> list[list[int]]: ...
    @property
    def work(self) -> int: ...
    @property
    def nodes(self) -> int: ...

def salome1(
    lower: int,
    upper: int,
    work_limit: int,
    go_on: Callable[[int, int], bool],
    graph: Graph,
    cycle_time: int,
    weights: Sequence[tuple[int, int]],
    rules: Rules,
    memory_bytes: int,
    work_slice: int,
    /,
) -> Bounds: ...
def salome2(
    lower: int,
    upper: int,
    work_limit: int,
    go_on: Callable[[int, int], bool],
    graph: Graph,
    stations: int,
    rules: Rules,
    /,
) -> Bounds: ...
def compaction(
    lower: int,
    upper: int,
    work_limit: int,
    go_on: Callable[[int, int], bool],
    graph: Graph,
    cycle_time: int,
    workplaces: int,
    rules: Rules,
    memory_bytes: int,
    /,
) -> Bounds: ...
