"""The base of every move."""

from cpkernel.engine.random import Random
from search.heuristics.listing.constants import FREE
from search.heuristics.listing.editor import Editor
from search.heuristics.listing.trial import Trial


class Move:
    """A kind of change to a plan."""

    keeps_jobs = False  # whether it leaves together the blocks of a job that are

    def __init__(self, trial: Trial, editor: Editor, random: Random) -> None:
        self.trial, self.editor, self.random = trial, editor, random
        self.network, self.plan = self.trial.network, self.trial.plan
        self.steers = True  # whether the temperature goes by how often it is accepted
        self.scale = 1  # about how far along the list the next change is to reach

    def applies(self) -> bool:
        """Whether it can change anything in this network."""
        return True

    def make(self, place: int) -> bool:
        """Edit the plan at or near a place of its list; False if that came to nothing."""
        raise NotImplementedError

    def distance(self, most: int) -> int:
        """From 1 to ``most``, about as often within one power of two as within another."""
        bits = 1
        while most >> bits:
            bits += 1
        least = 1 << self.random.below(bits)
        return least + self.random.below(max(min(least, most + 1 - least), 1))

    def stride(self, most: int) -> int:
        """From 1 to ``most``, and on the ``scale`` if that is not beyond it."""
        if self.scale > most:
            return self.distance(most)
        return self.scale + self.random.below(min(self.scale, most + 1 - self.scale))

    def near(self, place: int) -> int:
        """Another place that is not a fixed block's, or the same if there is none."""
        before, after = place - self.network.fixed, self.network.count - 1 - place
        if after and (before == 0 or self.random.below(2)):
            return place + self.stride(after)
        return place - self.stride(before) if before else place

    def task_at(self, place: int) -> int:
        firsts, block = self.network.members.firsts.data, self.plan.order.data[place]
        count = firsts[block + 1] - firsts[block]
        return self.plan.members.data[
            firsts[block] + (self.random.below(count) if count > 1 else 0)
        ]

    def critical_task(self, place: int) -> int:
        """The first from a place on whose delay costs something, or else one at that place."""
        for other in range(place, min(place + 64, self.network.count)):
            task = self.task_at(other)
            if self.trial.flows.critical.data[task]:
                return task
        return self.task_at(place)

    def machine_of(self, task: int) -> int:
        if self.plan.ways.data[task] < 0:
            return -1
        way = self.network.ways[self.plan.ways.data[task]]
        return way.machine

    def send_to(self, task: int, machine: int) -> bool:
        """Wish for a way on a machine, if the task is present and has one there."""
        first = self.network.first_ways.data[task]
        count = self.network.first_ways.data[task + 1] - first
        if self.plan.ways.data[task] < 0 or self.machine_of(task) == machine:
            return self.plan.ways.data[task] >= 0
        turn = self.random.below(count)
        for index in range(count):
            way = self.network.ways[first + (index + turn) % count]
            if way.machine == machine:
                self.editor.wish(task, first + (index + turn) % count)
                return True
        return False

    def free(self, place: int) -> None:
        """Leave the ways of a block's present tasks to the scheduler, and drop their holds."""
        firsts, block = self.network.members.firsts.data, self.plan.order.data[place]
        for index in range(firsts[block], firsts[block + 1]):
            task = self.plan.members.data[index]
            if self.plan.wishes.data[task] >= 0:
                self.editor.wish(task, FREE)
            self.editor.hold(task, self.trial.scheduler.objective.targets.data[task])
