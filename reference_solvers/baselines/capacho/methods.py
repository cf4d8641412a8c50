"""Algorithm 1, the local optimization procedures and their combination as GRASP."""

import random
from collections.abc import Iterator
from functools import lru_cache
from itertools import chain

from albpdata import graph
from albpdata.errors import warn
from albpdata.flat.network import TOP

from .._sequences import Construction, LocalSearch, Subgraphs
from ..alternatives import Alternatives
from ..attempt import UNLIMITED, Attempt
from ..process import Process, earliest_station, next_fit, numbering, process_of
from ..settings import count, one_of
from .rules import METHODS, Method, priorities
from .subgraphs import Selector

DEFAULT_PASSES = 1000
DEFAULT_GRASP_PASSES = 20
CONSTRUCTION_SHARE = 0.5
"""Of the limits, for a multi-pass method whose best balance is then improved."""

read_method = one_of(METHODS)
read_search = one_of({"LOP-1": True, "LOP-2": False})


def construct(method: Method, attempt: Attempt) -> None:
    for _ in _passes(attempt, method, DEFAULT_PASSES):
        attempt.spend()


def construct_and_improve(search: str, attempt: Attempt) -> None:
    method = _start_method(attempt, "TT_TTS")
    for _ in _passes(attempt, method, DEFAULT_PASSES):
        if not attempt.go_on(CONSTRUCTION_SHARE):
            break
    if attempt.balance is not None and not attempt.closed:
        _Improver(attempt, search).improve(list(chain(*attempt.balance.loads)))


def grasp(attempt: Attempt) -> None:
    settings = attempt.options.settings
    method = _start_method(attempt, "W-TT_LWTS")
    improver = _Improver(attempt, settings.get("search", "LOP-2"))
    for sequence in _passes(attempt, method, DEFAULT_GRASP_PASSES):
        improver.improve(list(sequence))


def _start_method(attempt: Attempt, default: str) -> Method:
    """The method whose balances a local search improves."""
    options = attempt.options
    method = read_method(options.settings.get("start", default))
    for flag, given in (("--seed", options.seed), ("passes", "passes" in options.settings)):
        if given and not method.draws:
            warn(f"{flag} is ignored: the start {method.label} makes one pass and draws nothing")
    return method


def _passes(attempt: Attempt, method: Method, default: int) -> Iterator[Iterator[int]]:
    """Offer the balance of each pass, and give its sequence unless it meets the bound 4.27."""
    network, cycle_time, options = attempt.network, attempt.cycle_time, attempt.options
    alternatives = Alternatives(network, cycle_time)
    if alternatives.least[TOP] == UNLIMITED:
        attempt.prove(UNLIMITED)
        return
    attempt.prove(earliest_station(alternatives.least[TOP], cycle_time))
    selector, order = Selector(alternatives, method), numbering(network)

    @lru_cache(maxsize=256)
    def prepared(subgraphs: tuple[int, ...]) -> tuple[Process, Construction]:
        tasks = set(alternatives.items(subgraphs))
        process = process_of(network, [task for task in order if task in tasks])
        values = priorities(method, process, cycle_time)
        attempt.work += 1500 * len(tasks)
        return process, Construction(
            process.times, process.arcs, cycle_time, values, method.draws_tasks
        )

    passes = default if options.time_limit is None and options.work_limit is None else UNLIMITED
    if "passes" in options.settings:
        passes = count(options.settings["passes"])
    if not (method.draws_tasks or (method.draws_subgraphs and network.parent_of)):
        passes = 1
    draws = random.Random(str(options.seed))
    for _ in range(passes):
        process, construction = prepared(selector.select(draws))
        loads, work = construction.build(int(draws.random() * 2**53))
        attempt.work += work + 500 + 5 * len(process.tasks)
        if len(loads) < attempt.upper:
            attempt.offer(process.in_network(loads))
        if attempt.closed:
            return
        yield map(process.tasks.__getitem__, chain(*loads))


class _Improver:
    def __init__(self, attempt: Attempt, search: str) -> None:
        network = attempt.network
        alternatives = Alternatives(network, attempt.cycle_time)
        names = {name: task for task, name in enumerate(network.ids)}
        substitutes = [
            [
                alternatives.items(list(alternatives.lightest(rival)))
                for rival in alternatives.usable(choice)
                if rival != subgraph
            ]
            for subgraph, choice in enumerate(network.choice_of)
        ]
        subgraphs = Subgraphs(
            network.times,
            network.arcs,
            [names[name] for name in network.ids],
            network.alternative_of,
            [list(graph.members(mask)) for mask in network.members],
            substitutes,
        )
        self._attempt = attempt
        self._exchange = read_search(search)
        self._search = LocalSearch(subgraphs, attempt.cycle_time)
        self._all_tasks = process_of(network, range(network.tasks))

    def improve(self, sequence: list[int]) -> None:
        attempt = self._attempt
        attempt.spend()
        sequence, work = self._search.improve(
            sequence, self._exchange, attempt.work_left, attempt.go_on
        )
        attempt.work += work + 50 * len(sequence)
        attempt.offer(next_fit(self._all_tasks, sequence, attempt.cycle_time))
