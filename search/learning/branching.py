"""Which literal the learning search decides next."""

from collections.abc import Mapping

from cpkernel.engine.constants import DECISION, INFINITY
from cpkernel.engine.engine import Engine
from cpkernel.engine.heap import Heap
from cpkernel.engine.ints import Ints
from cpkernel.engine.random import Random
from search.learning.styles import EARLIEST, EARLY, FREE, HIGH


class Brancher:
    """Branches where recent conflicts were, on the side that agrees with the best solution.

    Choices come first: the open one with the most activity, its own and its two variables', times
    its lengths, over the slack of its looser side. Then comes the most active variable, split at
    the bound that a conflict last needed. Activities are integers, so that compiled and
    uncompiled runs agree.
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
        self.increment = 0
        self.activities = Ints(count)
        self.splits = Ints(count, -INFINITY)  # the least value of the upper part
        self.targets = Ints(count, -INFINITY)  # the value to agree with, if any
        self.heap = Heap(self.activities)
        self.popped = Ints()  # settled variables; those past the cell's value have been undone
        self.popped_cell = self.trail.add_cell(0)
        self.choices = Ints()  # five numbers each; the open ones lie before the cell's value
        self.lengths = self.measured = 0  # the sum of their lengths, and how many have any
        self.open_cell = self.trail.add_cell(0)
        self.rushed_cell = self.trail.add_cell(0)
        self.choosing = True  # whether choices come first
        self.contrary = False  # whether they take their tighter side, which shortens proofs
        self.faithful = False  # whether EARLY variables too go to their value in the best solution
        self.rushing = EARLIEST in styles.values()

    def reset(self) -> None:
        """Forget all conflicts and choices. Until new conflicts, low variables go first."""
        self.increment = 1 << 24
        self.choices.size = self.popped.size = self.lengths = self.measured = 0
        self.trail.set_cell(self.open_cell, 0)
        self.trail.set_cell(self.popped_cell, 0)
        self.heap.clear()
        bounds, highest = self.trail.bounds.data, 1
        for index in range(self.variables.size):
            if self.styles.data[self.variables.data[index]] >= EARLY:
                highest = max(highest, bounds[2 * self.variables.data[index]])
        for index in range(self.variables.size):
            variable = self.variables.data[index]
            self.splits.data[variable] = -INFINITY
            self.activities.data[variable] = 1 << 16
            if self.styles.data[variable] >= EARLY:
                self.activities.data[variable] -= (bounds[2 * variable] << 15) // highest
            if not self.trail.is_settled(2 * variable):
                self.heap.insert(variable)

    def add_choice(
        self, flag: int, first: int, second: int, first_length: int, second_length: int
    ) -> None:
        """Offer a ``Choice``, at the level of the last ``reset``."""
        self.choices.push(flag)
        self.choices.push(first)
        self.choices.push(second)
        self.choices.push(first_length)
        self.choices.push(second_length)
        if first_length + second_length:
            self.lengths += first_length + second_length
            self.measured += 1
        self.trail.set_cell(self.open_cell, self.choices.size)
        self.activities.data[flag >> 1] += self.random.below(1 << 16)
        self.heap.lift(flag >> 1)

    def decide(self) -> bool:
        """Make a decision; False if everything is settled."""
        if self.choosing and self._decide_choice():
            return True
        if self.rushing and not self.trail.cell(self.rushed_cell) and self._rush():
            return False
        slot = self._next_variable()
        if slot >= 0:
            self._split(slot)
        return slot >= 0

    def bump(self, literals: Ints) -> None:
        activities = self.activities.data
        for place in range(0, literals.size, 2):
            slot, value = literals.data[place], literals.data[place + 1]
            self.splits.data[slot >> 1] = 1 - value if slot & 1 else value
            activities[slot >> 1] += self.increment
            if self.heap.places.data[slot >> 1] > 0:
                self.heap.lift(slot >> 1)
        self.increment += self.increment // 24
        if self.increment >> 44:
            self.increment >>= 20
            for variable in range(self.activities.size):
                activities[variable] = (activities[variable] >> 20) + 1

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

    def _decide_choice(self) -> bool:
        bounds, choices = self.trail.bounds.data, self.choices.data
        activities = self.activities.data
        stop = self.trail.cell(self.open_cell)
        usual = self.lengths // max(self.measured, 1) + 1  # for a choice that has no lengths
        place, best, best_score = 0, -1, -1.0
        while place < stop:
            flag, first, second = choices[place], choices[place + 1], choices[place + 2]
            if bounds[flag] + bounds[flag ^ 1] == 0:
                stop -= 5
                self._swap_choices(place, stop)
                continue
            activity = 4 * activities[flag >> 1] + activities[first >> 1] + activities[second >> 1]
            gain = 1.0 * activity * (choices[place + 3] + choices[place + 4] or usual)
            slack = 1 + max(self._slack(place, 0), self._slack(place, 1), 0)
            if gain > best_score * slack and self._are_present(flag, first, second):
                best, best_score = place, gain / slack
            place += 5
        self.engine.work += stop // 6
        self.trail.set_cell(self.open_cell, stop)
        if best < 0:
            return False
        flag = self._side(best)
        self.engine.decide(flag, 1 - (flag & 1))
        return True

    def _swap_choices(self, one: int, other: int) -> None:
        choices = self.choices.data
        for field in range(5):
            choices[one + field], choices[other + field] = (
                choices[other + field],
                choices[one + field],
            )

    def _slack(self, place: int, swapped: int) -> int:
        """The time to spare if a choice's first variable leads, or for ``swapped`` its second."""
        bounds, choices = self.trail.bounds.data, self.choices.data
        leader, follower = choices[place + 1 + swapped], choices[place + 2 - swapped]
        return -bounds[follower ^ 1] - bounds[leader] - choices[place + 3 + swapped]

    def _are_present(self, flag: int, first: int, second: int) -> bool:
        one, other = self.trail.guard(first), self.trail.guard(second)
        return one == flag or (self.trail.holds(one) and self.trail.holds(other))

    def _side(self, place: int) -> int:
        choices = self.choices.data
        flag, first, second = choices[place], choices[place + 1], choices[place + 2]
        if self.contrary and choices[place + 3] + choices[place + 4]:
            return flag ^ 1 if self._slack(place, 0) > self._slack(place, 1) else flag
        target = self.targets.data[flag >> 1]
        if target != -INFINITY:
            return flag & -2 if target else flag | 1
        bounds = self.trail.bounds.data
        earlier = bounds[first] - bounds[first ^ 1] <= bounds[second] - bounds[second ^ 1]
        return flag if earlier else flag ^ 1

    def _rush(self) -> bool:
        """Try to finish in one level, by starting everything at once. Undone unless it works."""
        self.trail.set_cell(self.rushed_cell, 1)
        self.engine.push()
        for index in range(self.variables.size):
            slot = 2 * self.variables.data[index]
            if self.styles.data[slot >> 1] == EARLIEST:
                self.trail.tighten(slot + 1, -self.trail.bounds.data[slot], DECISION)
        finished = self.engine.propagate()
        for index in range(self.variables.size):
            finished = finished and self.trail.is_settled(2 * self.variables.data[index])
        if not finished:
            self.engine.backtrack(self.trail.level - 1)
        return finished

    def _next_variable(self) -> int:
        """The slot of the most active open variable, or of its guard if that is open; else -1."""
        heap = self.heap
        while self.popped.size > self.trail.cell(self.popped_cell):
            heap.insert(self.popped.pop())
        while heap.items.size and self.trail.is_settled(2 * heap.items.data[0]):
            self.popped.push(heap.pop())
        self.trail.set_cell(self.popped_cell, self.popped.size)
        if heap.items.size == 0:
            return -1
        guard = self.trail.guard(2 * heap.items.data[0])
        return 2 * heap.items.data[0] if self.trail.holds(guard) else guard & -2

    def _split(self, slot: int) -> None:
        low, high = self.trail.bound(slot), -self.trail.bound(slot + 1)
        style, target = self.styles.data[slot >> 1], self.targets.data[slot >> 1]
        split = self.splits.data[slot >> 1]
        if style == EARLY and self.faithful and target != -INFINITY:
            style = FREE
        if style == EARLIEST or (style == EARLY and not low < split <= high):
            split, target = low + 1, low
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
