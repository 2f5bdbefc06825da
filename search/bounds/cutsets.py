"""The least makespan of a small project, by dynamic programming over cutsets."""

from collections.abc import Sequence

from cpkernel.engine.constants import INFINITY
from cpkernel.engine.ints import Ints

MAX_TASKS = 62  # a set of them is one integer
BITS = tuple(map((1).__lshift__, range(MAX_TASKS)))
# A state is a run of integers: the next in its bucket, its size, its set of tasks, and so on.
SIZE, TASKS, STEP, TIME, RUNNING = 1, 2, 3, 4, 5


class Cutsets:
    """Starts one task after another in order of time, each as early as it fits, and keeps the
    partial schedules that could end before the ``target``, one layer for each number of tasks.

    A *state* is all that matters of one: its tasks, the time of its last start, and the (task,
    end) of those that still run, by their ends. It is dropped if another of the same
    tasks is nowhere later (Demeulemeester and Herroelen 1992; Sprecher and Drexl 1998). Where
    resources are scarce, that leaves few.

    ``tails`` count from the ends, and tasks come by falling tail. ``befores`` has a bit for each
    task that must end first, and ``amounts`` a row for each task, none above its capacity.
    """

    def __init__(
        self,
        lengths: Sequence[int],
        heads: Sequence[int],
        tails: Sequence[int],
        befores: Sequence[int],
        amounts: Sequence[Sequence[int]],
        capacities: Sequence[int],
        target: int,
    ) -> None:
        self.count, self.rows = len(lengths), len(capacities)
        self.lengths, self.heads, self.tails = Ints.of(lengths), Ints.of(heads), Ints.of(tails)
        self.befores, self.capacities = Ints.of(befores), Ints.of(capacities)
        self.amounts = Ints.of([amount for row in amounts for amount in row])
        self.bits = Ints.of(BITS[: self.count])
        self.target = target
        self.bound = target  # at the end, the least last end of a schedule, if that is less
        # (STEP, TIME) of each state that was extended. A step is the place of the state before
        # in this list, times 64, plus the task that has started.
        self.steps = Ints()
        self.last_step = 0  # the place of the best schedule's
        self.depth = 0
        self.layer, self.following = Ints.of([0, 0, RUNNING, 0, 0, 0]), Ints(1)
        self.place = 1  # of the next state to extend
        self.buckets, self.next_buckets = Ints(1, 1), Ints(101)
        self.ends, self.starts = Ints(self.count), Ints(self.count)  # of that state
        self.free, self.loads = Ints((self.count + 1) * self.rows), Ints(self.rows)
        self.work = 0

    def search(self, work: int) -> bool:
        """Go on for so much work, and say whether that was the end."""
        work += self.work
        while self.work < work and self.layer.size > 1:
            if self.place == self.layer.size:
                self._next_layer()
            else:
                if self.layer.data[self.place + TIME] != INFINITY:  # or it was dropped
                    self._extend(self.place)
                self.place += self.layer.data[self.place + SIZE]
        return self.layer.size == 1

    def schedule(self) -> dict[int, int]:
        """The starts in the best one, by task; none if no schedule ends before the target."""
        starts, place = {}, self.last_step
        while place:
            starts[self.steps.data[place] % 64] = self.steps.data[place + 1]
            place = self.steps.data[place] // 64
        return starts

    def memory(self) -> int:
        return self.layer.size + self.following.size + self.steps.size

    def _next_layer(self) -> None:
        self.layer, self.following, self.place = self.following, Ints(1), 1
        self.buckets, self.next_buckets = self.next_buckets, Ints(self.layer.size // 4 | 101)
        self.depth += 1

    def _extend(self, state: int) -> None:
        self.work += 3 * self.count
        if self.depth < self.count:
            self._measure_room(state)
            soonest = self._find_starts(state)
            if soonest >= 0 and self._has_time(state, soonest) and self._survives(state, soonest):
                self._keep(state)
                self._branch(state)
        elif (end := self.layer.data[state + self.layer.data[state + SIZE] - 1]) < self.bound:
            self.bound, self.last_step = end, self.steps.size
            self._keep(state)

    def _keep(self, state: int) -> None:
        self.steps.push(self.layer.data[state + STEP])
        self.steps.push(self.layer.data[state + TIME])

    def _measure_room(self, state: int) -> None:
        """What is ``free`` once each number of the running tasks has ended."""
        layer, free, rows = self.layer.data, self.free.data, self.rows
        running = (layer[state + SIZE] - RUNNING) >> 1
        for task in range(self.count):
            self.ends.data[task] = 0
        for row in range(rows):
            free[running * rows + row] = self.capacities.data[row]
        for rank in range(running - 1, -1, -1):
            task = layer[state + RUNNING + 2 * rank]
            self.ends.data[task] = layer[state + RUNNING + 2 * rank + 1]
            for row in range(rows):
                amount = self.amounts.data[task * rows + row]
                free[rank * rows + row] = free[(rank + 1) * rows + row] - amount

    def _find_starts(self, state: int) -> int:
        """Those of the tasks that may be next, and -1 for the others. Returns the least, or -1 if
        one is too late."""
        bits, layer, soonest = self.bits.data, self.layer.data, INFINITY
        placed, first = layer[state + TASKS], state + RUNNING
        for task in range(self.count):
            self.starts.data[task], befores = -1, self.befores.data[task]
            if placed & bits[task] or befores & ~placed:
                continue
            last = state + layer[state + SIZE] - 2  # the running task that it waits for
            while (
                last >= first
                and not befores & bits[layer[last]]
                and self._fits(task, (last - first) >> 1)
            ):
                last -= 2
            start = max(layer[last + 1 if last >= first else state + TIME], self.heads.data[task])
            if start + self.lengths.data[task] + self.tails.data[task] >= self.target:
                return -1
            self.starts.data[task], soonest = start, min(soonest, start)
        return soonest

    def _fits(self, task: int, ended: int) -> bool:
        for row in range(self.rows):
            if self.amounts.data[task * self.rows + row] > self.free.data[ended * self.rows + row]:
                return False
        return True

    def _has_time(self, state: int, now: int) -> bool:
        """Whether each resource can do the work that is left before each tail."""
        loads, rows, placed = self.loads.data, self.rows, self.layer.data[state + TASKS]
        for row in range(rows):
            loads[row] = 0
        for task in range(self.count):
            left = (
                self.ends.data[task] - now
                if placed & self.bits.data[task]
                else self.lengths.data[task]
            )
            time = self.target - 1 - self.tails.data[task] - now
            for row in range(rows if left > 0 else 0):
                loads[row] += left * self.amounts.data[task * rows + row]
                if loads[row] > time * self.capacities.data[row]:
                    return False
        return True

    def _survives(self, state: int, soonest: int) -> bool:
        """More can dominate it, now that it is known when it goes on."""
        layer = self.layer.data
        other = self.buckets.data[layer[state + TASKS] % self.buckets.size]
        while other:
            self.work += 3
            if other != state and self._dominates(self.layer, other, state, soonest):
                layer[state + TIME] = INFINITY
                return False
            other = layer[other]
        return True

    def _branch(self, state: int) -> None:
        """None goes next that would leave time for all of another."""
        starts, first, deadline = self.starts.data, -1, INFINITY
        for task in range(self.count):
            if starts[task] >= 0 and starts[task] + self.lengths.data[task] < deadline:
                first, deadline = task, starts[task] + self.lengths.data[task]
        for task in range(self.count):
            if task == first or 0 <= starts[task] < deadline:
                self._file(self._start(state, task))

    def _start(self, state: int, task: int) -> int:
        """Write the state that follows at the end of the next layer, and return it."""
        layer, following, start = self.layer.data, self.following, self.starts.data[task]
        end, made = start + self.lengths.data[task], following.size
        following.push(0)
        following.push(0)
        following.push(layer[state + TASKS] + self.bits.data[task])
        following.push(64 * (self.steps.size - 2) + task)
        following.push(start)
        waiting = end > start
        for place in range(state + RUNNING, state + layer[state + SIZE], 2):
            if waiting and end < layer[place + 1]:
                following.push(task)
                following.push(end)
                waiting = False
            if layer[place + 1] > start:
                following.push(layer[place])
                following.push(layer[place + 1])
        if waiting:
            following.push(task)
            following.push(end)
        following.data[made + SIZE] = following.size - made
        return made

    def _file(self, made: int) -> bool:
        """Take it back if it is dominated, and otherwise drop those that it dominates."""
        states, buckets = self.following.data, self.next_buckets.data
        bucket, earlier = states[made + TASKS] % self.next_buckets.size, made
        states[made] = other = buckets[bucket]
        self.work += 20
        while other:
            self.work += 4
            if self._dominates(self.following, other, made, states[made + TIME]):
                buckets[bucket], self.following.size = states[made], made
                return False
            if self._dominates(self.following, made, other, states[other + TIME]):
                states[other + TIME], states[earlier] = INFINITY, states[other]
            else:
                earlier = other
            other = states[other]
        buckets[bucket] = made
        return True

    def _dominates(self, layer: Ints, one: int, other: int, soonest: int) -> bool:
        """Given that no more of the other's tasks start before some time."""
        states = layer.data
        if states[one + TASKS] != states[other + TASKS] or states[one + TIME] > soonest:
            return False
        for place in range(one + RUNNING, one + states[one + SIZE], 2):
            end = soonest
            for theirs in range(other + RUNNING, other + states[other + SIZE], 2):
                end = max(end, states[theirs + 1]) if states[theirs] == states[place] else end
            if states[place + 1] > end:
                return False
        return True
