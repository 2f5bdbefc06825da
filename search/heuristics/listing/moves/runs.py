"""Moves of runs: tasks that follow one another on a machine, as setups make worth keeping."""

from cpkernel.engine.constants import INFINITY
from cpkernel.engine.ints import Ints
from cpkernel.engine.random import Random
from search.heuristics.listing.editor import Editor
from search.heuristics.listing.moves.move import Move
from search.heuristics.listing.trial import Trial
from search.heuristics.listing.tuning import CANDIDATES

SPREAD = 40  # the most places between two tasks of a run


class RunMove(Move):
    def __init__(self, trial: Trial, editor: Editor, random: Random) -> None:
        super().__init__(trial, editor, random)
        self.run = Ints()  # a task of each of its blocks

    def gather(self, place: int, count: int) -> None:
        """The task at a place, and the next ones on its machine."""
        self.run.size = 0
        self.run.push(self.task_at(place))
        machine, last = self.machine_of(self.run.data[0]), place
        while self.run.size < count and place + 1 < min(last + SPREAD, self.network.count):
            place += 1
            task = self.task_at(place)
            if self.machine_of(task) == machine:
                self.run.push(task)
                last = place

    def setup(self, before: int, after: int) -> int:
        """From one task to another on the first one's machine; INFINITY if they cannot meet."""
        if self.plan.ways.data[before] < 0 or self.plan.ways.data[after] < 0 or before == after:
            return INFINITY
        firsts, own = self.network.first_ways.data, self.network.ways[self.plan.ways.data[before]]
        for number in range(firsts[after], firsts[after + 1]):
            way = self.network.ways[number]
            if way.machine == own.machine:
                if own.claims is None or way.claims is None:
                    return 0
                return way.claims.booking.gap(own.claims, way.claims)
        return INFINITY


class Carry(RunMove):
    """A short run goes right behind another task, on that one's machine: of a few, the task from
    which its setup is the shortest."""

    def make(self, place: int) -> bool:
        self.gather(place, self.distance(6))
        backwards, run, size = self.random.below(4) == 0, self.run.data, self.run.size
        anchor, least = -1, INFINITY
        for _ in range(2 + self.random.below(CANDIDATES)):
            task = self.task_at(self.near(place))
            setup = self.setup(task, run[size - 1 if backwards else 0])
            if setup < least and self._is_news(task, place):
                anchor, least = task, setup
        if anchor < 0:
            return False
        for index in range(size):
            task = run[index if backwards else size - 1 - index]
            origin, target = self.editor.place_of(task), self.editor.place_of(anchor)
            self.send_to(task, self.machine_of(anchor))
            self.editor.shift(origin, target + 1 if target < origin else target)
        return True

    def _is_news(self, anchor: int, place: int) -> bool:
        """Unless the run holds the task, or waits for it already."""
        if self.machine_of(anchor) != self.machine_of(self.run.data[0]):
            return True
        last = self.editor.place_of(self.run.data[self.run.size - 1])
        inside = place <= self.editor.place_of(anchor) <= last
        return not inside and self.plan.blockers.data[self.run.data[0]] != anchor


class Reverse(RunMove):
    """A run goes backwards: of a few, that which the task before it has the shortest setup to."""

    def make(self, place: int) -> bool:
        self.gather(place, 2 + self.stride(self.network.count - place))
        run, last = self.run.data, self.run.size - 1
        if last < 2:
            return False
        least = self.setup(run[0], run[last])
        for _ in range(self.random.below(CANDIDATES) if least else 0):
            other = 2 + self.random.below(self.run.size - 2)
            setup = self.setup(run[0], run[other])
            if setup < least:
                last, least = other, setup
        for index in range(last >> 1):
            one, other = run[1 + index], run[last - index]
            self.editor.exchange(self.editor.place_of(one), self.editor.place_of(other))
        for index in range(1, last + 1):
            if not self.editor.is_in_order(self.editor.place_of(run[index])):
                return False
        return True
