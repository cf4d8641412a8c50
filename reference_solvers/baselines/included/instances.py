"""The SALBP instances that an instance includes, one for each way to decide its choices."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import permutations

from albpdata import graph
from albpdata.flat.network import TOP

from ..alternatives import Alternatives
from ..attempt import UNLIMITED, Attempt
from ..process import Process, numbering, process_of

Key = tuple[int, ...]
"""The chosen alternatives, or for MPALBP the order of the products."""

SELECTION_SHARE = 0.5
"""Of the limits, for finding the lightest instance, which for SDALBP is NP-hard itself."""


class Included:
    """In SDALBP a choice is the order of two interacting tasks, which becomes an arc."""

    def __init__(self, attempt: Attempt) -> None:
        self._attempt = attempt
        self._network = network = attempt.network
        self._numbering = numbering(network)
        self.alternatives = Alternatives(network, attempt.cycle_time)
        self.least_time = self.alternatives.least[TOP]
        """No instance has less total time. `UNLIMITED` if some task fits no station."""

    def __iter__(self) -> Iterator[Key]:
        """The instances whose tasks fit the cycle time, in lexicographic order."""
        if self.least_time == UNLIMITED:
            return iter(())
        return self._line_orders() if self._network.products else self._selections(False)

    def ever_lighter(self) -> Iterator[Key]:
        """Instances of falling total time. The last has the least, unless the limits intervene."""
        return iter(self) if self.least_time == UNLIMITED else self._selections(True)

    def process(self, key: Key) -> Process:
        network = self._network
        self._attempt.work += 1000 + 30 * (network.tasks + len(network.arcs))
        if network.products:
            line_of = {product: line for line, product in enumerate(key)}
            lines = [line_of[network.lines[task]] for task in self._numbering]
            return replace(process_of(network, self._numbering), lines=lines, order=key)
        chosen = {TOP, *key}
        tasks = [task for task in self._numbering if network.alternative_of[task] in chosen]
        process = process_of(network, tasks)
        if not network.increment_tasks:
            return process
        number = {task: at for at, task in enumerate(tasks)}
        times, arcs = list(process.times), list(process.arcs)
        for alternative in key:
            before, task, time = self._increment(alternative)
            times[number[task]] += time
            arcs.append((number[before], number[task]))
        return replace(process, times=times, arcs=arcs)

    def _increment(self, alternative: int) -> tuple[int, int, int]:
        network = self._network
        (item,) = self.alternatives.tasks_in[alternative]
        return network.partner_of(item), network.task_of(item), network.times[item]

    def _line_orders(self) -> Iterator[Key]:
        symmetric = self._attempt.changeover_times == self._attempt.changeover_times[::-1]
        for order in permutations(range(len(self._network.products))):
            if not symmetric or order[0] <= order[-1]:
                yield order

    def _selections(self, lighter: bool) -> Iterator[Key]:
        """A depth-first search with a stack of its own, since there may be thousands of choices."""
        network, alternatives = self._network, self.alternatives
        successors = [list(followers) for followers in network.followers[0]]
        times = list(network.times)
        ceiling, total = UNLIMITED, self.least_time
        chosen: list[int] = []
        pending = alternatives.choices_in[TOP][::-1]

        def decide() -> Iterator[bool]:
            """Put each possible alternative of the next choice in force, and take it back."""
            nonlocal total
            choice = pending.pop()
            options = alternatives.usable(choice)
            for option in (
                sorted(options, key=alternatives.least.__getitem__) if lighter else options
            ):
                extra = alternatives.least[option] - alternatives.least_of(choice)
                if total + extra >= ceiling:
                    continue
                if network.increment_tasks:
                    before, task, time = self._increment(option)
                    too_long = times[task] + time > self._attempt.cycle_time
                    if too_long or self._reaches(successors, task, before):
                        continue
                    successors[before].append(task)
                    times[task] += time
                depth = len(pending)
                pending.extend(reversed(alternatives.choices_in[option]))
                chosen.append(option)
                total += extra
                yield True
                total -= extra
                chosen.pop()
                del pending[depth:]
                if network.increment_tasks:
                    successors[before].pop()
                    times[task] -= time
            pending.append(choice)

        stack: list[Iterator[bool]] = []
        steps = 0
        while True:
            if pending:
                stack.append(decide())
            else:
                yield tuple(chosen)
                ceiling = total if lighter else UNLIMITED
            while stack and not next(stack[-1], False):
                stack.pop()
            if not stack:
                return
            if ceiling < UNLIMITED and not self._attempt.go_on(SELECTION_SHARE):
                return
            # The first descent is free, so that even the tightest limit leaves a balance.
            steps += 1
            if ceiling < UNLIMITED:
                self._attempt.work += 400
            elif steps > len(network.parent_of):
                self._attempt.spend(400)

    def _reaches(self, successors: graph.Successors, source: int, target: int) -> bool:
        seen, frontier = {source}, [source]
        while frontier and target not in seen:
            fresh = set(successors[frontier.pop()]) - seen
            seen |= fresh
            frontier += fresh
        self._attempt.work += 30 * len(seen)
        return target in seen
