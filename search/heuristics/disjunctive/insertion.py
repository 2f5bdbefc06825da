"""The best way to put a job into a schedule."""

from cpkernel.engine.constants import INFINITY
from cpkernel.engine.ints import Ints
from cpkernel.engine.ranking import Ranking
from search.heuristics.disjunctive.chains import Chains
from search.heuristics.disjunctive.objective import Objective
from search.heuristics.disjunctive.paths import Paths
from search.heuristics.disjunctive.plan import Plan, copy


class Insertion:
    """Puts a job first on all its machines, and moves each of its seats on while that is needed.

    All else keeps its order, and is delayed. A seat must pass the next one if delaying that makes
    a path too long or closes a cycle, and with each way found the limit on paths is lowered. No
    seat moves back, so the whole is one sweep. That loses no way to a cycle, since every cycle
    implies a short one (Gröflin and Klinkert 2007), but may miss the shortest path.

    If the cost has terms, the paths lead to the times at which those would rise, and the cheapest
    way found is kept.
    """

    def __init__(self, objective: Objective) -> None:
        self.network, self.objective = objective.network, objective
        size = self.network.size
        self.chains = Chains(self.network)
        self.forward = Paths(self.chains, 0)
        self.backward = Paths(self.chains, 1)
        self.forward.opposite = self.backward.times
        self.plan = Plan(size)  # the present state
        self.plan.modes, self.plan.times = self.chains.modes, self.forward.times
        self.ranking, self.keys = Ranking(size), Ints(size)
        self.by_cost = objective.shapes.size > 0
        self.first = self.stop = 0  # the job's range of the network's members
        self.seats, self.befores = Ints(), Ints(size * self.network.width)
        self.reach = 0  # the place up to which delays are passed on; later ones close no cycle

    def load(self, plan: Plan, loose: Ints) -> None:
        """Take the orders of a plan, but for the jobs that are marked as loose."""
        copy(plan.modes, self.chains.modes)
        for operation in range(self.network.size):
            self.keys.data[operation] = plan.key(operation)
        self.ranking.sort(self.keys)
        self.chains.clear()
        for place in range(self.network.size):
            operation = self.ranking.order.data[place]
            if not loose.data[self.network.jobs.data[operation]]:
                self.chains.append(operation)

    def evaluate(self) -> bool:
        """Give the plan its earliest times and its cost. False if there are none."""
        self._arrange(-1)
        if not self.forward.recompute():
            return False
        self.plan.cost = self._cost()
        return True

    def _cost(self) -> int:
        return self.objective.of(self.plan, self.chains.setup_cost(self.objective.setup_prices))

    def _arrange(self, job: int) -> None:
        """Order the operations for both directions: a job, unless -1, then the others by time."""
        network, onwards, backwards = (
            self.network,
            self.forward.order.data,
            self.backward.order.data,
        )
        self.first, self.stop = (
            network.first_members.data[max(job, 0)],
            network.first_members.data[job + 1],
        )
        count = free = self.stop - self.first
        for index in range(count):
            onwards[index] = backwards[count - 1 - index] = network.members.data[self.first + index]
        for place in range(network.size):
            operation = self.ranking.order.data[place]
            if network.jobs.data[operation] != job:
                onwards[free] = backwards[network.size - 1 + count - free] = operation
                free += 1

    def insert(self, job: int, anchor: int, release: int) -> bool:
        """Put in a loose job so that nothing ends after ``anchor`` or its deadline, if possible."""
        forward = self.forward
        if not self._prepare(job, anchor, release):
            return False
        best = INFINITY
        while self._pass_obstacles():
            mark, length = forward.trail.size, forward.length
            if self._push_successors():
                value = self._cost() if self.by_cost else forward.length
                if value < best:
                    best = value
                    self._remember()
                forward.limit = forward.length - 1
                if self.by_cost:
                    forward.limit -= max(forward.length - anchor, 0) >> 2
            forward.undo(mark)
            forward.length = length
            self._mute(1)
        self._mute(0)
        self._restore(best < INFINITY)
        return best < INFINITY

    def _prepare(self, job: int, anchor: int, release: int) -> bool:
        """Find the paths without the job on its machines, and then put it first on each."""
        network, forward, chains = self.network, self.forward, self.chains
        self._arrange(job)
        if not forward.recompute():
            return False
        for operation in range(network.size):
            end = network.deadlines.data[chains.modes.data[operation]]
            if self.by_cost and network.jobs.data[operation] != job:
                end = self.objective.latest_free_end(self.plan, operation, network.latest)
            self.backward.releases.data[operation] = max(anchor - end, 0)
        if not self.backward.recompute():
            return False
        forward.is_tentative, forward.length = True, 0
        forward.limit = 2 * anchor if self.by_cost else anchor
        self.seats.size = 0
        self.reach = network.size if self.by_cost else self.stop - self.first
        for index in range(self.first, self.stop):
            operation = network.members.data[index]
            if chains.modes.data[operation] != network.absent:
                forward.judge(operation)
            for seat in range(operation * network.width, (operation + 1) * network.width):
                if chains.machine(seat) >= 0:
                    self.seats.push(seat)
        for index in range(self.seats.size - 1, -1, -1):
            chains.insert(self.seats.data[index], -1)
        self._mute(1)
        forward.lift(2 * network.members.data[self.first], release)
        return True

    def _mute(self, value: int) -> None:
        for index in range(self.seats.size):
            self.forward.muted.data[self.seats.data[index]] = value

    def _pass_obstacles(self) -> bool:
        """Move each seat behind all that has too long a path ahead of it to be delayed by it."""
        chains, forward, owners = self.chains, self.forward, self.chains.owners.data
        times, tails, moved = forward.times.data, self.backward.times.data, True
        while moved:
            moved = False
            for index in range(self.seats.size):
                seat = self.seats.data[index]
                while self._follow(seat):
                    after = chains.later.data[seat]
                    if after < 0 or (
                        times[2 * owners[seat] + 1] + tails[2 * owners[after] + 1] <= forward.limit
                    ):
                        break
                    self._advance(seat)
                    moved = True
                if forward.length > forward.limit or not forward.propagate(self.reach):
                    return False
        return forward.length <= forward.limit

    def _follow(self, seat: int) -> bool:
        """Make it start after the one before it."""
        before, owners = self.chains.earlier.data[seat], self.chains.owners.data
        end = self.forward.times.data[2 * owners[before] + 1] if before >= 0 else 0
        return self.forward.lift(2 * owners[seat], end + self.chains.setup(before, seat))

    def _advance(self, seat: int) -> None:
        chains, places = self.chains, self.forward.places.data
        after = chains.later.data[seat]
        passed = places[chains.owners.data[after]]
        if passed < places[chains.owners.data[seat]]:
            self.forward.limit = -1  # two seats of the job would pass each other for ever
        chains.remove(seat)
        chains.insert(seat, after)
        self.reach = max(self.reach, passed + 1)
        self.forward.work += 5

    def _push_successors(self) -> bool:
        """Let each seat delay the next, or else move behind it. False if that upsets another."""
        chains, forward = self.chains, self.forward
        for index in range(self.seats.size):
            seat = self.seats.data[index]
            mark, length = forward.trail.size, forward.length
            while not self._push(seat, chains.later.data[seat]):
                forward.undo(mark)
                forward.length, forward.muted.data[seat] = length, 1
                if chains.earlier.data[seat] >= 0:
                    forward.touch(chains.owners.data[chains.earlier.data[seat]])
                self._advance(seat)
                if not (
                    forward.propagate(self.reach) and self._push(chains.earlier.data[seat], seat)
                ):
                    return False
                mark, length = forward.trail.size, forward.length
        return True

    def _push(self, before: int, after: int) -> bool:
        forward, owners = self.forward, self.chains.owners.data
        forward.muted.data[before] = 0
        if after < 0:
            return True
        forward.guard = 2 * owners[before] + 1
        time = forward.times.data[forward.guard] + self.chains.setup(before, after)
        fits = forward.lift(2 * owners[after], time) and forward.propagate(self.reach)
        forward.guard = -1
        return fits

    def _remember(self) -> None:
        """Note what each seat is behind, but for the seats that are put back after it."""
        chains, places = self.chains, self.forward.places.data
        for index in range(self.seats.size):
            seat = self.seats.data[index]
            before, own = chains.earlier.data[seat], places[chains.owners.data[seat]]
            while before >= 0 and own < places[chains.owners.data[before]] < self.stop - self.first:
                before = chains.earlier.data[before]
            self.befores.data[seat] = before

    def _restore(self, found: bool) -> None:
        for index in range(self.seats.size):
            self.chains.remove(self.seats.data[index])
        for index in range(self.seats.size if found else 0):
            self.chains.insert(self.seats.data[index], self.befores.data[self.seats.data[index]])
