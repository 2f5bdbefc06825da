"""The search for the dispatcher's best policy, which on a large model gains the most, soonest."""

import math
import operator
import random
from collections.abc import Generator

from cpkernel.engine.constants import INFINITY
from search.heuristics.listing.dispatcher import Dispatcher, Policy
from search.heuristics.listing.listing import Listing
from search.heuristics.listing.plan import Plan
from search.heuristics.listing.tuning import NARROW
from search.runtime.strategy import Strategy

FIRST = (
    Policy(-4, 1, 0, 1, 1, 1, 2),  # the textbook's
    Policy(-5, 1, -1, 1, 0, 0, 2),  # the most work to come, for each unit of its own
    Policy(-1, 0.5, 0.5, 4, 1, 3, 3),  # few setups
    Policy(1, 0, 0, 1, 1, 1, 2),  # nearly by due date
)
STEPS = Policy(1.5, 0.5, 0.5, 1.5, 1, 2, 1)
WORTHWHILE = 0.004  # the relative gain of a step, or of a round of them, that keeps it going
HOPE = 0.15  # by how much the first policies may be behind the best schedule
BROKEN = 1e60  # above the cost of any solution

Passes = Generator[Policy, float, None]  # each is answered with its cost


class Dispatching(Strategy):
    """A pattern search, with one schedule a step. It is ``tuned`` once that gains no more, and
    from then on tries random policies near the best.

    A policy travels with its solution, so workers go on from each other's best.
    """

    def __init__(self, listing: Listing, worker: int, seed: int) -> None:
        super().__init__(listing.run, 0)
        self.listing, self.random = listing, random.Random(seed)
        self.dispatcher = Dispatcher(listing.construction)
        self.best, self.cost = FIRST[0], math.inf
        self.tuned = False
        self.passes = self._passes(worker)
        self.policy = next(self.passes)

    def step(self) -> None:
        run, listing, scheduler = self.run, self.listing, self.listing.scheduler
        thrift = scheduler.placing.fitting.thrift
        scheduler.set_reach(NARROW)
        self.dispatcher.run(self.policy)
        scheduler.placing.fitting.thrift = thrift
        cost = _merit(scheduler.plan)
        if scheduler.plan.beats(listing.best):
            before = run.best
            listing.best.copy_from(scheduler.plan)
            listing.offer(listing.best, "dispatching")
            run.recipe = run.recipe if run.best is before else (self.policy, cost)
        for policy, own in filter(None, [(self.policy, cost), run.recipe]):
            if own < self.cost:
                self.best, self.cost = policy, own
        self.policy = self.passes.send(cost)
        listing.account()

    def behind(self) -> float:
        """By how much its best schedule costs more than the best of all."""
        best = self.listing.best
        return self.cost - (
            _merit(best) if self.run.best is None else best.cost - self.listing.lag(best)
        )

    def _passes(self, worker: int) -> Passes:
        for policy in FIRST[::-1] if worker % 2 else FIRST:
            if self.run.recipe is None or policy != self.run.recipe[0]:
                yield policy
        numbers, size, idle, hope = self._numbers(), 1.0, 0, HOPE * abs(self.cost)
        while idle < 2 and self.behind() <= hope:
            before = self.cost
            for number in self.random.sample(numbers, len(numbers)):
                yield from self._along(number, size * STEPS[number])
            hope = 2 * (before - self.cost) + WORTHWHILE * abs(before)
            if self.cost >= before - WORTHWHILE * abs(before):
                size, idle = size / 2, idle + 1
        self.tuned = True
        while True:
            spreads = (self.random.uniform(-size, size) * step for step in STEPS)
            yield Policy(*map(operator.add, self.best, spreads))

    def _along(self, number: int, step: float) -> Passes:
        """One way or else the other, for as long as that gains."""
        for sign in self.random.sample((1, -1), 2):
            moves = 0
            while True:
                before, numbers = self.cost, list(self.best)
                numbers[number] += sign * step
                if (yield Policy(*numbers)) >= before - WORTHWHILE * abs(before):
                    break
                moves += 1
            if moves:
                return

    def _numbers(self) -> list[int]:
        """Those of a policy that make a difference to this model."""
        network, priorities = self.listing.scheduler.network, self.listing.construction.priorities
        has_dates, has_chains = (
            sum(due < INFINITY // 2 for due in priorities.dues) > network.fixed,
            bool(network.structure.lags),
        )
        has_setups = any(each.time_needed() for each in network.structure.resources)
        matters = {
            "near": has_chains,
            "foresight": has_dates,
            "lead": has_chains,
            "fuss": has_setups,
            "thrift": len(network.ways) > network.size,
        }
        return [number for number, name in enumerate(Policy._fields) if matters.get(name, True)]


def _merit(plan: Plan) -> float:
    return BROKEN * (1 + plan.excess) if plan.excess else plan.cost
