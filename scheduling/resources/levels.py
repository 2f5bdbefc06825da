"""The booking of a resource with a level that changes in steps."""

from collections.abc import Iterable

from cpkernel.engine.constants import INFINITY
from cpkernel.engine.ints import Ints
from scheduling.resources.booking import Booking


class Levels(Booking):
    """A linked list of steps, from ``(time, level)`` pairs of which the first is for time 0.

    ``steps`` has five numbers for each: time, level, next, previous, and the task whose end made
    it. A step goes by where its numbers begin. Step 0 is a sentinel that begins at INFINITY.
    """

    def __init__(self, changes: Iterable[tuple[int, int]]) -> None:
        super().__init__()
        self.steps = Ints.of([INFINITY, 0, 0, 0, -1])
        self.recent = Ints(251)  # the step last made for each remainder of a time
        for time, level in changes:
            self._link(self.steps.data[3], time, level, -1)
        self.front = 5  # the step at the latest start since `settle`
        self.cursor = 5  # one that was used lately

    def settle(self) -> None:
        self.front = 5

    def locate(self, time: int) -> int:
        """The step that holds a time."""
        steps, step = self.steps.data, self.recent.data[time % 251]
        if step >= self.steps.size or steps[step] != time:
            step = self.cursor
        while steps[step] > time:
            step = steps[step + 3]
        while steps[steps[step + 2]] <= time:
            step = steps[step + 2]
        self.cursor = step
        return step

    def locate_within_reach(self, time: int) -> int:
        """The same, or a later step if that one lies too far behind the front."""
        steps, step, left = self.steps.data, self.front, 16 + 8 * self.reach
        if 5 * left > self.steps.size or steps[step] <= time:
            return self.locate(time)
        while steps[step] > time and left:
            step, left = steps[step + 3], left - 1
        return step

    def begin(self, start: int) -> None:
        """Open the record of a booking, which ``end`` takes back."""
        self.undo.push(self.steps.size)
        self.undo.push(self.front)
        step = self.cut(self.locate(start), start, -1)
        if start > self.steps.data[self.front]:
            self.front = step
        self.cursor = step

    def end(self) -> None:
        steps = self.steps.data
        self.front = self.undo.pop()
        size = self.undo.pop()
        while self.steps.size > size:
            self.steps.size -= 5
            following, previous = steps[self.steps.size + 2], steps[self.steps.size + 3]
            steps[previous + 2], steps[following + 3] = following, previous
            if self.cursor == self.steps.size:
                self.cursor = previous

    def add(self, start: int, end: int, amount: int, task: int) -> None:
        """Raise the level from one time to a later one."""
        step = self.cut(self.locate(start), start, -1)
        while self.steps.data[step] < end:
            following = self.steps.data[step + 2]
            if self.steps.data[following] > end:
                following = self.cut(step, end, task)
            self.steps.data[step + 1] += amount
            step = following

    def cut(self, step: int, time: int, task: int) -> int:
        """The step that begins at a time within this one, made if need be."""
        if self.steps.data[step] == time:
            return step
        return self._link(step, time, self.steps.data[step + 1], task)

    def _link(self, previous: int, time: int, level: int, task: int) -> int:
        steps, new = self.steps, self.steps.size
        following = steps.data[previous + 2]
        steps.push(time)
        steps.push(level)
        steps.push(following)
        steps.push(previous)
        steps.push(task)
        steps.data[previous + 2] = steps.data[following + 3] = self.recent.data[time % 251] = new
        return new
