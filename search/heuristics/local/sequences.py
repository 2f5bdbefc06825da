"""A shop's schedule as the sequences on its machines: the disjunctive graph with all arcs set."""

from cpkernel.engine.ints import Ints
from cpkernel.engine.random import Random
from cpkernel.engine.ranking import Ranking
from search.heuristics.local.network import Links, Network
from search.heuristics.local.plan import Plan


class Side:
    """The graph in one direction of time. Forward, ``ends`` are earliest completions; backward,
    they are the longest paths from each operation's start."""

    def __init__(self, network: Network, links: Links, durations: Ints, step: int) -> None:
        size = network.size
        self.links = links
        self.durations = durations
        self.step = step  # +1 forward, -1 backward, along the topological order
        self.setups = network.setups
        self.has_setups = network.setups.size > 1
        self.previous = Ints(size)  # on the machine, or -1
        self.firsts = Ints(network.capacities.size)  # per machine, or -1
        self.leaving, self.arriving, self.initial = Ints(size), Ints(size), Ints(size)
        self.readies = Ints(size)  # the start that the precedences alone allow
        self.ends = Ints(size)

    def after(self, previous: int, end: int, operation: int) -> int:
        """When the operation can start behind ``previous``, or -1, which ends at ``end``."""
        if previous < 0:
            end = self.initial.data[operation]
        elif self.has_setups:
            end += self.setups.data[self.leaving.data[previous] + self.arriving.data[operation]]
        return max(end, self.readies.data[operation])

    def end_of(self, operation: int) -> int:
        return self.ends.data[operation] if operation >= 0 else 0

    def update(self, order: Ints, place: int) -> None:
        """Recompute the ends from a place of the order onwards."""
        ends, readies, durations = self.ends.data, self.readies.data, self.durations.data
        firsts, others = self.links.firsts.data, self.links.others.data
        delays, releases = self.links.delays.data, self.links.releases.data
        previous = self.previous.data
        step = self.step
        stop = order.size if step > 0 else -1
        while place != stop:
            operation = order.data[place]
            ready = releases[operation]
            for link in range(firsts[operation], firsts[operation + 1]):
                ready = max(ready, ends[others[link]] + delays[link])
            readies[operation] = ready
            before = previous[operation]
            ends[operation] = (
                self.after(before, self.end_of(before), operation) + durations[operation]
            )
            place += step

    def may_follow(self, other: "Side", operation: int, candidate: int) -> bool:
        """False if a path may lead from a successor of the operation to the candidate, so that
        putting the operation behind it could close a cycle. ``other`` is the opposite side."""
        ends, tails, durations = self.ends.data, other.ends.data, self.durations.data
        for link in range(
            other.links.firsts.data[operation], other.links.firsts.data[operation + 1]
        ):
            successor = other.links.others.data[link]
            if successor == candidate or (
                tails[successor] - durations[successor] >= tails[candidate]
                and ends[candidate] - durations[candidate] >= ends[successor]
            ):
                return False
        return True


