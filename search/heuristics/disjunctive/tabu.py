"""Tabu search for the makespan of a shop."""

from cpkernel.engine.constants import INFINITY
from cpkernel.engine.ints import Ints
from cpkernel.engine.random import Random
from search.heuristics.disjunctive.network import Network
from search.heuristics.disjunctive.plan import Plan
from search.heuristics.disjunctive.sequences import Sequences
from search.heuristics.disjunctive.side import Side

THRIFT = 100  # the most that a unit of added work counts, while a machine never stands idle


class Tabu:
    """Takes the best-looking move of an operation on a critical path, even a worse one.

    The operation goes to an end of its block, from an end into its block, or to another machine.
    A move is judged by the longest path through the operations that it touches. It is tabu if it
    restores an order of two operations, or a mode, that a recent move gave up. While a machine is
    busy throughout, only other modes can help, and those that add least work are preferred.

    A path goes on from an operation's deadline to the ``target``, so a ``length`` within the target
    means that the makespan is too, and that all deadlines are met.
    """

    def __init__(self, network: Network, random: Random) -> None:
        self.network = network
        self.random = random
        self.graph = Sequences(network)
        self.best = Plan(network.size)  # since `restart`, by length
        self.target = self.length = 0
        self.is_thrifty = True
        self.path = Ints()  # from the end of the schedule backwards
        self.segment = Ints(network.size)
        self.stride = network.size if network.size <= 256 else 1031
        self.order_expiries = Ints(1 << min(2 * int(network.size).bit_length(), 16))  # by `_pair`
        self.mode_expiries = Ints(network.durations.size)
        self.iteration = 0
        self.stalled = 0  # iterations since `best` improved
        self.work = 0
        self.estimate = self.ties = self.operation = self.mode = self.before = 0  # the chosen move

    def restart(self, plan: Plan, target: int) -> None:
        self.graph.load(plan)
        self.aim(target)
        self.graph.save(self.best)
        self.best.cost = self.length
        self.iteration += 1000
        self.stalled = 0
        self.work += 20 * self.network.size

    def aim(self, target: int) -> None:
        graph, side = self.graph, self.graph.backward
        self.target = side.anchor = target
        for operation in range(self.network.size):
            deadline = graph.deadlines.data[graph.modes.data[operation]]
            side.releases.data[operation] = max(target - deadline, 0)
        self._update(graph.order.size, graph.order.size - 1)

    def run(self, work: int, patience: int) -> bool:
        """Move for about so much work, or until the target is met. False if there is no move, or
        ``best`` has stood for ``patience`` of them."""
        work += self.work
        while self.work < work and self.length > self.target:
            self.iteration += 1
            self.stalled += 1
            self.work += 20 + (self.graph.order.size >> (not self.graph.forward.has_calendars))
            self.estimate = INFINITY
            self._find_critical_path()
            self._try_path()
            if self.estimate == INFINITY or self.stalled > patience:
                return False
            self._apply()
            if self.length < self.best.cost:
                self.graph.save(self.best)
                self.best.cost = self.length
                self.stalled = 0
        return True

    def _update(self, low: int, high: int) -> None:
        graph, finals = self.graph, self.network.finals
        graph.forward.update(graph.order, low)
        graph.backward.update(graph.order, high)
        self.length = 0
        for index in range(finals.size):
            self.length = max(self.length, self._length_to(finals.data[index]))

    def _length_to(self, final: int) -> int:
        return self.graph.forward.ends.data[final] + self.graph.backward.releases.data[final]

    def _find_critical_path(self) -> None:
        finals, operation, count = self.network.finals, -1, 0
        for index in range(finals.size):
            if self._length_to(finals.data[index]) == self.length:
                count += 1
                if count == 1 or self.random.below(count) == 0:
                    operation = finals.data[index]
        if self.length == 0:  # nothing is present, or takes time
            operation = -1
        self.graph.forward.trace(operation, self.path, self.random)

    def _try_path(self) -> None:
        graph, path, network = self.graph, self.path.data, self.network
        last, machine = 0, graph.machines.data[path[0]] if self.path.size else -1
        is_full = machine >= 0 and graph.loads.data[machine] == self.length
        thrift = self.random.below(THRIFT) if is_full and self.is_thrifty else 0
        for place in range(self.path.size):
            operation = path[place]
            if (
                place + 1 == self.path.size
                or graph.forward.previous.data[operation] != path[place + 1]
            ):
                if place > last:
                    self._try_block(graph.forward, graph.backward, operation, path[last])
                    self._try_block(graph.backward, graph.forward, path[last], operation)
                last = place + 1
            first_modes = network.first_modes.data
            for mode in range(first_modes[operation], first_modes[operation + 1]):
                if mode != graph.modes.data[operation] and network.usable.data[mode]:
                    self._try_mode(operation, mode, thrift)

    def _try_block(self, side: Side, other: Side, first: int, last: int) -> None:
        """Try the moves that carry an operation onwards, in the direction of ``side``."""
        following = other.previous.data
        # Without setups, only a new first or last operation can shorten the path, and not even
        # that where the block starts or ends the schedule.
        new_first = side.has_setups or side.ends.data[first] > side.durations.data[first]
        new_last = side.has_setups or other.ends.data[last] > side.durations.data[last]
        operation = first
        while operation != last and (new_first or new_last):
            if new_last or operation == first:
                self._try_order(side, other, operation, last)
            if operation != first and new_first:
                self._try_order(side, other, first, operation)
            if operation != first and (side.has_setups or side.has_calendars):
                passed = following[operation]
                for _ in range(4):
                    if passed != last:
                        self._try_order(side, other, operation, passed)
                        passed = following[passed]
            operation = following[operation]

    def _try_order(self, side: Side, other: Side, operation: int, target: int) -> None:
        """Judge putting the operation right behind ``target``, which comes later on its machine."""
        if not side.may_follow(other, operation, target):
            return
        segment, count, passed, expiry = self.segment.data, 0, operation, 0
        while passed != target:
            passed = other.previous.data[passed]
            segment[count] = passed
            count += 1
        segment[count] = operation
        last, following = side.previous.data[operation], other.previous.data[target]
        estimate = side.longest_through(other, self.segment, count + 1, last, following)
        self.work += 4 + 2 * count
        if side.has_calendars:
            estimate += self.length - self._longest_now(count + 1)
        if estimate > self.estimate:
            return
        for index in range(count):
            pair = self._pair(side.step, segment[index], operation)
            expiry = max(expiry, self.order_expiries.data[pair])
        before = target if side.step > 0 else following
        self._consider(estimate, 0, expiry, operation, self.graph.modes.data[operation], before)

    def _longest_now(self, count: int) -> int:
        """The first so many of the segment. Closed time makes this differ along a critical path, so
        only its change says something about the length."""
        graph, longest = self.graph, 0
        for index in range(count):
            operation = self.segment.data[index]
            length = graph.forward.ends.data[operation] + graph.backward.ends.data[operation]
            longest = max(longest, length - graph.durations.data[operation])
        return longest

    def _try_mode(self, operation: int, mode: int, thrift: int) -> None:
        """Judge each safe place on the machine of another mode."""
        forward, backward, network = self.graph.forward, self.graph.backward, self.network
        visit, setups = mode * network.width, network.setups.data
        duration = network.durations.data[mode]
        ready = max(forward.readies.data[operation], network.releases.data[mode])
        rest = max(backward.readies.data[operation], self.target - self.graph.deadlines.data[mode])
        waste = thrift * (duration - forward.durations.data[operation])
        machine, expiry = network.machines.data[visit], self.mode_expiries.data[mode]
        least = ready + rest
        if machine >= 0 and machine != self.graph.machines.data[operation]:
            least = max(least, self.graph.loads.data[machine])
        self.work += 5
        if least + duration + waste > self.estimate:
            return
        before, after = -1, forward.firsts.data[machine] if machine >= 0 else -1
        while True:
            self.work += 2
            if after == operation:
                after = backward.previous.data[after]
            if after < 0 or backward.may_follow(forward, operation, after):
                head, tail = network.initial_setups.data[visit], 0
                if before >= 0:
                    head = forward.ends.data[before]
                    head += setups[forward.leaving.data[before] + network.columns.data[visit]]
                if after >= 0:
                    tail = backward.ends.data[after]
                    tail += setups[network.rows.data[visit] + forward.arriving.data[after]]
                end = max(head, ready) + duration
                if forward.has_calendars:
                    end = forward.open_time.end(mode, end - duration)
                self._consider(end + max(tail, rest), waste, expiry, operation, mode, before)
            if after < 0 or not forward.may_follow(backward, operation, after):
                break
            before, after = after, backward.previous.data[after]

    def _consider(
        self, length: int, waste: int, expiry: int, operation: int, mode: int, before: int
    ) -> None:
        estimate = length + waste
        if expiry > self.iteration and length >= self.best.cost:
            estimate = INFINITY - 1  # a last resort, taken at random
        if estimate < self.estimate:
            self.ties = 0
        if estimate <= self.estimate:
            self.ties += 1
            if self.ties == 1 or self.random.below(self.ties) == 0:
                self.estimate, self.operation = estimate, operation
                self.mode, self.before = mode, before

    def _apply(self) -> None:
        graph, operation = self.graph, self.operation
        mode, before = graph.modes.data[operation], graph.forward.previous.data[operation]
        expiry = self.iteration + 2 + self.random.below(14)
        if self.mode != mode:
            self.mode_expiries.data[mode] = expiry + 10
        elif self.before >= 0 and graph.places.data[self.before] > graph.places.data[operation]:
            passed = operation
            while passed != self.before:
                passed = graph.backward.previous.data[passed]
                self.order_expiries.data[self._pair(1, operation, passed)] = expiry
        else:
            passed = before
            while passed != self.before:
                self.order_expiries.data[self._pair(1, passed, operation)] = expiry
                passed = graph.forward.previous.data[passed]
        if graph.move(operation, self.mode, self.before):
            self._update(graph.low, graph.high)
        else:  # only where lags let operations overlap
            graph.move(operation, mode, before)
            self.stalled += self.network.size

    def _pair(self, step: int, first: int, second: int) -> int:
        """The place in ``order_expiries`` of one coming before the other, in a direction."""
        pair = first * self.stride + second if step > 0 else second * self.stride + first
        return pair & (self.order_expiries.size - 1)
