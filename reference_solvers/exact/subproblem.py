"""An instance at one cycle time and in one line order, with the bounds known for it."""

from collections.abc import Iterable, Sequence
from functools import cached_property

from albpdata.flat.network import Network
from albpdata.flat.workplaces import workplace_types
from albpdata.model import Refutation

from .. import _kernel
from ..balance import Balance, measure
from .flat_instance import FlatInstance, Order, to_kernel
from .lifting import MOST_ITEMS, Lift, finished_lift, start_lifting
from .pricing import Pricing
from .schedule import Steps
from .weights import WeightBound, Weights, standard_weights

LP_SCALE = 55440
"""Divisible by every number up to 12, so that common fractions stay exact."""
LONG_LP = 1_000_000
"""The closed LP does not wait longer for the plain one, which is slow with many choices."""
MOST_CLOSED_ITEMS = 2048
"""For the closed LP. The compiled checker takes no more."""
MOST_CLOSED_ROWS = 16_000
"""Of its knapsacks, which have a row of 4 kB per item and workplace type."""
LEAST_CLOSED_GAIN = 0.02
"""In stations. Closed weights that gain less over the plain LP's are not worth their check."""


def has_small_loads(network: Network, stations: int) -> bool:
    """Whether so few tasks share a station that bin packing may say more than their time."""
    return network.tasks < 3.5 * stations


