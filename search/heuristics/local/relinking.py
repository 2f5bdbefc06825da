"""Tabu searches from between the best plans that earlier ones found."""

from cpkernel.engine.random import Random
from search.heuristics.local.dispatch import Dispatcher
from search.heuristics.local.network import Network
from search.heuristics.local.plan import Plan
from search.heuristics.local.pool import Pool
from search.heuristics.local.tabu import Tabu


class Relinking:
    """The pool starts small, so that a short solve spends its time on depth, and grows."""

    def __init__(self, network: Network, random: Random) -> None:
        self.size = network.size
        self.tails = network.tails
        self.random = random
        self.dispatcher = Dispatcher(network)
        self.tabu = Tabu(network, random)
        self.pool = Pool(network.size, 4, random)
        self.best = self.pool.best
        self.episodes = 0
        self.fresh = Plan(network.size)
        self.dispatcher.dispatch(self.fresh, self.tails, random, 0)
        self.pool.best.copy_from(self.fresh)
        self.tabu.restart(self.fresh, self.fresh, 0, 0)

    def adopt(self, plan: Plan) -> None:
        self.pool.admit(plan, self._radius())

    def advance(self, work: int) -> int:
        """Search for about so much work, and return how much it was."""
        tabu, pool = self.tabu, self.pool
        before = tabu.work
        while tabu.work < before + work:
            going = tabu.run(work, self.size * 10)
            if tabu.best.cost < pool.best.cost:
                pool.best.copy_from(tabu.best)
            if not going:
                pool.admit(tabu.best, self._radius())
                self._begin_episode()
        return tabu.work - before

    def _radius(self) -> int:
        return self.size * self.pool.best.cost * 5 // 1000

    def _begin_episode(self) -> None:
        pool, random = self.pool, self.random
        self.episodes += 1
        if self.episodes % 12 == 0:
            pool.room = min(pool.room + 1, 30)
        if len(pool.members) < pool.room and self.episodes % 2:
            self.dispatcher.dispatch(self.fresh, self.tails, random, 100)
            self.tabu.restart(self.fresh, self.fresh, 0, 0)
        else:
            one, other = pool.pick(), pool.pick()
            close = one.distance(other) <= 2 * self._radius()
            self.tabu.restart(one, other, 30 + random.below(41), 150 if close else 0)
