"""Simulated annealing for any sum of costs on a shop."""

from cpkernel.engine.constants import INFINITY
from cpkernel.engine.ints import Ints
from cpkernel.engine.random import Random
from search.heuristics.disjunctive.cooling import Cooling
from search.heuristics.disjunctive.method import Method
from search.heuristics.disjunctive.network import Network
from search.heuristics.disjunctive.objective import Objective
from search.heuristics.disjunctive.plan import Plan, copy
from search.heuristics.disjunctive.sequences import Sequences
from search.heuristics.disjunctive.side import Side

HOT = 0.2  # the share of worsening moves accepted when a round begins
ROUND = 200  # moves per operation in the first round
REACH = 4  # the most neighbours that an operation passes


class Annealing(Method):
    """Moves an operation on a path that makes a term cost something, and evaluates that in full.

    Where waiting can pay, a backward pass starts everything as late as costs nothing. A missed
    deadline is a penalty. Each round of cooling starts from the best plan.
    """

    def __init__(self, network: Network, objective: Objective, random: Random) -> None:
        Method.__init__(self, network, objective, random)
        self.graph = Sequences(network)
        self.graph.backward.anchor = network.latest
        self.current = Plan(network.size)  # has the times of the `watched` operations
        self.current.modes = self.graph.modes
        slots = objective.points.slots.tolist()
        watched = {slot >> 1 for slot in slots if slot >= 0} | set(network.finals.tolist())
        self.watched = Ints.of(sorted(watched))
        self.waits = not objective.is_regular()
        self.path, self.ends, self.tails = Ints(), Ints(network.size), Ints(network.size)
        self.readies, self.rests = Ints(network.size), Ints(network.size)
        self.effort = (
            30 + (network.size * (4 if self.waits else 1) >> 2) + 2 * len(slots)
        )  # of a move
        self.cooling = Cooling(objective.unit, HOT, ROUND * network.size * self.effort, random)
        self.cost = self.excess = 0

    def adopt(self, plan: Plan) -> None:
        is_first = self.best.cost == INFINITY
        self.best.copy_from(plan)
        if is_first:
            self._load()

    def advance(self, work: int) -> int:
        done = 0
        while done < work:
            effort = self.effort if self._try_move() else 10 + self.path.size
            done += effort
            if self.cooling.spend(effort):
                self._load()
        return done

    def _load(self) -> None:
        self.graph.load(self.best)
        self._accept(self._evaluate())

    def _accept(self, cost: int) -> None:
        graph = self.graph
        self.cost = cost
        copy(graph.forward.ends, self.ends)
        copy(graph.forward.readies, self.readies)
        if self.waits:
            copy(graph.backward.ends, self.tails)
            copy(graph.backward.readies, self.rests)
        if cost < self.best.cost and self.excess == 0:
            self.best.cost = cost
            copy(graph.modes, self.best.modes)
            for operation in range(self.network.size):
                graph.write(self.best, operation, self._end(operation))

    def _end(self, operation: int) -> int:
        forward, backward = self.graph.forward, self.graph.backward
        if self.waits and self.excess == 0:
            return forward.finish(operation, backward.anchor - backward.ends.data[operation])
        return forward.ends.data[operation]

    def _evaluate(self) -> int:
        graph, objective, watched = self.graph, self.objective, self.watched
        for index in range(watched.size):
            operation = watched.data[index]
            graph.write(self.current, operation, graph.forward.ends.data[operation])
        self.excess = objective.excess(self.current)
        if self.waits and self.excess == 0:
            self._wait()
        setups = self._setup_cost() if objective.has_setups else 0
        return objective.of(self.current, setups) + objective.penalty(self.excess)

    def _wait(self) -> None:
        graph, objective, watched = self.graph, self.objective, self.watched
        horizon = max(objective.makespan(self.current), objective.last_date)
        for index in range(watched.size):
            operation = watched.data[index]
            end = objective.latest_free_end(self.current, operation, horizon)
            graph.backward.releases.data[operation] = graph.backward.anchor - end
        graph.backward.update(graph.order, graph.order.size - 1)
        for index in range(watched.size):
            graph.write(self.current, watched.data[index], self._end(watched.data[index]))

    def _setup_cost(self) -> int:
        side, machines, total = self.graph.forward, self.graph.machines.data, 0
        for operation in range(self.network.size):
            if machines[operation] >= 0:
                before, setup = side.previous.data[operation], side.initial.data[operation]
                if before >= 0:
                    setup = side.setups.data[
                        side.leaving.data[before] + side.arriving.data[operation]
                    ]
                total += self.objective.setup_prices.data[machines[operation]] * setup
        return total

    def _try_move(self) -> bool:
        """Whether one was evaluated."""
        graph, random = self.graph, self.random
        side = self._find_path()
        place = random.below(self.path.size)
        operation = self.path.data[place]
        first = self.network.first_modes.data[operation]
        mode = first + random.below(self.network.first_modes.data[operation + 1] - first)
        if graph.modes.data[operation] == self.network.absent or not self.network.usable.data[mode]:
            return False
        if mode != graph.modes.data[operation]:
            return self._try(operation, mode, self._nearest(operation, mode))
        if self.path.size > 1:
            for _ in range(8):
                place = random.below(self.path.size - 1)
                if side.previous.data[self.path.data[place]] == self.path.data[place + 1]:
                    break
            operation = self.path.data[place]
        other = graph.backward if side.step > 0 else graph.forward
        if random.below(2) and side.previous.data[operation] >= 0:
            operation, side = side.previous.data[operation], other
        passed = operation
        for _ in range(1 + random.below(1 + random.below(REACH))):
            if side.previous.data[passed] >= 0:
                passed = side.previous.data[passed]
        before = side.previous.data[passed] if side.step > 0 else passed
        return passed != operation and self._try(operation, graph.modes.data[operation], before)

    def _find_path(self) -> Side:
        """One that holds back a random term, the makespan or a deadline; or just an operation."""
        graph, objective, random = self.graph, self.objective, self.random
        forward, terms = graph.forward, objective.shapes.size
        if terms and random.below(4) >= (objective.makespan_weight > 0 or self.excess > 0):
            point = random.below(2 * terms)
            slot = objective.points.slots.data[point]
            if slot < 0:
                point ^= 1
                slot = objective.points.slots.data[point]
            if objective.term(point >> 1, self.current):
                side = forward if objective.pull(point) > 0 else graph.backward
                side.trace(slot >> 1, self.path, random)
                return side
        elif (objective.makespan_weight > 0 or self.excess) and (terms or random.below(2)):
            forward.trace(self._worst_final(), self.path, random)
            return forward
        self.path.size = 0
        self.path.push(random.below(self.network.size))
        if not (objective.has_prices or objective.has_setups):
            return self._find_path() if random.below(8) else forward
        return forward

    def _worst_final(self) -> int:
        """The one that misses its deadline by most, or else ends last."""
        network, worst, most = self.network, 0, -INFINITY
        for index in range(network.finals.size):
            operation = network.finals.data[index]
            end = self.graph.forward.ends.data[operation]
            if self.excess:
                end -= network.deadlines.data[self.graph.modes.data[operation]]
            if end > most:
                worst, most = operation, end
        return worst

    def _nearest(self, operation: int, mode: int) -> int:
        """What precedes the place on the machine of another mode that is nearest in time."""
        forward, machine = self.graph.forward, self.network.machines.data[mode * self.network.width]
        before, after = -1, forward.firsts.data[machine] if machine >= 0 else -1
        while (
            after >= 0
            and after != operation
            and forward.ends.data[after] < forward.ends.data[operation]
        ):
            before, after = after, self.graph.backward.previous.data[after]
        return before

    def _try(self, operation: int, mode: int, before: int) -> bool:
        graph, excess = self.graph, self.excess
        old_mode, old_before = graph.modes.data[operation], graph.forward.previous.data[operation]
        if not graph.move(operation, mode, before):
            graph.move(operation, old_mode, old_before)
            return False
        graph.forward.update(graph.order, graph.low)
        cost = self._evaluate()
        allowed = self.cost + self.cooling.tolerance()
        if cost > self.cost:
            self.cooling.note(cost <= allowed)
        if cost <= allowed:
            self._accept(cost)
            return True
        graph.move(operation, old_mode, old_before)
        self.excess = excess
        copy(self.ends, graph.forward.ends)
        copy(self.readies, graph.forward.readies)
        if self.waits:
            copy(self.tails, graph.backward.ends)
            copy(self.rests, graph.backward.readies)
        return True
