"""Simulated annealing for the weighted tardiness of a shop."""

from collections.abc import Sequence

from cpkernel.engine.ints import Ints
from cpkernel.engine.random import Random
from search.heuristics.local.dispatch import Dispatcher
from search.heuristics.local.network import Network
from search.heuristics.local.plan import Plan
from search.heuristics.local.sequences import Sequences, Side


class Annealing:
    """Moves an operation on the critical path of a late one, and evaluates that exactly.

    It cools again and again from the best plan, each time for longer.
    """

    def __init__(
        self, network: Network, random: Random, terms: Sequence[tuple[int, int, int]]
    ) -> None:
        self.network = network
        self.random = random
        self.graph = Sequences(network)
        self.operations = Ints.of([term[0] for term in terms])
        self.dues = Ints.of([term[1] for term in terms])
        self.weights = Ints.of([term[2] for term in terms])
        self.keys, self.path = Ints(network.size), Ints()
        self.best = Plan(network.size)
        durations = self.network.durations.tolist()
        mean_weight = sum(self.weights.tolist()) // len(terms)
        self.heat = sum(durations) // len(durations) * mean_weight + 1
        self.length = 200 * network.size  # moves in one cooling
        self.left = self.length
        self.cost = 0
        Dispatcher(network).dispatch(self.best, self._urgencies(), random, 0)
        self._load(self.best)
        self.graph.save(self.best)
        self.best.cost = self.cost

    def adopt(self, plan: Plan) -> None:
        """It replaces the best plan, from which the next cooling starts."""
        self.best.copy_from(plan)
        self.best.cost = self._cost_of(plan)

    def advance(self, work: int) -> int:
        """Search for about so much work, and return how much it was."""
        each = 30 + self.network.size
        for _ in range(work // each + 1):
            if self.left == 0:
                self.length += self.length >> 1
                self.left = self.length
                self._load(self.best)
            self.left -= 1
            self._try_move()
        return work + each

    def _urgencies(self) -> Ints:
        """For each operation, the greatest weight per unit of work among those it leads to."""
        network, ends, urgencies = self.network, Ints(self.network.size), Ints(self.network.size)
        for operation in range(network.size):
            duration = network.durations.data[network.shortest_mode(operation)]
            ends.data[operation] = network.forward.ready(operation, ends) + duration
        for term in range(self.operations.size):
            operation = self.operations.data[term]
            urgencies.data[operation] = (self.weights.data[term] << 32) // (
                ends.data[operation] + 1
            )
        for operation in range(network.size - 1, -1, -1):
            later = network.backward.ready(operation, urgencies)
            urgencies.data[operation] = max(urgencies.data[operation], later)
        return urgencies

    def _load(self, plan: Plan) -> None:
        for operation in range(self.keys.size):
            self.keys.data[operation] = plan.starts.data[operation]
        self.graph.load(self.keys, plan.modes)
        self.cost = self._evaluate(self.graph.forward.ends)

    def _cost_of(self, plan: Plan) -> int:
        for operation in range(self.keys.size):
            duration = self.network.durations.data[plan.modes.data[operation]]
            self.keys.data[operation] = plan.starts.data[operation] + duration
        return self._evaluate(self.keys)

    def _evaluate(self, ends: Ints) -> int:
        cost = 0
        for term in range(self.operations.size):
            late = ends.data[self.operations.data[term]] - self.dues.data[term]
            cost += self.weights.data[term] * max(late, 0)
        return cost

    def _try_move(self) -> None:
        graph, term = self.graph, self.random.below(self.operations.size)
        if graph.forward.ends.data[self.operations.data[term]] <= self.dues.data[term]:
            return
        graph.trace(self.operations.data[term], self.path, self.random)
        operation = self.path.data[self.random.below(self.path.size)]
        mode, before = graph.modes.data[operation], graph.forward.previous.data[operation]
        if graph.machines.data[operation] < 0 or not self._move(operation):
            return
        cost = self._evaluate(graph.forward.ends)
        temperature = 2 * self.heat * (0.05 + self.left / self.length)
        # Nearly the exponential distribution, without a logarithm.
        draw = (self.random.below(1024) + 1) / 1024
        if cost - self.cost > temperature * 3 * (1 - draw) * (1 - draw):
            graph.move(operation, mode, before)
            return
        self.cost = cost
        if cost < self.best.cost:
            graph.save(self.best)
            self.best.cost = cost

    def _move(self, operation: int) -> bool:
        graph, first_modes = self.graph, self.network.first_modes.data
        count = first_modes[operation + 1] - first_modes[operation]
        mode = first_modes[operation] + self.random.below(count)
        if mode != graph.modes.data[operation]:
            return self._reassign(operation, mode)
        if self.random.below(2):
            passed = self._pass(graph.forward, graph.backward, operation)
            before = passed
        else:
            passed = self._pass(graph.backward, graph.forward, operation)
            before = graph.forward.previous.data[passed]
        if passed != operation:
            graph.move(operation, mode, before)
        return passed != operation

    def _pass(self, side: Side, other: Side, operation: int) -> int:
        """The last of a few neighbours that the operation can safely get past, or itself."""
        passed = operation
        for _ in range(1 + self.random.below(1 + self.random.below(4))):
            following = other.previous.data[passed]
            if following >= 0 and side.may_follow(other, operation, following):
                passed = following
        return passed

    def _reassign(self, operation: int, mode: int) -> bool:
        """To the place on another machine that is nearest in time, if that is safe."""
        forward, backward = self.graph.forward, self.graph.backward
        before, after = -1, forward.firsts.data[self.network.machines.data[mode]]
        while after >= 0 and forward.ends.data[after] < forward.ends.data[operation]:
            before, after = after, backward.previous.data[after]
        if before >= 0 and not forward.may_follow(backward, operation, before):
            return False
        if after >= 0 and not backward.may_follow(forward, operation, after):
            return False
        self.graph.move(operation, mode, before)
        return True
