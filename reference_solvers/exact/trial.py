"""A trial asks whether a number of stations suffices at a cycle time."""

import itertools
import random
from collections.abc import Iterable, Iterator

from . import beams
from .findings import Findings
from .flat_instance import Order
from .proving import Proving, prove
from .schedule import Job, Steps
from .subproblem import Subproblem

BEAM_JOBS, MOST_BEAM_JOBS = 2, 6
"""Each job needs a style that suits every instance."""
BEFORE_PRICING = 100_000
"""The work of the proof search before the line prices start."""
RELAXATION_WORK = 5_000_000


class Trial:
    """The jobs of a trial. Beams look for a balance. Proof searches find one or refute it."""

    def __init__(self, findings: Findings, stations: int, cycle_time: int) -> None:
        self.findings, self.flat = findings, findings.flat
        self.stations, self.cycle_time = stations, cycle_time
        self.searched_stations = min(stations, self.flat.most_stations)
        self._refuted: set[Order] = set()
        self.beams_tried = 0
        self.proofs = [findings.own(Job(self._prove_orders()))]
        if self.flat.order_count > 1 or self.flat.line_limit:
            self.proofs.append(findings.own(Job(self._prove_relaxations())))
        self._priced = self._priced_out = 0
        """The line orders whose prices are final, and those that their prices refute."""
        self._pricing: list[Job] = []
        if any(self.flat.changeover_times):
            orders = self.flat.orders()
            for _ in range(min(findings.options.threads, self.flat.order_count)):
                self._pricing.append(findings.own(Job(self._price(orders))))
        count = min(max(BEAM_JOBS, findings.options.threads - 1), MOST_BEAM_JOBS)
        self.beams = [
            findings.own(Job(self._run_beams(beams.STYLES[k::count]))) for k in range(count)
        ]

    @property
    def ended(self) -> bool:
        return all(job.ended for job in self.proofs + self.beams)

    def given_up(self, allowance: int) -> bool:
        """Whether all jobs have ended, or this much work is spent and three beams have failed."""
        spent = sum(job.spent for job in self.proofs + self.beams)
        tried = self.beams_tried >= 3 or all(job.ended for job in self.beams)
        return self.ended or (tried and spent > allowance)

    def jobs(self, proof_share: float, beam_share: float) -> list[Job]:
        for job in self.beams:
            job.share = beam_share / len(self.beams)
        self.proofs[0].share = proof_share
        # A relaxation that is not refuted early seldom is later.
        for job in self.proofs[1:]:
            job.share = proof_share / (1 + job.spent / RELAXATION_WORK)
        for job in self._pricing:
            due = self.proofs[0].spent >= BEFORE_PRICING and not self.proofs[0].ended
            job.share = due * proof_share * (10 if self._priced_out else 2 / (1 + self._priced))
            job.share /= len(self._pricing)
        return [job for job in self.beams + self.proofs + self._pricing if job.share]

    def _subproblem(self, order: Order) -> Subproblem:
        return self.findings.subproblem(self.flat, self.cycle_time, order, self.flat.line_limit)

    def _prove_orders(self) -> Steps:
        proof = []
        for order in self.flat.orders():
            refutation = yield from self._prove(self._subproblem(order), self.searched_stations)
            if refutation is None:
                return
            proof.append(refutation)
            self._refuted.add(order)
        self.findings.refute(self.stations, self.cycle_time, proof)

    def _price(self, orders: Iterator[Order]) -> Steps:
        """Runs ahead of the proof. The beams skip the line orders that the prices refute."""
        for order in orders:
            if order not in self._refuted:
                subproblem = self._subproblem(order)
                yield from subproblem.price(self.searched_stations)
                if subproblem.refuted_by_prices(self.searched_stations):
                    self._refuted.add(order)
                    self._priced_out += 1
                elif subproblem.final_prices is None:
                    return
                else:
                    self._priced += 1

    def _prove_relaxations(self) -> Steps:
        """Refuting one product alone, or the relaxation without an order, covers every order."""
        flat, stations = self.flat, self.searched_stations
        relaxations = [(flat, stations)]
        if flat.line_limit:
            alone = min(stations, flat.line_limit)
            relaxations[:0] = [(single, alone) for single in flat.single_products]
        for relaxed, allowed in relaxations:
            subproblem = self.findings.subproblem(relaxed, self.cycle_time, None, None)
            refutation = yield from self._prove(subproblem, allowed)
            if refutation is not None:
                self.findings.refute(self.stations, self.cycle_time, [refutation])
                return

    def _prove(self, subproblem: Subproblem, stations: int) -> Proving:
        return prove(self.findings, subproblem, stations, self.cycle_time)

    def _run_beams(self, styles: Iterable[beams.BeamStyle]) -> Steps:
        """Try each style at each width. Line orders take turns."""
        stations = self.searched_stations
        orders = self._open_orders()
        memory = self.findings.options.memory_limit * 2**20 // (3 * len(self.beams))
        for width in (2**power for power in itertools.count()):
            for style, order in zip(styles, orders, strict=False):
                subproblem = self._subproblem(order)
                if width > beams.widest(subproblem, stations, memory):
                    return
                if style.small_loads_only and not subproblem.has_small_loads(stations):
                    continue
                search = beams.beam(subproblem, stations, style, width)
                if (yield from beams.solves(search)):
                    self.findings.offer(subproblem.balance(search))
                    return
                self.beams_tried += 1
                if search.complete:
                    self._refuted.add(order)
            if len(self._refuted) == self.flat.order_count:
                return

    def _open_orders(self) -> Iterator[Order]:
        """Seeded draws among the line orders that may still have a balance."""
        draws = random.Random(self.findings.next_seed())
        while len(self._refuted) < self.flat.order_count:
            order = self.flat.draw_order(draws)
            if order not in self._refuted:
                yield order
