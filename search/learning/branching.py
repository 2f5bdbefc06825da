"""The branching heuristic: which literal the learning search decides next."""

from collections.abc import Mapping

from cpkernel.engine.constants import DECISION, INFINITY
from cpkernel.engine.engine import Engine
from cpkernel.engine.ints import Ints
from cpkernel.engine.random import Random
from cpkernel.propagators.graph_sum import GraphSum
from search.learning.choices import Choices
from search.learning.cube import Cube
from search.learning.styles import EARLIEST, EARLY, FREE, HIGH
from search.learning.vsids import Vsids


class Brancher:
    """Branches where recent conflicts were, on the side that agrees with the best solution.

    Choices come first. Then comes the most active variable, split at the bound that a conflict last
    needed. With a ``timing``, the sum that bounds the cost, an early time means the earliest at
    which that sum is least.
    """

    def __init__(self, engine: Engine, styles: Mapping[int, int], seed: int) -> None:
        self.engine = engine
        self.trail = engine.trail
        self.random = Random(seed)
        count = self.trail.bounds.size >> 1
        self.variables = Ints.of([slot >> 1 for slot in styles])
        self.styles = Ints(count)
        for slot, style in styles.items():
            self.styles.data[slot >> 1] = style
        self.vsids = Vsids(self.trail)
        self.activities = self.vsids.activities
        self.targets = Ints(count, -INFINITY)  # the value to agree with, if any
        self.choices = Choices(engine, self.targets)
        self.cube = Cube(self.trail)
        self.top = 0  # the levels up to it go by the lasting activities
        self.dividing = False  # whether their decisions are the cube
        self.timing: GraphSum | None = None
        self.rushed_cell = self.trail.add_cell(0)
        self.choosing = True  # whether choices come first
        self.contrary = False  # whether they take their tighter side, which shortens proofs
        self.faithful = False  # whether EARLY variables too go to their value in the best solution
        self.rushing = EARLIEST in styles.values()

    def reset(self) -> None:
        """Forget all conflicts and choices. Until new conflicts, low variables go first."""
        self.vsids.reset()
        self.choices.clear()
        bounds, highest = self.trail.bounds.data, 1
        for index in range(self.variables.size):
            if self.styles.data[self.variables.data[index]] >= EARLY:
                highest = max(highest, bounds[2 * self.variables.data[index]])
        for index in range(self.variables.size - 1, -1, -1):
            variable, activity = self.variables.data[index], 1 << 16
            if self.styles.data[variable] >= EARLY:
                activity -= (bounds[2 * variable] << 15) // highest
            self.vsids.offer(variable, activity)

    def add_choice(
        self, flag: int, first: int, second: int, first_length: int, second_length: int
    ) -> None:
        """Offer a ``Choice``, at the level of the last ``reset``."""
        self.choices.add(flag, first, second, first_length, second_length)
        self.activities.data[flag >> 1] += self.random.below(1 << 16)
        self.vsids.lasting.data[flag >> 1] = self.activities.data[flag >> 1]
        self.vsids.heap.lift(flag >> 1)

    def decide(self) -> bool:
        """Make a decision; False if everything is settled."""
        flag = self._choose() if self.choosing else -1
        if flag >= 0:
            self.engine.decide(flag, 1 - (flag & 1))
            return True
        if self.rushing and not self.trail.cell(self.rushed_cell) and self._rush():
            return False
        slot = self.vsids.most_active()
        if slot >= 0:
            self._split(slot)
        return slot >= 0

    def follow(self) -> None:
        """Agree from now on with the values that are fixed."""
        bounds = self.trail.bounds.data
        for variable in range(self.targets.size):
            if bounds[2 * variable] + bounds[2 * variable + 1] == 0:
                self.targets.data[variable] = bounds[2 * variable]

    def aim_at(self, values: Ints) -> None:
        """Agree with values for the model's variables, and with the orders that they imply."""
        targets = self.targets.data
        for variable in range(1, self.targets.size):
            targets[variable] = values.data[variable - 1] if variable <= values.size else -INFINITY
        arcs = self.engine.arcs
        for arc in range(arcs.flags.size):
            flag, source = arcs.flags.data[arc], arcs.sources.data[arc]
            target = arcs.targets.data[arc]
            if flag >> 1 > values.size >= max(source, target) >> 1 and (source | target) & 1 == 0:
                holds = targets[source >> 1] + arcs.delays.data[arc] <= targets[target >> 1]
                targets[flag >> 1] = (flag & 1) ^ (1 if holds else 0)

    def _choose(self) -> int:
        """The first decisions shape the whole tree, so they go by all that the search has met."""
        if self.trail.level >= self.top:
            return self.choices.pick(self.activities, self.contrary)
        flag = self.cube.first_open() if self.dividing else -1
        if flag < 0:
            flag = self.choices.pick(self.vsids.lasting, self.contrary)
            if flag >= 0 and self.dividing:
                self.cube.flags.push(flag)
        return flag

    def _rush(self) -> bool:
        """Try to finish in one level, by starting everything at once. Undone unless it works."""
        self.trail.set_cell(self.rushed_cell, 1)
        timed = self.timing is not None and self.timing.minimise(True)
        self.engine.push()
        for index in range(self.variables.size):
            slot = 2 * self.variables.data[index]
            if self.styles.data[slot >> 1] == EARLIEST:
                value = self._early_value(slot, timed)
                self.trail.tighten(slot, value, DECISION)
                self.trail.tighten(slot + 1, -value, DECISION)
        finished = self.engine.propagate()
        for index in range(self.variables.size):
            finished = finished and self.trail.is_settled(2 * self.variables.data[index])
        if not finished:
            self.engine.backtrack(self.trail.level - 1)
        return finished

    def _early_value(self, slot: int, timed: bool) -> int:
        low = self.trail.bound(slot)
        if timed and self.timing is not None:
            return min(low + self.timing.flow.lifts.data[slot], -self.trail.bound(slot + 1))
        return low

    def _split(self, slot: int) -> None:
        low, high = self.trail.bound(slot), -self.trail.bound(slot + 1)
        style, target = self.styles.data[slot >> 1], self.targets.data[slot >> 1]
        split = self.vsids.splits.data[slot >> 1]
        if style == EARLY and self.faithful and target != -INFINITY:
            style = FREE
        if style == EARLIEST or (style == EARLY and not low < split <= high):
            timed = self.timing is not None and self.timing.minimise(False)
            target = self._early_value(slot, timed)
            split = max(target, low + 1)
        elif not low < split <= high:
            split = low + 1 + ((high - low) >> 1)
            if style == FREE and target != -INFINITY:
                split = max(low + 1, min(target, high))
            else:
                target = -INFINITY
        if target >= split or (target == -INFINITY and style == HIGH):
            self.engine.decide(slot, split)
        else:
            self.engine.decide(slot + 1, 1 - split)
