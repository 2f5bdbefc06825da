"""Moves of runs: tasks that follow one another on a machine, as setups make worth keeping."""

from cpkernel.engine.ints import Ints
from cpkernel.engine.random import Random
from search.heuristics.listing.editor import Editor
from search.heuristics.listing.moves.move import Move
from search.heuristics.listing.trial import Trial


class RunMove(Move):
    def __init__(self, trial: Trial, editor: Editor, random: Random) -> None:
        super().__init__(trial, editor, random)
        self.run = Ints()  # its blocks

    def gather(self, place: int, count: int) -> None:
        """The block at a place, and the next ones on its machine."""
        machine = self.machine_of(self.task_at(place))
        self.run.size = 0
        for other in range(place, min(place + 40 * min(count, 6) + count, self.network.count)):
            if self.run.size < count and self.machine_of(self.task_at(other)) == machine:
                self.run.push(self.plan.order.data[other])


class Carry(RunMove):
    """A short run goes right behind another task, on that one's machine."""

    def make(self, place: int) -> bool:
        self.gather(place, self.distance(6))
        if self.run.size == 0:
            return False
        places, leader = self.plan.places.data, self.task_at(place)
        for _ in range(8):
            anchor = self.task_at(self.near(place))
            if self.send_to(leader, self.machine_of(anchor)):
                break
        machine, backwards = self.machine_of(anchor), self.random.below(4) == 0
        for index in range(self.run.size):
            block = self.run.data[index if backwards else self.run.size - 1 - index]
            target = self.editor.place_of(anchor)
            self.send_to(self.task_at(places[block]), machine)
            self.editor.shift(places[block], target + 1 if target < places[block] else target)
        return True


class Reverse(RunMove):
    """A run goes backwards."""

    def make(self, place: int) -> bool:
        self.gather(place, 1 + self.stride(self.network.count - place))
        places, run, size = self.plan.places.data, self.run.data, self.run.size
        for index in range(size >> 1):
            self.editor.exchange(places[run[index]], places[run[size - 1 - index]])
        for index in range(size):
            if not self.editor.is_in_order(places[run[index]]):
                return False
        return size > 1
