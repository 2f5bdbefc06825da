"""The best way to put a job into a schedule."""

from cpkernel.engine.constants import INFINITY
from cpkernel.engine.ints import Ints
from cpkernel.engine.random import Random
from cpkernel.engine.ranking import Ranking
from search.heuristics.disjunctive.chains import Chains
from search.heuristics.disjunctive.network import Network
from search.heuristics.disjunctive.objective import Objective
from search.heuristics.disjunctive.paths import Paths
from search.heuristics.disjunctive.plan import Plan, copy

MARGIN = 0
NODES = 300  # places tried for one job


class Insertion:
    """Branch and bound over the modes of a job's operations and their places on the machines.

    All else keeps its order, and is pushed back. The best way has the least cost if that has terms,
    and otherwise the shortest longest path through the job. Delays are passed on only as far in
    time as the job has got, since the longest paths from there on are known.
    """

    def __init__(self, network: Network, objective: Objective, random: Random) -> None:
        size = network.size
        self.network, self.objective, self.random = network, objective, random
        self.chains = Chains(network)
        self.forward, self.backward = (
            Paths(self.chains, Ints(size), 0),
            Paths(self.chains, Ints(size), 1),
        )
        self.forward.opposite = self.backward.times
        self.plan = Plan(size)  # the present state
        self.plan.modes, self.plan.times = self.chains.modes, self.forward.times
        self.ranking, self.keys = Ranking(size), Ints(size)
        self.by_cost = objective.shapes.size > 0
        self.prunes = self.by_cost and objective.is_regular()
        self.first = self.stop = 0  # the job's range of the network's members
        self.best_modes, self.best_befores = Ints(size), Ints(size * network.width)
        self.best = 0
        self.nodes = 0  # that may still be visited
        self.margin = MARGIN
        self.budget = NODES
        self.shunned = -1
        self.shunned_before = -1

    def load(self, plan: Plan, loose: Ints) -> None:
        """Take the orders of a plan, but for the operations that are marked as loose."""
        copy(plan.modes, self.chains.modes)
        self._sort(plan.times)
        self.chains.clear()
        for place in range(self.network.size):
            if not loose.data[self.ranking.order.data[place]]:
                self.chains.append(self.ranking.order.data[place])

    def _sort(self, times: Ints) -> None:
        for operation in range(self.network.size):
            start = times.data[2 * operation]
            self.keys.data[operation] = 2 * start + min(times.data[2 * operation + 1] - start, 1)
        self.ranking.sort(self.keys)

    def time(self) -> bool:
        """Give the plan its earliest times. False if there are none."""
        self.first = self.stop = 0
        self._arrange()
        return self.forward.recompute(0)

    def cost(self) -> int:
        return self.objective.of(self.plan, self.chains.setup_cost(self.objective.setup_prices))

    def _arrange(self) -> None:
        """Order the operations for both directions: the job, and then the others by time."""
        size, members, count = self.network.size, self.network.members.data, self.stop - self.first
        onwards, backwards, keys = self.forward.order.data, self.backward.order.data, self.keys.data
        for index in range(count):
            onwards[index] = backwards[count - 1 - index] = members[self.first + index]
            keys[onwards[index]] = -1
        free = count
        for place in range(size):
            operation = self.ranking.order.data[place]
            if keys[operation] >= 0:
                onwards[free] = backwards[size - 1 + count - free] = operation
                free += 1
        for index in range(count):
            keys[onwards[index]] = 0

    def insert(self, job: int, anchor: int, release: int) -> bool:
        """Put in a loose job so that nothing ends after ``anchor`` or its deadline, if possible."""
        network, forward = self.network, self.forward
        self.first, self.stop = network.first_members.data[job], network.first_members.data[job + 1]
        self._arrange()
        if not (forward.recompute(0) and self.backward.recompute(anchor)):
            return False
        forward.is_tentative, forward.length, forward.limit, forward.guard = True, 0, anchor, -1
        self.best, self.nodes = INFINITY, self.budget
        for index in range(self.first, self.stop):
            if not forward.judge(network.members.data[index]):
                return False
        if forward.lift(2 * network.members.data[self.first], release):
            self._choose_mode(self.first, self.stop - self.first + self.margin)
        if self.best == INFINITY:
            return False
        for index in range(self.stop - 1, self.first - 1, -1):
            operation = network.members.data[index]
            self.chains.modes.data[operation] = self.best_modes.data[operation]
        for index in range(self.first, self.stop):
            operation = network.members.data[index]
            for seat in range(operation * network.width, (operation + 1) * network.width):
                if self.chains.machine(seat) >= 0:
                    self.chains.insert(seat, self.best_befores.data[seat])
        return True

    def _choose_mode(self, index: int, reach: int) -> None:
        """For a member of the job and those after it. Times are right up to the place ``reach``."""
        if index == self.stop:
            self._finish()
            return
        network, forward, modes = self.network, self.forward, self.chains.modes.data
        operation = network.members.data[index]
        given, mark, length = modes[operation], forward.trail.size, forward.length
        first, count = network.first_modes.data[operation], network.first_modes.data[operation + 1]
        count -= first
        for turn in range(count):
            mode = first + (given - first + turn) % count
            modes[operation] = mode
            if turn == 0 or (network.usable.data[mode] and forward.refit(operation)):
                self._choose_place(index, operation * network.width, reach)
            forward.undo(mark)
            forward.length = length
        modes[operation] = given

    def _choose_place(self, index: int, seat: int, reach: int) -> None:
        chains, forward, operation = self.chains, self.forward, self.network.members.data[index]
        if seat == (operation + 1) * self.network.width or chains.machine(seat) < 0:
            self._choose_mode(index + 1, reach)
            return
        times, tails, owners = forward.times.data, self.backward.times.data, chains.owners.data
        before, after = -1, chains.firsts.data[chains.machine(seat)]
        while self.nodes > 0 and forward.length <= forward.limit:
            if (
                after < 0
                or times[2 * operation + 1] + tails[2 * owners[after] + 1] <= forward.limit
            ):
                self.nodes -= 1
                if before >= 0:
                    reach = max(
                        reach,
                        min(
                            forward.places.data[owners[before]] + 1 + self.margin, self.network.size
                        ),
                    )
                    if not (forward.propagate(reach) and self._push(before, seat, 0, reach)):
                        return
                if seat != self.shunned or before != self.shunned_before:
                    self._try_place(index, seat, before, reach)
            if after < 0:
                return
            before, after = after, chains.later.data[after]

    def _try_place(self, index: int, seat: int, before: int, reach: int) -> None:
        chains, forward = self.chains, self.forward
        mark, length = forward.trail.size, forward.length
        chains.insert(seat, before)
        after = chains.later.data[seat]
        if (
            (not forward.has_setups or self._push(before, seat, chains.setup(before, seat), reach))
            and (after < 0 or self._push(seat, after, chains.setup(seat, after), reach))
            and not (self.prunes and self.objective.of(self.plan, 0) >= self.best)
        ):
            self._choose_place(index, seat + 1, reach)
        chains.remove(seat)
        forward.undo(mark)
        forward.length = length

    def _push(self, before: int, after: int, time: int, reach: int) -> bool:
        """Make one seat start so long after another ends, or after time 0."""
        forward, owners = self.forward, self.chains.owners.data
        if before >= 0:
            forward.guard = 2 * owners[before] + 1
            time += forward.times.data[forward.guard]
        fits = forward.lift(2 * owners[after], time) and forward.propagate(
            min(reach, self.network.size)
        )
        forward.guard = -1
        return fits

    def _finish(self) -> None:
        network, forward, chains = self.network, self.forward, self.chains
        if not forward.propagate(network.size):
            return
        value = self.cost() if self.by_cost else forward.length
        if value >= self.best:
            return
        self.best = value
        if not self.by_cost:
            forward.limit = value - 1
        for index in range(self.first, self.stop):
            operation = network.members.data[index]
            self.best_modes.data[operation] = chains.modes.data[operation]
            for seat in range(operation * network.width, (operation + 1) * network.width):
                before = chains.earlier.data[seat]
                while (
                    before >= 0
                    and index
                    < forward.places.data[chains.owners.data[before]] + self.first
                    < self.stop
                ):
                    before = chains.earlier.data[before]  # it goes in later
                self.best_befores.data[seat] = before
