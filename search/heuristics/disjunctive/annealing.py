"""Simulated annealing for any sum of costs on a shop."""

from cpkernel.engine.constants import INFINITY
from cpkernel.engine.ints import Ints
from cpkernel.engine.random import Random
from search.heuristics.disjunctive.cooling import Cooling
from search.heuristics.disjunctive.method import Method
from search.heuristics.disjunctive.objective import Objective
from search.heuristics.disjunctive.plan import Plan, copy
from search.heuristics.disjunctive.sequences import Sequences
from search.heuristics.disjunctive.side import Side

HOT = 0.08  # the share of worsening moves accepted when the first round begins
ROUND = 200  # moves per operation in the first round
REACH = 4  # the most neighbours that an operation passes


class Annealing(Method):
    """Moves an operation on a path that makes a term cost something, and evaluates that in full.

    Where waiting can pay, a backward pass starts everything as late as costs nothing. A missed
    deadline is a penalty. Each round of cooling starts from the best plan.
    """

    def __init__(self, objective: Objective, random: Random) -> None:
        Method.__init__(self, objective, random)
        network = self.network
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
        passes = (3 if self.waits else 1) * (2 if network.open_time.matters else 1)
        self.effort = 50 + (network.size * passes >> 1) + 2 * len(slots)  # of a move
        self.cooling = Cooling(objective.unit, HOT, ROUND * network.size * self.effort, random)
        self.cost = self.excess = 0

    def adopt(self, plan: Plan) -> None:
        is_better = self.best.cost == INFINITY or plan.cost < self.best.cost
        self.best.copy_from(plan)
        if is_better:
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
        setups = graph.setup_cost(objective.setup_prices) if objective.has_setups else 0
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

    def _try_move(self) -> bool:
        """Whether one was evaluated."""
        graph, random, side = self.graph, self.random, self._find_path()
        operation = self.path.data[random.below(self.path.size)]
        if graph.modes.data[operation] == self.network.absent:
            return False
        mode = self.network.random_mode(operation, graph.modes.data[operation], random)
        if mode != graph.modes.data[operation]:
            return self._try(operation, mode, self._nearest(operation, mode))
        reverses = random.below(2)  # an arc of the path; other moves let the schedule drift
        if reverses:
            operation = self._held_by_machine(side)
        if random.below(2) and side.previous.data[operation] >= 0:
            operation = side.previous.data[operation] if reverses else operation
            side = graph.backward if side.step > 0 else graph.forward
        passed = operation
        for _ in range(1 + random.below(1 + random.below(REACH))):
            if side.previous.data[passed] >= 0:
                passed = side.previous.data[passed]
        before = side.previous.data[passed] if side.step > 0 else passed
        return passed != operation and self._try(operation, graph.modes.data[operation], before)

    def _held_by_machine(self, side: Side) -> int:
        """An operation of the path; if one is soon found, one that waits for its machine."""
        path, place = self.path, 0
        for _ in range(8 if path.size > 1 else 0):
            place = self.random.below(path.size - 1)
            if side.previous.data[path.data[place]] == path.data[place + 1]:
                break
        return path.data[place]

    def _find_path(self) -> Side:
        """One that holds back a random term, the makespan or a deadline; or just an operation."""
        graph, objective, random = self.graph, self.objective, self.random
        points = objective.points.slots
        is_priced = objective.has_prices or objective.has_setups
        if is_priced and random.below(4 if points.size else 2) == 0:
            return self._any_operation()
        if (objective.makespan_weight > 0 or self.excess) and not (points.size and random.below(4)):
            graph.forward.trace(self._worst_final(), self.path, random)
            return graph.forward
        for _ in range(16 if points.size else 0):
            point = random.below(points.size)
            if points.data[point] >= 0 and objective.term(point >> 1, self.current):
                side = graph.forward if objective.pull(point) > 0 else graph.backward
                side.trace(points.data[point] >> 1, self.path, random)
                return side
        return self._any_operation()

    def _any_operation(self) -> Side:
        self.path.size = 0
        self.path.push(self.random.below(self.network.size))
        return self.graph.forward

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
