"""Moves that change genes."""

from cpkernel.engine.ints import Ints
from cpkernel.engine.random import Random
from search.heuristics.listing.constants import ABSENT
from search.heuristics.listing.editor import Editor
from search.heuristics.listing.moves.move import Move
from search.heuristics.listing.trial import Trial


class GeneMove(Move):
    """A move for some of the tasks."""

    keeps_jobs = True

    def __init__(self, trial: Trial, editor: Editor, random: Random) -> None:
        super().__init__(trial, editor, random)
        movable = [
            n for n in range(self.network.size) if self.network.blocks.data[n] >= self.network.fixed
        ]
        self.tasks = Ints.of([task for task in movable if self.suits(task)])

    def suits(self, task: int) -> bool:
        raise NotImplementedError

    def applies(self) -> bool:
        return self.tasks.size > 0

    def pick(self, place: int) -> int:
        """One of its tasks: the first from a place on if that is near, or else any."""
        for other in range(place, min(place + 16, self.network.count)):
            task = self.task_at(other)
            if self.suits(task):
                return task
        return self.tasks.data[self.random.below(self.tasks.size)]

    def offset(self, most: int) -> int:
        return self.distance(max(1, min(most, 1 << 30))) * (2 * self.random.below(2) - 1)


class Reassign(GeneMove):
    """A task takes another way, and at times a second one does too, as a budget may call for."""

    def suits(self, task: int) -> bool:
        return self.network.first_ways.data[task + 1] - self.network.first_ways.data[task] > 1

    def make(self, place: int) -> bool:
        task = self.critical_task(place)
        changed = self._reassign(
            task if self.suits(task) and self.random.below(2) else self.pick(place)
        )
        if self.random.below(3) == 0:
            self._reassign(self.pick(self.near(place)))
        return changed

    def _reassign(self, task: int) -> bool:
        first, stop = self.network.first_ways.data[task], self.network.first_ways.data[task + 1]
        if self.plan.ways.data[task] < 0:
            return False
        number = self._other(task, first, stop)
        for _ in range(self.random.below(1 + ((stop - first) >> 1))):
            rival = self._other(task, first, stop)
            one, other = self.network.ways[number], self.network.ways[rival]
            number = rival if other.shortest < one.shortest else number
        self.editor.wish(task, number)
        return True

    def _other(self, task: int, first: int, stop: int) -> int:
        number = first + self.random.below(stop - first - 1)
        return number + 1 if number >= self.plan.ways.data[task] else number


class Switch(GeneMove):
    """An optional task comes or goes, often at another place or in exchange for a second one."""

    def suits(self, task: int) -> bool:
        return self.network.optional.data[task] != 0

    def make(self, place: int) -> bool:
        task, ways = self.pick(place), self.plan.ways.data
        for _ in range(8 * self.random.below(2)):
            if ways[task] != ABSENT and not self.trial.flows.critical.data[task]:
                task = self.tasks.data[self.random.below(self.tasks.size)]
        place = self.editor.place_of(task)
        for _ in range(4 * self.random.below(2)):
            other = self.pick(self.near(place))
            if (ways[other] == ABSENT) != (ways[task] == ABSENT):
                self.editor.switch(other, ways[other] == ABSENT)
                break
        self.editor.switch(task, ways[task] == ABSENT)
        job, firsts = (
            self.network.jobs.data[self.network.blocks.data[task]],
            self.network.job_blocks.firsts.data,
        )
        if ways[task] == ABSENT and firsts[job + 1] - firsts[job] == 1:
            self.editor.shift(place, self.near(place))
        return True


class Hold(GeneMove):
    """A task whose delay may pay is held back to another time."""

    def __init__(self, trial: Trial, editor: Editor, random: Random) -> None:
        super().__init__(trial, editor, random)
        self.steers = False  # its many small changes would keep the order frozen

    def suits(self, task: int) -> bool:
        return self.trial.scheduler.objective.waits.data[task] != 0

    def make(self, place: int) -> bool:
        task = self.pick(place)
        start, target = (
            self.plan.times.data[2 * task],
            self.trial.scheduler.objective.targets.data[task],
        )
        # What is broken may need a time that no small steps lead to.
        reach = 2 * self.plan.makespan if self.plan.excess else self.plan.makespan >> 2
        hold = start + self.offset(reach)
        self.editor.hold(task, min(hold, target) if target else hold)
        return self.plan.ways.data[task] >= 0 and self.plan.holds.data[task] != start


class Stretch(GeneMove):
    """A task that may last longer, and that an expression reads, takes another length."""

    def suits(self, task: int) -> bool:
        first, stop = self.network.first_ways.data[task], self.network.first_ways.data[task + 1]
        if first == stop or not self.trial.scheduler.objective.waits.data[task]:
            return False
        way = self.network.ways[first]
        return way.shortest < way.longest

    def make(self, place: int) -> bool:
        task = self.pick(place)
        if self.plan.ways.data[task] < 0:
            return False
        way = self.network.ways[self.plan.ways.data[task]]
        room, extra = way.longest - way.shortest, self.plan.extras.data[task]
        self.plan.extras.data[task] = max(
            0, min(extra + self.offset(min(room, self.plan.makespan + 1)), room)
        )
        self.editor.touch(self.editor.place_of(task))
        return self.plan.extras.data[task] != extra


class Set(GeneMove):
    """A variable takes another value, and at times a second one does too."""

    def suits(self, task: int) -> bool:
        return False

    def applies(self) -> bool:
        return self.plan.settings.size > 0

    def make(self, place: int) -> bool:
        self.editor.touch(self.network.count - 1)
        if self.random.below(3) == 0:
            self._change(self.random.below(self.plan.settings.size))
        return self._change(self.random.below(self.plan.settings.size))

    def _change(self, index: int) -> bool:
        remainder, settings = self.trial.scheduler.remainder, self.plan.settings.data
        low, high = remainder.lows.data[index], remainder.highs.data[index]
        value = settings[index] + self.offset(high - low if self.random.below(2) else 1)
        settings[index] = (
            1 - settings[index] if low == 0 and high == 1 else max(low, min(value, high))
        )
        if remainder.booked.data[index]:
            self.editor.touch(0)
        return settings[index] != self.trial.kept.settings.data[index]
