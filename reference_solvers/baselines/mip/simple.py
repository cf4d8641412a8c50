"""The standard assignment model of SALBP-1 and -2, and its extension to increments."""

from albpdata.flat.network import BACK

from ...balance import Balance, measure
from .model import Placement, SerialModel, Values
from .program import Sum, total


class Salbp(SerialModel):
    def write(self) -> None:
        self.write_assignment()
        self.write_objective()

    def write_assignment(self) -> list[Placement]:
        tasks = range(self.network.tasks)
        placements = [self.place(task, f"x_{task + 1}", self.interval(task)) for task in tasks]
        for placement in placements:
            self.program.equal("assign", placement.assigned, 1)
        for first, second in self.network.arcs:
            self.program.at_most("precede", placements[first].station, placements[second].station)
        return placements


class Sdalbp(Salbp):
    """One binary orders each pair of interacting tasks. Ranks keep those orders free of cycles."""

    def write(self) -> None:
        network, program = self.network, self.program
        placements = self.write_assignment()
        interacting = sorted(set(network.increment_tasks))
        count = len(interacting)
        rank = {x: program.variable(f"r_{x + 1}", 0, count - 1, integer=False) for x in interacting}
        for first in interacting:
            for second in interacting:
                if network.ancestors[BACK][first] >> second & 1:
                    program.at_most("rank", rank[first] + 1, rank[second])
        self._orders: dict[tuple[int, int], Sum] = {}
        for item, task in enumerate(network.increment_tasks, network.tasks):
            before = network.partner_of(item)
            name = f"{before + 1}_{task + 1}"
            opposite = self._orders.get((task, before))
            earlier = program.variable(f"o_{name}") if opposite is None else 1 - opposite
            self._orders[before, task] = earlier
            program.at_most("rank", rank[before] + 1, rank[task] + count * (1 - earlier))
            latest = placements[task].station + self.stations * (1 - earlier)
            program.at_most("order", placements[before].station, latest)
            if not network.times[item]:
                continue
            shares = []
            for station, there in placements[task].at.items():
                shares.append(program.variable(f"w_{name}_{station}", integer=False))
                program.at_most("pay_there", shares[-1], there)
                self.loads[station].append(network.times[item] * shares[-1])
            program.equal("pay", total(shares), earlier)
        self.write_objective()

    def balance(self, values: Values) -> Balance:
        arcs = [arc for arc, earlier in self._orders.items() if earlier.value(values) > 0.5]
        return measure(self.network, (), (0,), self.sequenced(self.places(values), arcs))
