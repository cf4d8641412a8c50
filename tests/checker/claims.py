"""False claims about an instance, as whole certificates with random hints.

Brute force says what is true. A certificate either asks the checker to refute a statement that has
a solution, or holds true refutations that fall just short of its claim. Nothing here asks the
checker, so the same certificates can be put to any other.
"""

import random
from functools import lru_cache
from itertools import permutations, product

from albpdata.flat.network import BACK, flatten
from albpdata.graph import members
from albpdata.model import (
    Certificate,
    Feasibility,
    MinCycleTime,
    MinIdleTime,
    MinStations,
    Refutation,
)
from albpdata.model.certificate import MAX_WEIGHT

from ..brute_force import BruteForce
from .families import family_instance
from .price_hints import random_prices

FORGED = 0.1
"""How often a hint breaks the conditions that the checker sets for it."""

_brute_force = lru_cache(600)(BruteForce)  # Several tests come to the same instances.


def family_claims(family, seed, count=12):
    """Pairs of an instance and a certificate whose claim about it is false."""
    return claimant_of(family, seed).false_claims(count)


def claimant_of(family, seed):
    kind = PricingClaimant if family == "mpalbp/line_prices" else Claimant
    return kind(family_instance(family, seed), seed)


class Claimant:
    """Makes claims about a type-1 instance, under all objectives."""

    def __init__(self, instance, seed):
        self.instance, self.draws = instance, random.Random(seed)
        self.truth, self.network = _brute_force(instance), flatten(instance)
        self.limit = getattr(instance, "max_stations_per_line", None)
        self.closed_draws = random.Random(f"closed {seed}")
        """A stream of its own, so that these hints do not move the other rules' witnesses."""
        self.statements = self._tight_statements()
        """Stations and cycle times that have a solution, and none with one station less."""

    def _tight_statements(self):
        truth, cycle_time = self.truth, self.instance.objective.cycle_time
        own = truth.fewest_stations(cycle_time)
        counts = [own or self.network.tasks, self.draws.randint(1, own or self.network.tasks)]
        cycle_times = [cycle_time, *map(truth.least_cycle_time, counts)]
        return [(m, c) for c in cycle_times if c and (m := truth.fewest_stations(c))]

    def false_claims(self, count):
        """That many, or none if the instance has no solution at any cycle time."""
        return [self.false_claim() for _ in range(count if self.statements else 0)]

    def false_claim(self):
        draws = self.draws
        stations, cycle_time = draws.choice(self.statements)
        stations += draws.choice([0, 0, 0, 0, 1, 1, 2])
        objective = draws.choice(self.objectives(stations, cycle_time))
        best = self.truth.optimum(objective)
        bound, statements = best + 1, [(stations, cycle_time)]
        if objective.kind == "min_stations":
            bound = stations + 1
        elif objective.kind == "min_cycle_time":
            bound = cycle_time + 1
        elif objective.kind == "min_idle_time":
            counts = range(objective.min_stations, objective.max_stations + 1)
            statements = [(m, (sum(self.network.times) + best) // m) for m in counts]
        if draws.random() < 0.15:
            bound = draws.choice([best + 1, best + 1, None])
            proof = [each for statement in statements for each in self.near_misses(*statement)]
        else:
            proof = [each for statement in statements for each in self.proof(*statement)]
            if objective.kind == "feasibility" and draws.random() < 0.5:
                bound = None
        assert bound is None or bound > best
        instance = self.instance.with_objective(objective)
        return instance, Certificate(instance=instance.fingerprint, lower_bound=bound, proof=proof)

    def true_claim(self, stations, cycle_time):
        """That these stations do not suffice, with valid hints and a replay for every order."""
        instance = self.instance.with_objective(MinStations(cycle_time=cycle_time))
        proof = [
            self.refutation(stations, cycle_time, order, honest=True) for order in self._orders()
        ]
        return instance, Certificate(
            instance=instance.fingerprint, lower_bound=stations + 1, proof=proof
        )

    def objectives(self, stations, cycle_time):
        """One of each kind that the problem takes."""
        objectives = [
            MinStations(cycle_time=cycle_time),
            MinCycleTime(stations=stations),
            Feasibility(stations=stations, cycle_time=cycle_time),
        ]
        if self.instance.problem == "salbp":
            fewest = max(1, stations - self.draws.randint(0, 1))
            most = stations + self.draws.randint(0, 1)
            objectives.append(MinIdleTime(min_stations=fewest, max_stations=most))
        return objectives

    def _orders(self):
        return list(permutations(self.network.products)) if self.network.products else [None]

    def proof(self, stations, cycle_time):
        """Refutations that would cover the statement if they held."""
        products, way = self.network.products, self.draws.random()
        if not products or way < 0.2:
            return [self.refutation(stations, cycle_time, None)]
        if way < 0.3:
            alone = min(stations, self.limit or stations)
            return [self.refutation(alone, cycle_time, (self.draws.choice(products),))]
        orders = self._orders()
        if way < 0.33:  # as many entries as there are orders, but none of them is one
            lists = product(products, repeat=len(products))
            orders = [each for each in lists if each not in orders][: len(orders)] or orders
        elif self.instance.gaps == self.instance.gaps[::-1]:
            orders = [order for order in orders if order <= order[::-1]]
        return [self.refutation(stations, cycle_time, order) for order in orders]

    def near_misses(self, stations, cycle_time):
        """The strongest true refutations around a statement, which may itself have a solution."""
        products = self.network.products
        alone = [(each,) for each in products] if len(products) > 1 else []
        proof = []
        for lines in self._orders() + alone:
            for shorter in cycle_time, max(cycle_time - 1, 0):
                needed = self.truth.fewest_stations(shorter, *([lines] if lines else []))
                refuted = self.network.tasks if needed is None else needed - 1
                proof.append(self.refutation(refuted, shorter, lines, honest=True))
        return proof

    def refutation(self, stations, cycle_time, lines, honest=False):
        draws, network = self.draws, self.network
        alone = lines is not None and len(lines) == 1 < len(network.products)
        if alone:
            network = flatten(self.instance, lines[0])

        def forged():
            return not honest and draws.random() < FORGED

        hints = {
            "weights": [self.weights(network, cycle_time) for _ in range(draws.randint(0, 3))],
            "replay": self._replay(stations) if honest or draws.random() < 0.95 else "",
        }
        hints["closed_weights"] = [
            self.closed_weights(network) for _ in range(self.closed_draws.choice([0, 0, 1, 3]))
        ]
        may_lift = alone or not any(getattr(self.instance, "gaps", ()))
        if (may_lift and draws.random() < 0.3) or forged():
            hints["lift"] = draws.choices(range(network.tasks), k=draws.randint(1, network.tasks))
        if network.increment_tasks and draws.random() < 0.6:
            hints["cycles"] = self._cycles(forged)
        if network.products:
            hints["line_waste"] = [p for p in network.products if draws.random() < 0.6]
            limited = bool(self.limit and lines and not alone)
            hints["line_limit"] = limited and (honest or draws.random() < 0.9)
        return Refutation(stations=stations, cycle_time=cycle_time, lines=lines, **hints)

    def _replay(self, stations):
        """One end alone, one end after some stations of the other, or any mixture."""
        draws = self.draws
        one, other = draws.sample("FB", 2)
        mixed = "".join(draws.choices("FB", k=draws.randint(2, 2 * stations + 2)))
        return draws.choice([one, one * draws.randint(1, max(stations - 1, 1)) + other, mixed])

    def weights(self, network, cycle_time):
        """Vectors that come close to the stations, or that rule out one alternative or order."""
        draws, times, c = self.draws, network.times, max(cycle_time, 1)
        parts, style = draws.randint(2, 4), draws.randrange(6)
        if style == 0:
            return [draws.randint(0, 3) for _ in times]
        if style == 1:
            return [min(time * min(c, MAX_WEIGHT) // c, MAX_WEIGHT) for time in times]
        if style == 2:
            return [min(max(parts * time - 1, 0) // c, parts) for time in times]
        if style == 3:
            return [int(2 * time > c) for time in times]
        if style == 4 and network.increment_tasks:
            increments = zip(network.increment_tasks, times[network.tasks :], strict=True)
            return [0] * network.tasks + [int(times[t] + extra > c) for t, extra in increments]
        return [1] * network.tasks + [0] * len(network.increment_tasks)

    def closed_weights(self, network):
        """Weight on few items, so that one overlooked load lowers the heaviest, or on all."""
        draws, items = self.closed_draws, range(len(network.times))
        if draws.random() < 0.3:
            return [min(time, MAX_WEIGHT) for time in network.times]
        chosen = draws.sample(items, min(draws.choice([2, 2, 3, 4, 9]), len(items)))
        return [int(item in chosen) for item in items]

    def _cycles(self, forged):
        """Random walks along precedence and cheaper orders, with all the regret that is left."""
        draws, network = self.draws, self.network
        regrets = {}
        for own, task in enumerate(network.increment_tasks, network.tasks):
            opposite = network.opposite(own)
            partner = network.increment_tasks[opposite - network.tasks]
            regrets[task, partner] = network.times[own] - network.times[opposite]
        cycles, reusing = [], forged() or forged()
        for _ in range(4):
            walk = [draws.randrange(network.tasks)]
            while walk[-1] not in walk[:-1]:
                steps = [b for (a, b), regret in regrets.items() if a == walk[-1] and regret > 0]
                steps += members(network.ancestors[BACK][walk[-1]])
                if not steps:
                    break
                walk.append(draws.choice(steps))
            else:
                tasks = walk[walk.index(walk[-1]) : -1]
                pairs = [s for s in zip(tasks, tasks[1:] + tasks[:1], strict=True) if s in regrets]
                amount = min(regrets[pair] for pair in pairs)
                cycles.append({"tasks": tasks, "amount": amount + forged()})
                for pair in [] if reusing else pairs:
                    regrets[pair] -= amount
        if forged():
            tasks = draws.choices(range(network.tasks), k=draws.randint(2, 3))
            cycles.append({"tasks": tasks, "amount": draws.choice([1, 2, 99])})
        return cycles


class PricingClaimant(Claimant):
    """Adds line prices, which often stand without weights or a replay."""

    def refutation(self, stations, cycle_time, lines, honest=False):
        draws, made = self.draws, super().refutation(stations, cycle_time, lines, honest)
        if lines is not None and sorted(lines) != self.network.products:
            return made

        def forged():
            return not honest and draws.random() < FORGED

        changes = {"line_prices": random_prices(draws, self.instance, cycle_time, lines, forged)}
        if draws.random() < 0.5:
            changes |= {"weights": (), "closed_weights": ()}
        if not honest and draws.random() < 0.2:
            changes["replay"] = ""
        return made.model_copy(update=changes)
