from collections.abc import Callable, Sequence

class Tables: ...

class End:
    def __len__(self) -> int: ...
    def start_surcharge(self) -> int: ...
    def advance(self, other_end_waste: int, /) -> int | None: ...

class Problem:
    def __init__(
        self,
        times: Sequence[int],
        lines: Sequence[int],
        increment_tasks: Sequence[int],
        alternative_of: Sequence[int],
        choice_of: Sequence[int],
        parent_of: Sequence[int],
        regrets: Sequence[int],
        start: Sequence[int],
        cycle_time: int,
        unit: int,
        workplace_types: Sequence[tuple[int, int, int]],
        line_limit: int,
        cycles: Sequence[tuple[Sequence[int], int]],
        /,
    ) -> None: ...
    def heaviest(self, weights: Sequence[int], /) -> int: ...
    def heaviest_closed(
        self,
        candidates: Sequence[tuple[int, Sequence[tuple[int, int]]]],
        capacity: int,
        predecessors: bytes,
        successors: bytes,
        rivals: bytes,
        tick: Callable[[], None],
        /,
    ) -> int: ...
    def end(
        self,
        side: int,
        stations: int,
        bounds: Sequence[tuple[Sequence[int], int]],
        changeovers: Sequence[tuple[int, int]],
        rate: int,
        surcharges: Sequence[tuple[int, Sequence[int]]],
        tables: Tables,
        followers: Sequence[Sequence[int]],
        ancestors: bytes,
        dominators: bytes,
        rivals: bytes,
        tick: Callable[[], None],
        /,
    ) -> End: ...
