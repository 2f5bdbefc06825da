"""Longest paths in the disjunctive graph, in one direction of time."""

from cpkernel.engine.ints import Ints
from cpkernel.engine.random import Random
from search.heuristics.disjunctive.network import Network


class Side:
    """Forward, ``ends`` are earliest completions. Backward, they are the longest paths from each
    operation's start, and calendars take the time ``anchor`` for the end of those paths."""

    def __init__(self, network: Network, modes: Ints, durations: Ints, step: int) -> None:
        size = network.size
        self.links = network.forward if step > 0 else network.backward
        self.gaps = Ints(self.links.lags.size)  # per link
        self.modes, self.durations = modes, durations
        self.step = step  # +1 forward, -1 backward, along the topological order
        self.setups = network.setups
        self.has_setups = network.setups.size > 1
        self.open_time = network.open_time if step > 0 else network.mirrored_time
        self.has_calendars = self.open_time.matters
        self.anchor = 0
        self.previous = Ints(size)  # on the machine, or -1
        self.firsts = Ints(network.machine_count)  # per machine, or -1
        self.leaving, self.arriving, self.initial = Ints(size), Ints(size), Ints(size)
        self.releases = Ints(size)
        self.readies = Ints(size)  # the start that the release and the lags alone allow
        self.ends = Ints(size)
        self.starts = Ints(size)  # along a row that is being judged

    def after(self, previous: int, end: int, operation: int) -> int:
        """When the operation may start behind ``previous``, or -1, which ends at ``end``."""
        if self.has_setups:
            end += self.setup(previous, operation)
        return max(end, self.readies.data[operation])

    def setup(self, previous: int, operation: int) -> int:
        if previous < 0:
            return self.initial.data[operation]
        return self.setups.data[self.leaving.data[previous] + self.arriving.data[operation]]

    def finish(self, operation: int, ready: int) -> int:
        if self.has_calendars:
            return self.open_time.end(self.modes.data[operation], ready - self.anchor) + self.anchor
        return ready + self.durations.data[operation]

    def end_of(self, operation: int) -> int:
        return self.ends.data[operation] if operation >= 0 else 0

    def update(self, order: Ints, place: int) -> None:
        """Recompute the ends from a place of the order onwards."""
        ends, readies, releases = self.ends.data, self.readies.data, self.releases.data
        firsts, others, gaps = self.links.firsts.data, self.links.others.data, self.gaps.data
        previous, durations = self.previous.data, self.durations.data
        step, is_plain = self.step, not (self.has_setups or self.has_calendars)
        stop = order.size if step > 0 else -1
        while place != stop:
            operation = order.data[place]
            ready = releases[operation]
            for link in range(firsts[operation], firsts[operation + 1]):
                ready = max(ready, ends[others[link]] + gaps[link])
            readies[operation] = ready
            before = previous[operation]
            end = ends[before] if before >= 0 else 0
            if is_plain:
                ends[operation] = max(ready, end) + durations[operation]
            else:
                ends[operation] = self.finish(operation, self.after(before, end, operation))
            place += step

    def longest_through(
        self, other: "Side", row: Ints, count: int, last: int, following: int
    ) -> int:
        """The longest path through the first so many of a row, if they were between ``last`` and
        ``following`` on their machine. ``other`` is the opposite side."""
        operations, starts, end = row.data, self.starts.data, self.end_of(last)
        for index in range(count):
            end = self.finish(operations[index], self.after(last, end, operations[index]))
            last = operations[index]
            starts[index] = end - self.durations.data[last]
        end, longest = other.end_of(following), 0
        for index in range(count - 1, -1, -1):
            end = other.finish(operations[index], other.after(following, end, operations[index]))
            following = operations[index]
            longest = max(longest, starts[index] + end)
        return longest

    def may_follow(self, other: "Side", operation: int, candidate: int) -> bool:
        """False if a path seems to lead from a successor of the operation to the candidate, so that
        putting the operation behind it would close a cycle. ``other`` is the opposite side."""
        ends, tails, durations = self.ends.data, other.ends.data, self.durations.data
        firsts = other.links.firsts.data
        for link in range(firsts[operation], firsts[operation + 1]):
            successor = other.links.others.data[link]
            if successor == candidate or (
                tails[successor] - durations[successor] >= tails[candidate]
                and ends[candidate] - durations[candidate] >= ends[successor] >= 0
            ):
                return False
        return True

    def trace(self, operation: int, path: Ints, random: Random) -> None:
        """List a random one of the longest paths to an operation, from that one backwards."""
        path.size = 0
        while operation >= 0:
            path.push(operation)
            operation = self._critical_predecessor(operation, random)

    def _critical_predecessor(self, operation: int, random: Random) -> int:
        """Or -1. Which one it is cannot be predicted, so only a tie takes a branch."""
        ends, links, chosen = self.ends.data, self.links, self.previous.data[operation]
        ready = self.after(chosen, self.end_of(chosen), operation)
        count: int = chosen >= 0 and ends[chosen] + self.setup(chosen, operation) == ready
        for link in range(links.firsts.data[operation], links.firsts.data[operation + 1]):
            other = links.others.data[link]
            is_taken = ends[other] + self.gaps.data[link] == ready
            count += is_taken
            if is_taken * count > 1:
                is_taken = random.below(count) == 0
            chosen += is_taken * (other - chosen)
        return chosen if count else -1