class Sequences:
    """Keeps a topological order, so that a move recomputes only what lies on either side of it."""

    def __init__(self, network: Network) -> None:
        size = network.size
        self.network = network
        self.modes, self.machines, self.durations = Ints(size), Ints(size), Ints(size)
        self.forward = Side(network, network.forward, self.durations, 1)
        self.backward = Side(network, network.backward, self.durations, -1)
        self.ranking = Ranking(size)
        self.order = self.ranking.order
        self.places = Ints(size)
        self.marks, self.stamp, self.moved = Ints(size), 0, Ints(size)
        self.sinks = Ints()
        firsts = self.network.backward.firsts.data
        for operation in range(size):
            if firsts[operation] == firsts[operation + 1]:
                self.sinks.push(operation)
        self.makespan = 0

    def load(self, keys: Ints, modes: Ints) -> None:
        """Sequence each machine by rising key, as far as the precedences allow."""
        self.network.sort(keys, self.ranking)
        for machine in range(self.forward.firsts.size):
            self.forward.firsts.data[machine] = self.backward.firsts.data[machine] = -1
        for place in range(self.order.size):
            operation = self.order.data[place]
            self.places.data[operation] = place
            self.set_mode(operation, modes.data[operation])
            machine = self.machines.data[operation]
            if machine < 0:
                self.forward.previous.data[operation] = self.backward.previous.data[operation] = -1
            else:
                last = self.backward.firsts.data[machine]
                self._link(machine, last, operation)
                self._link(machine, operation, -1)
        self._update(0, self.order.size - 1)

    def save(self, plan: Plan) -> None:
        for operation in range(self.order.size):
            end = self.forward.ends.data[operation]
            plan.starts.data[operation] = end - self.durations.data[operation]
            plan.modes.data[operation] = self.modes.data[operation]
        plan.cost = self.makespan

    def set_mode(self, operation: int, mode: int) -> None:
        network, forward, backward = self.network, self.forward, self.backward
        self.modes.data[operation] = mode
        self.machines.data[operation] = network.machines.data[mode]
        self.durations.data[operation] = network.durations.data[mode]
        row, column = network.rows.data[mode], network.columns.data[mode]
        forward.leaving.data[operation] = backward.arriving.data[operation] = row
        forward.arriving.data[operation] = backward.leaving.data[operation] = column
        forward.initial.data[operation] = network.initial_setups.data[mode]

    def move(self, operation: int, mode: int, before: int) -> None:
        """Put the operation on the mode's machine, right behind ``before``, or first for -1."""
        earlier, later = self.forward.previous.data, self.backward.previous.data
        self._link(self.machines.data[operation], earlier[operation], later[operation])
        self.set_mode(operation, mode)
        machine = self.machines.data[operation]
        after = later[before] if before >= 0 else self.forward.firsts.data[machine]
        self._link(machine, before, operation)
        self._link(machine, operation, after)
        low = high = self.places.data[operation]
        if before >= 0 and self.places.data[before] > high:
            high = self.places.data[before]
            self._shift(self.forward, low, high)
        elif after >= 0 and self.places.data[after] < low:
            low = self.places.data[after]
            self._shift(self.backward, high, low)
        self._update(low, high)

    def trace(self, operation: int, path: Ints, random: Random) -> None:
        """List a random one of the longest paths to an operation, from that one backwards."""
        path.size = 0
        while operation >= 0:
            path.push(operation)
            operation = self._critical_predecessor(self.forward, operation, random)

    def _critical_predecessor(self, side: Side, operation: int, random: Random) -> int:
        ends, links = side.ends.data, side.links
        start = ends[operation] - side.durations.data[operation]
        chosen, count = -1, 0
        if side.previous.data[operation] >= 0:
            chosen = side.previous.data[operation]
            setup = side.setups.data[side.leaving.data[chosen] + side.arriving.data[operation]]
            count = 1 if ends[chosen] + setup == start else 0
        for link in range(links.firsts.data[operation], links.firsts.data[operation + 1]):
            if ends[links.others.data[link]] + links.delays.data[link] == start:
                count += 1
                if count == 1 or random.below(count) == 0:
                    chosen = links.others.data[link]
        return chosen if count else -1

    def _link(self, machine: int, before: int, after: int) -> None:
        if before >= 0:
            self.backward.previous.data[before] = after
        else:
            self.forward.firsts.data[machine] = after
        if after >= 0:
            self.forward.previous.data[after] = before
        else:
            self.backward.firsts.data[machine] = before

    def _shift(self, side: Side, first: int, last: int) -> None:
        """Carry the operation at ``first``, with all that depends on it, past ``last``."""
        order, places, marks = self.order.data, self.places.data, self.marks.data
        self.stamp += 1
        marks[order[first]] = self.stamp
        place, free, count = first, first, 0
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

    def _depends_on_marked(self, side: Side, operation: int) -> bool:
        for link in range(side.links.firsts.data[operation], side.links.firsts.data[operation + 1]):
            if self.marks.data[side.links.others.data[link]] == self.stamp:
                return True
        previous = side.previous.data[operation]
        return previous >= 0 and self.marks.data[previous] == self.stamp

    def _update(self, low: int, high: int) -> None:
        self.forward.update(self.order, low)
        self.backward.update(self.order, high)
        self.makespan = 0
        for index in range(self.sinks.size):
            self.makespan = max(self.makespan, self.forward.ends.data[self.sinks.data[index]])
