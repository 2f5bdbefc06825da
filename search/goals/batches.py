"""Building batches from the earliest start (after Vilím 2007, 4.4)."""

from cpkernel.engine.constants import DECISION
from cpkernel.loading.loader import Loader
from scheduling.resources.batch.members import Members
from search.goals.agenda import Agenda
from search.goals.step import Step

# A task's mark is one of these, or the number of the last batch that it was barred from.
FRESH, PLACED = -1, -2


class Oven:
    """A batch resource and its batches so far. The task that opened the last one is its leader.

    Tasks that are not placed come after all batches, but for the *candidates* to join the last.
    """

    def __init__(self, loader: Loader, resource: Members) -> None:
        self.loader, self.trail, self.resource = loader, loader.trail, resource
        activities, self.families = resource.tasks(), resource.families()
        numbers = {family: number for number, family in enumerate(self.families)}
        self.family = [numbers[resource.requirements[each].family] for each in activities]
        self.amount = [resource.amount(each) for each in activities]
        self.intervals = [each.interval(loader) for each in activities]
        self.shortest, _ = resource.shortest_setups()
        self.marks = [self.trail.add_cell(FRESH) for _ in activities]
        self.count, self.room = self.trail.add_cell(0), self.trail.add_cell(-1)
        self.leader = self.trail.add_cell(-1)

    def est(self, task: int) -> int:
        return self.loader.min(self.intervals[task].start)

    def lst(self, task: int) -> int:
        return self.loader.max(self.intervals[task].start)

    def waiting(self) -> list[int]:
        trail = self.trail
        return [
            task
            for task, mark in enumerate(self.marks)
            if trail.cell(mark) != PLACED and not trail.holds(self.intervals[task].present ^ 1)
        ]

    def unbarred(self, tasks: list[int], batch: int) -> list[int]:
        return [task for task in tasks if self.trail.cell(self.marks[task]) < batch]

    def next_candidate(self) -> int:
        """The most urgent of those that would delay the last batch least, or -1."""
        leader = self.trail.cell(self.leader)
        if leader < 0:
            return -1
        candidates = self.unbarred(self.waiting(), self.trail.cell(self.count))
        keys = [(self.est(task), self.lst(task), task) for task in candidates]
        keys = [key for key in keys if key[0] <= self.lst(leader)]
        return min(keys)[2] if keys else -1

    def open(self, task: int) -> None:
        """Make a present task the leader of the next batch."""
        loader, trail, setups = self.loader, self.trail, self.resource.setups
        own, leader = self.intervals[task], trail.cell(self.leader)
        family = self.families[self.family[task]]
        if leader < 0:
            loader.set_min(own.start, setups.initial(family))
        else:
            setup = setups.between(self.families[self.family[leader]], family)
            loader.add_arc(self.intervals[leader].end, own.start, setup)
        trail.set_cell(self.count, trail.cell(self.count) + 1)
        trail.set_cell(self.leader, task)
        trail.set_cell(self.room, self.resource.capacity)
        self._place(task)
        for other in self.waiting():
            barred = trail.cell(self.marks[other]) == trail.cell(self.count)
            if barred or self.family[other] != self.family[task]:
                self.leave_out(other)
            else:
                self._follow(other, 0)
        self._leave_out_too_large()

    def bar(self, task: int) -> None:
        """Keep a present task out of the next batch, so some other must end before it starts."""
        following = self.trail.cell(self.count) + 1
        self.trail.set_cell(self.marks[task], following)
        ends = [
            self.loader.min(self.intervals[other].end)
            + self.shortest[self.family[other]][self.family[task]]
            for other in self.unbarred(self.waiting(), following)
        ]
        if ends:
            self.loader.set_min(self.intervals[task].start, min(ends))
        else:
            self.trail.fail()

    def join(self, task: int) -> None:
        """Put a candidate in the last batch."""
        own, leader = self.intervals[task], self.intervals[self.trail.cell(self.leader)]
        self.trail.set_flag(own.present, DECISION)
        self.loader.add_arc(own.start, leader.start)
        self._place(task)
        self._leave_out_too_large()

    def leave_out(self, task: int) -> None:
        """The task is absent, or comes after the last batch."""
        leader = self.trail.cell(self.leader)
        duration = self.loader.min(self.intervals[leader].duration)
        self.trail.set_cell(self.marks[task], self.trail.cell(self.count))
        self._follow(task, duration + self.shortest[self.family[leader]][self.family[task]])

    def _leave_out_too_large(self) -> None:
        for task in self.unbarred(self.waiting(), self.trail.cell(self.count)):
            if self.amount[task] > self.trail.cell(self.room):
                self.leave_out(task)

    def _place(self, task: int) -> None:
        self.trail.set_cell(self.marks[task], PLACED)
        self.trail.set_cell(self.room, self.trail.cell(self.room) - self.amount[task])

    def _follow(self, task: int, delay: int) -> None:
        own, leader = self.intervals[task], self.intervals[self.trail.cell(self.leader)]
        if self.est(task) < self.loader.max(leader.start) + delay:
            self.loader.add_push(leader.start, own.start, delay)
            self.loader.add_push(own.start.negated(), leader.start.negated(), delay, own.present)


class BuildBatches(Step):
    """Fills the last batches, then lets the task with the least est, then lst, open the next one.

    On backtracking, that task is barred from the batch. An optional one is first made present. A
    candidate that would delay its batch is first left out, and any other first joins.
    """

    PRESENCE, OPEN, JOIN, LEAVE_OUT = range(4)  # what a fork does first

    def __init__(self, agenda: Agenda, ovens: list[Oven]) -> None:
        super().__init__(agenda)
        self.ovens = ovens

    def run(self) -> None:
        keys = []
        for index, oven in enumerate(self.ovens):
            self.agenda.engine.spend(100 * len(oven.marks))
            task = oven.next_candidate()
            if task >= 0:
                delays = oven.est(task) > oven.est(self.trail.cell(oven.leader))
                self.fork(4 * index + (self.LEAVE_OUT if delays else self.JOIN), task)
                (oven.leave_out if delays else oven.join)(task)
                return
            waiting = oven.waiting()
            firsts = oven.unbarred(waiting, self.trail.cell(oven.count) + 1)
            if waiting and not firsts:
                self.trail.fail()
                return
            keys += [(oven.est(task), oven.lst(task), index, task) for task in firsts]
        if keys:
            _, _, index, task = min(keys)
            present = self.ovens[index].intervals[task].present
            if self.trail.holds(present):
                self.fork(4 * index + self.OPEN, task)
                self.ovens[index].open(task)
            else:
                self.fork(self.PRESENCE, present)
                self.trail.set_flag(present, DECISION)

    def resume(self, first: int, second: int) -> None:
        oven, tried = self.ovens[first // 4], first % 4
        if tried == self.PRESENCE:
            self.trail.set_flag(second ^ 1, DECISION)
        elif tried == self.OPEN:
            oven.bar(second)
        elif tried == self.JOIN:
            oven.leave_out(second)
        else:
            oven.join(second)
