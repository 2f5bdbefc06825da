"""A shop's schedule as the sequences on its machines: the disjunctive graph with all arcs set."""

from cpkernel.engine.constants import INFINITY
from cpkernel.engine.ints import Ints
from cpkernel.engine.ranking import Ranking
from search.heuristics.disjunctive.network import Network
from search.heuristics.disjunctive.plan import Plan, copy
from search.heuristics.disjunctive.side import Side


class Sequences:
    """Keeps a topological order, so that a move recomputes only what lies on either side of it.

    It has no cycles: it leaves out the lags that would close one, and all of a mode's machines but
    the first. Each operation takes its least time.
    """

    def __init__(self, network: Network) -> None:
        size = network.size
        self.network = network
        self.deadlines = network.deadlines  # per mode
        self.modes, self.machines, self.durations = Ints(size), Ints(size), Ints(size)
        self.forward = Side(network, self.modes, self.durations, 1)
        self.backward = Side(network, self.modes, self.durations, -1)
        self.loads = Ints(network.machine_count)
        self.ranking = Ranking(size)
        self.order = self.ranking.order
        self.keys, self.places = Ints(size), Ints(size)
        self.marks, self.stamp, self.moved = Ints(size), 0, Ints(size)
        self.low = self.high = 0  # the places between which the last move changed the graph

    def load(self, plan: Plan) -> None:
        """Sequence each machine by rising start, as far as the lags allow."""
        self._sort(plan)
        for machine in range(self.forward.firsts.size):
            self.forward.firsts.data[machine] = self.backward.firsts.data[machine] = -1
            self.loads.data[machine] = 0
        copy(plan.modes, self.modes)
        for place in range(self.modes.size):
            operation = self.order.data[place]
            self.places.data[operation] = place
            self.forward.ends.data[operation] = self.backward.ends.data[operation] = -INFINITY
            self._set_mode(operation, plan.modes.data[operation])
            self._fit_gaps(self.forward, operation)
            self._fit_gaps(self.backward, operation)
            machine = self.machines.data[operation]
            self._insert(operation, self.backward.firsts.data[machine] if machine >= 0 else -1)
        self.forward.update(self.order, 0)

    def _sort(self, plan: Plan) -> None:
        """The absent operations end up beyond the size of the order, where no update goes."""
        keys, links = self.keys.data, self.network.forward
        self.order.size, absentees = self.modes.size, 0
        copy(self.network.order, self.order)
        for place in range(self.order.size):
            operation = self.order.data[place]
            keys[operation] = plan.key(operation)
            for link in range(links.firsts.data[operation], links.firsts.data[operation + 1]):
                if keys[links.others.data[link]] < INFINITY:
                    keys[operation] = max(keys[operation], keys[links.others.data[link]])
            if plan.modes.data[operation] == self.network.absent:
                keys[operation] = INFINITY
                absentees += 1
        self.ranking.sort(self.keys)
        self.order.size -= absentees

    def save(self, plan: Plan) -> None:
        """With the earliest times."""
        copy(self.modes, plan.modes)
        for operation in range(self.modes.size):
            self.write(plan, operation, self.forward.ends.data[operation])

    def write(self, plan: Plan, operation: int, end: int) -> None:
        """Give an operation an end, and the start that goes with it. If absent, both are 0."""
        start = end - self.durations.data[operation]
        if self.durations.data[operation] < 0:
            start = end = 0
        elif self.forward.has_calendars:
            start = self.forward.open_time.start(self.modes.data[operation], end)
        plan.times.data[2 * operation], plan.times.data[2 * operation + 1] = start, end

    def setup_cost(self, prices: Ints) -> int:
        side, total = self.forward, 0
        for machine in range(prices.size):
            operation = side.firsts.data[machine] if prices.data[machine] else -1
            while operation >= 0:
                total += prices.data[machine] * side.setup(side.previous.data[operation], operation)
                operation = self.backward.previous.data[operation]
        return total

    def move(self, operation: int, mode: int, before: int) -> bool:
        """Put the operation on the mode's machine, right behind ``before``, or first for -1.

        The paths are not updated. False if there is a cycle now; then it must be moved back.
        """
        earlier, later = self.forward.previous.data, self.backward.previous.data
        machine = self.machines.data[operation]
        if machine >= 0:
            self.loads.data[machine] -= self.durations.data[operation]
            self._link(machine, earlier[operation], later[operation])
        if mode != self.modes.data[operation]:
            self._set_mode(operation, mode)
            self._refit(self.forward, self.backward, operation)
            self._refit(self.backward, self.forward, operation)
        self._insert(operation, before)
        after = later[operation]
        self.low = self.high = self.places.data[operation]
        if before >= 0 and self.places.data[before] > self.high:
            self.high = self.places.data[before]
            return self._shift(self.forward, self.low, self.high)
        if after >= 0 and self.places.data[after] < self.low:
            self.low = self.places.data[after]
            return self._shift(self.backward, self.high, self.low)
        return True

    def _set_mode(self, operation: int, mode: int) -> None:
        network, forward, backward = self.network, self.forward, self.backward
        visit, duration = mode * network.width, network.durations.data[mode]
        self.modes.data[operation] = mode
        self.machines.data[operation] = network.machines.data[visit]
        self.durations.data[operation] = duration
        row, column = network.rows.data[visit], network.columns.data[visit]
        forward.leaving.data[operation] = backward.arriving.data[operation] = row
        forward.arriving.data[operation] = backward.leaving.data[operation] = column
        forward.initial.data[operation] = network.initial_setups.data[visit]
        release = network.earliest_ends.data[mode] - max(duration, 0)
        forward.releases.data[operation] = max(network.releases.data[mode], release)
        backward.releases.data[operation] = max(backward.anchor - self.deadlines.data[mode], 0)

    def _refit(self, side: Side, other: Side, operation: int) -> None:
        """Bring the gaps to an operation's predecessors up to date, on both sides."""
        self._fit_gaps(side, operation)
        for link in range(side.links.firsts.data[operation], side.links.firsts.data[operation + 1]):
            self._fit_gaps(other, side.links.others.data[link])

    def _fit_gaps(self, side: Side, operation: int) -> None:
        for link in range(side.links.firsts.data[operation], side.links.firsts.data[operation + 1]):
            side.gaps.data[link] = self.network.gap(side.links.lags.data[link], self.modes)

    def _insert(self, operation: int, before: int) -> None:
        machine = self.machines.data[operation]
        if machine < 0:
            self.forward.previous.data[operation] = self.backward.previous.data[operation] = -1
            return
        self.loads.data[machine] += self.durations.data[operation]
        after = self.forward.firsts.data[machine]
        if before >= 0:
            after = self.backward.previous.data[before]
        self._link(machine, before, operation)
        self._link(machine, operation, after)

    def _link(self, machine: int, before: int, after: int) -> None:
        if before >= 0:
            self.backward.previous.data[before] = after
        else:
            self.forward.firsts.data[machine] = after
        if after >= 0:
            self.forward.previous.data[after] = before
        else:
            self.backward.firsts.data[machine] = before

    def _shift(self, side: Side, first: int, last: int) -> bool:
        """Carry the operation at ``first``, with all that depends on it, past the one at ``last``.
        False if that depends on it too."""
        order, places, marks = self.order.data, self.places.data, self.marks.data
        self.stamp += 1
        place, free, count, passed = first, first, 0, order[last]
        while place != last + side.step:
            operation = order[place]
            if place == first or self._depends_on_marked(side, operation):
                marks[operation] = self.stamp
                self.moved.data[count] = operation
                count += 1
            else:
                order[free], places[operation] = operation, free
                free += side.step
            place += side.step
        for index in range(count):
            order[free], places[self.moved.data[index]] = self.moved.data[index], free
            free += side.step
        return marks[passed] != self.stamp

    def _depends_on_marked(self, side: Side, operation: int) -> bool:
        for link in range(side.links.firsts.data[operation], side.links.firsts.data[operation + 1]):
            if self.marks.data[side.links.others.data[link]] == self.stamp:
                return True
        previous = side.previous.data[operation]
        return previous >= 0 and self.marks.data[previous] == self.stamp
