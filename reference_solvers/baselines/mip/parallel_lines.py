"""The model of Scholl and Boysen (2008), section 3, with its modifications 1 to 4."""

from itertools import permutations, product

from albpdata.errors import InputError

from ...balance import Balance, measure
from .model import MipModel, Placement, Values
from .program import Sum, total

COMPACT, CHANGEOVER, INTERVALS, WITHOUT_Y = 1, 2, 3, 4


def read_modifications(word: str) -> set[int]:
    if word != "none" and not set(word.split(",")) <= set("1234"):
        raise ValueError("expected none, or numbers from 1 to 4 with commas between them")
    return set() if word == "none" else set(map(int, word.split(",")))


class ParallelLines(MipModel):
    def write(self) -> None:
        network, program, options = self.network, self.program, self.attempt.options
        modifications = read_modifications(options.settings.get("modifications", "2,3"))
        if any(self.attempt.changeover_times) and CHANGEOVER not in modifications:
            raise InputError("an instance with changeover times needs modification 2")
        if limit := getattr(self.attempt.instance, "max_stations_per_line", None):
            # The heuristic ignores the limit, so its count of workplaces bounds nothing here.
            self.stations = min(limit, network.tasks)
        self._lines = lines = range(len(network.products))
        stations = range(1, self.stations + 1)
        y, w = self._write_line_order(WITHOUT_Y in modifications)
        z = {(h, k): program.variable(f"z_{h + 1}_{k}") for h in lines for k in stations}
        self._y = y
        self._x = x = [
            [Placement(program, f"x_{task + 1}_{h + 1}", interval) for h in lines]
            for task in range(network.tasks)
            for interval in [self.interval(task) if INTERVALS in modifications else stations]
        ]
        station = [total(placement.station for placement in row) for row in x]
        for first, second in network.arcs:
            program.at_most("precede", station[first], station[second])  # 9
        for row, p in zip(x, network.lines, strict=True):
            program.equal("assign", total(placement.assigned for placement in row), 1)  # 7
            for h in lines:
                near = total(placement.assigned for placement in row[max(0, h - 1) : h + 1])
                program.at_most("reach", y[p, h], near)  # 10 and 12
                for k, variable in row[h - 1].at.items() if h else ():
                    program.at_most("occupy", variable + y[p, h] + z[h, k], 2)  # 11

        for (h, k), installed in z.items():
            here = {task: row[h].at[k] for task, row in enumerate(x) if k in row[h].at}
            load = total(network.times[task] * variable for task, variable in here.items())
            if h < lines[-1]:
                for p in lines:
                    own = total(here[task] for task in here if network.lines[task] == p)
                    for task, variable in here.items():
                        if (q := network.lines[task]) != p:
                            program.at_most("own_line", variable, own + 1 - w[p, q, h])  # 13
                if changeover := self.attempt.changeover_times[h]:
                    split = program.variable(f"v_{h + 1}_{k}")
                    for task, variable in here.items():
                        beyond = y[network.lines[task], h + 1]
                        program.at_most("split", variable + beyond - 1, split)  # 19
                    load += 2 * changeover * split
            program.at_most("cycle_time", load, self.cycle_time * installed)  # 8 and 20
            for task, variable in here.items():
                if network.times[task] == 0:
                    program.at_most("installed", variable, installed)

        # Equation 18 divided by its epsilon, which keeps the objective integral.
        compact = COMPACT in modifications or options.compact
        self._weight = len(lines) * sum(stations) + 1 if compact else 1
        program.objective = total((self._weight + compact * k) * z[h, k] for h, k in z)

    def _write_line_order(
        self, without_y: bool
    ) -> tuple[dict[tuple[int, int], Sum], dict[tuple[int, int, int], Sum]]:
        program, lines = self.program, self._lines
        w = {
            (p, q, h): program.variable(f"w_{p + 1}_{q + 1}_{h + 1}")
            for p, q in permutations(lines, 2)
            for h in lines[:-1]
        }
        if without_y:
            y = {
                (p, h): total(w[p, q, h] for q in lines if q != p)
                for p in lines
                for h in lines[:-1]
            }
            y |= {(p, lines[-1]): 1 - total(y[p, h] for h in lines[:-1]) for p in lines}
            # Without these rows, which the paper lacks, w would say nothing about line h + 1.
            for q, h in product(lines, lines[:-1]):
                program.equal("next", total(w[p, q, h] for p in lines if p != q), y[q, h + 1])
        else:
            y = {(p, h): program.variable(f"y_{p + 1}_{h + 1}") for p in lines for h in lines}
            for (p, q, h), neighbours in w.items():
                program.at_most("neighbours", neighbours, y[p, h])  # 4
                program.at_most("neighbours", neighbours, y[q, h + 1])  # 5
                program.at_most("neighbours", y[p, h] + y[q, h + 1] - 1, neighbours)  # 6
        for each in lines:
            program.equal("one_line", total(y[each, h] for h in lines), 1)  # 2
            program.equal("one_product", total(y[p, each] for p in lines), 1)  # 3
        return y, w

    def lower_bound(self, objective: int) -> int:
        return objective // self._weight

    def balance(self, values: Values) -> Balance:
        lines = self._lines
        order = [p for h in lines for p in lines if self._y[p, h].value(values) > 0.5]
        places = {
            task: k * len(lines) + h
            for task, row in enumerate(self._x)
            for h in lines
            for k, variable in row[h].at.items()
            if variable.value(values) > 0.5
        }
        return measure(self.network, self.attempt.changeover_times, order, self.sequenced(places))