class Subproblem:
    """Without a line order it is the relaxation in which any two products may share workplaces."""

    def __init__(
        self,
        flat: FlatInstance,
        cycle_time: int,
        order: Order | None,
        line_limit: int | None = None,
        lift: Lift | None = None,
    ) -> None:
        self.flat, self.cycle_time = flat, cycle_time
        self.order, self.line_limit = order, line_limit
        self.lift, self.network = lift, lift.network if lift else flat.network
        self.lifted: Subproblem | None = None
        """The same subproblem with raised times, once `try_lifting` has made it."""
        self.may_lift = (
            lift is None
            and not any(flat.changeover_times)
            and len(flat.network.times) <= MOST_ITEMS
        )
        types = workplace_types(cycle_time, flat.changeover_times, order, line_limit is not None)
        self.workplace_types = types
        self.problem = _kernel.Problem(
            to_kernel(lift.network, len(types) > 1)
            if lift
            else flat.kernel_network(len(types) > 1),
            cycle_time,
            types if len(types) > 1 else [(0, 0, cycle_time)],
            line_limit or 0,
            [(cycle.tasks, cycle.amount) for cycle in flat.cycles],
        )
        self.least_time = self.problem.least_time + sum(cycle.amount for cycle in flat.cycles)
        self.lp_ended = False
        self.plain_bound: WeightBound | None = None
        items = len(self.network.times)
        self.closed_lp_ended = items > MOST_CLOSED_ITEMS or items * len(types) > MOST_CLOSED_ROWS
        self.closed_bound: WeightBound | None = None
        """Its heaviest load respects precedence, so no knapsack finds it. Not among `bounds`."""
        self._closed_vectors: set[Weights] = set()
        self.pricing: Pricing | None = None
        self.values: dict[object, list[float]] = {}
        """Per style of beam, the values of the items. They depend on the LP's weights so far."""

    @cached_property
    def bounds(self) -> list[WeightBound]:
        """The weight vectors known for this subproblem. The LP adds its own later."""
        vectors = [
            *standard_weights(self.network, self.cycle_time),
            *self.flat.recent_weights,
        ]
        return [self.weigh(weights) for weights in vectors]

    @cached_property
    def lp(self) -> _kernel.PackingLp:
        """The bin-packing LP. It stops early if it cannot beat the bound by total time."""
        return _kernel.PackingLp(self.problem, self.problem.least_time / max(self.cycle_time, 1))

    @cached_property
    def closed_lp(self) -> _kernel.ClosedLp:
        """The LP over the loads that precedence allows. It starts from the plain LP's weights."""
        assert self.lp_bound is not None
        return _kernel.ClosedLp(self.problem, self.lp_bound.weights, self.lp_bound.heaviest)

    @cached_property
    def lifting(self) -> _kernel.Lifting:
        return start_lifting(self.flat, self.cycle_time)

    def try_lifting(self) -> None:
        """Run what is left of the lifting, and take its result."""
        self.may_lift = False
        self.lifting.run(2**60)
        if lift := finished_lift(self.flat, self.cycle_time, self.lifting):
            self.lifted = Subproblem(self.flat, self.cycle_time, self.order, self.line_limit, lift)

    def price(self, stations: int) -> Steps:
        """Improve the line prices until they refute the stations or are final."""
        if self.pricing is None:
            self.pricing = Pricing(
                self.flat, self.problem, self.network.times, self.cycle_time, self.workplace_types
            )
        return self.pricing.improve(stations * self.cycle_time - self.least_time)

    @property
    def final_prices(self) -> _kernel.LinePrices | None:
        return self.pricing.final if self.pricing else None

    def refuted_by_prices(self, stations: int) -> bool:
        waste = self.pricing.least_waste if self.pricing else 0
        return waste > 0 and self.least_time + waste > stations * self.cycle_time

    def has_small_loads(self, stations: int) -> bool:
        return has_small_loads(self.network, stations)

    @property
    def lp_bound(self) -> WeightBound | None:
        """The weights that guide beams and annealing."""
        return self.closed_bound or self.plain_bound

    @property
    def wants_closed_lp(self) -> bool:
        if self.closed_lp_ended or self.plain_bound is None:
            return False
        return self.lp_ended or self.lp.work > LONG_LP

    def weigh(self, weights: Sequence[int]) -> WeightBound:
        return WeightBound(tuple(weights), *self.problem.weigh(weights))

    def take_lp_weights(self, ended: bool) -> None:
        """Replace the LP's earlier weights by its best ones so far."""
        self.lp_ended = ended
        if self.lp.bound > 0:
            if self.plain_bound is not None:
                self.bounds.remove(self.plain_bound)
            self.plain_bound = self.weigh(self.lp.weights(LP_SCALE))
            self.bounds.append(self.plain_bound)
            self.values.clear()
            self.flat.recent_weights.append(self.plain_bound.weights)

    def take_closed_weights(self, ended: bool) -> None:
        """Take the closed LP's best weights so far if they beat the plain LP's."""
        if self.closed_lp_ended:
            return
        lp, known = self.closed_lp, self.lp_bound
        assert known is not None
        gain = 0 if self.closed_bound else LEAST_CLOSED_GAIN
        if lp.total / lp.heaviest > known.total / max(known.heaviest, 1) + gain:
            self.closed_bound = WeightBound(tuple(lp.weights), lp.total, lp.heaviest)
            self._closed_vectors.add(self.closed_bound.weights)
            self.values.clear()
        if ended:
            self.closed_lp_ended = True
            del self.closed_lp

    def close_bounds(self, stations: int) -> list[Weights]:
        """The vectors that come near enough to the stations to be worth testing on each state."""
        near = min(stations - 2, 0.95 * stations)
        return [
            bound.weights
            for bound in self.bounds
            if bound.total > near * bound.heaviest or not bound.heaviest
        ]

    def refute_by_weights(self, stations: int) -> Sequence[Weights] | None:
        """The vectors that show without search that the stations do not suffice, or None.

        The list is empty if the times alone show it.
        """
        problem = self.problem
        if not problem.possible or stations == 0 or self.least_time > stations * self.cycle_time:
            return []
        for bound in *self.bounds, self.closed_bound:
            if bound is not None and bound.total > stations * bound.heaviest:
                return [bound.weights]
        return None

    def refutation(
        self,
        stations: int,
        cycle_time: int,
        weights: Sequence[Sequence[int]],
        replay: str = "",
        tabulated: Iterable[int] = (),
        priced: bool = False,
    ) -> Refutation:
        vectors = [tuple(each) for each in weights]
        lines: tuple[str, ...] | None = None
        if self.flat.only is not None:
            lines = (self.flat.only,)
        elif self.order is not None and (self.line_limit or self.flat.order_count > 1):
            lines = tuple(self.flat.network.products[product] for product in self.order)
        return Refutation(
            stations=stations,
            cycle_time=cycle_time,
            lines=lines,
            line_limit=self.line_limit is not None,
            lift=self.lift.tasks if self.lift else (),
            weights=tuple(each for each in vectors if each not in self._closed_vectors),
            closed_weights=tuple(each for each in vectors if each in self._closed_vectors),
            cycles=tuple(self.flat.cycles) if replay or not weights else (),
            replay=replay,
            line_waste=tuple(self.flat.network.products[line] for line in sorted(tabulated)),
            line_prices=self.pricing.hint() if priced and self.pricing else None,
        )

    def balance(self, search: _kernel.Search) -> Balance:
        return self.balance_of(search.solution)

    def balance_of(self, stations: Iterable[tuple[int, list[int]]]) -> Balance:
        """`stations` has each one's workplace type and tasks."""
        assert self.order is not None
        loads = [tasks for _, tasks in stations]
        return measure(self.flat.network, self.flat.changeover_times, self.order, loads)
