"""Which literal the learning search decides next."""

from collections.abc import Mapping, Sequence

from cpkernel.engine.constants import INFINITY
from cpkernel.engine.dice import Dice
from cpkernel.engine.engine import Engine
from cpkernel.engine.ints import Ints
from cpkernel.loader import Choice
from search.automatic.heap import Heap
from search.automatic.styles import EARLIEST, EARLY, FREE, HIGH


class Brancher:
    """Branches where recent conflicts were, on the side that agrees with the best solution.

    Choices come first: the open one with the most activity, its own and its two variables', per
    value in their domains. Then comes the most active variable, split at the bound that a conflict
    last needed. Activities are integers, so that compiled and uncompiled runs agree.
    """

    def __init__(
        self, engine: Engine, choices: Sequence[Choice], styles: Mapping[int, int], seed: int
    ) -> None:
        self.engine = engine
        self.trail = engine.trail
        self.dice = Dice(seed)
        count = self.trail.bounds.size >> 1
        self.increment = 1 << 20
        self.activities = Ints(count)
        self.splits = Ints(count, -INFINITY)  # the least value of the upper part
        self.targets = Ints(count, -INFINITY)  # the value to agree with, if any
        self.heap = Heap(self.activities)
        self.popped = Ints()  # settled variables; those past the cell's value have been undone
        self.popped_cell = self.trail.add_cell(0)
        self.choices = Ints()  # (flag, first, second); the open ones lie before the cell's value
        for flag, first, second in choices:
            self.choices.push(flag)
            self.choices.push(first)
            self.choices.push(second)
            self.activities.data[flag >> 1] = 1024 + self.dice.below(1024)
        self.open_cell = self.trail.add_cell(self.choices.size)
        self.styles = Ints(count)
        for slot, style in styles.items():
            self.styles.data[slot >> 1] = style
            self.heap.insert(slot >> 1)

    def decide(self) -> bool:
        """Make a decision; False if everything is settled."""
        return self._decide_choice() or self._decide_variable()

    def bump(self, literals: Ints) -> None:
        activities = self.activities.data
        for place in range(0, literals.size, 2):
            slot, value = literals.data[place], literals.data[place + 1]
            self.splits.data[slot >> 1] = 1 - value if slot & 1 else value
            activities[slot >> 1] += self.increment
            if self.heap.places.data[slot >> 1] > 0:
                self.heap.lift(slot >> 1)
        self.increment += self.increment >> 5
        if self.increment > 1 << 40:
            self.increment >>= 20
            for variable in range(self.activities.size):
                activities[variable] = (activities[variable] >> 20) + 1

    def follow_solution(self) -> None:
        """Agree from now on with the values that are fixed."""
        bounds = self.trail.bounds.data
        for variable in range(self.targets.size):
            if bounds[2 * variable] + bounds[2 * variable + 1] == 0:
                self.targets.data[variable] = bounds[2 * variable]

    def _decide_choice(self) -> bool:
        bounds, choices, activities = (
            self.trail.bounds.data,
            self.choices.data,
            self.activities.data,
        )
        stop = self.trail.cell(self.open_cell)
        place, best, best_score = 0, -1, -1.0
        while place < stop:
            flag, first, second = choices[place], choices[place + 1], choices[place + 2]
            if bounds[flag] + bounds[flag ^ 1] == 0:
                stop -= 3
                choices[place], choices[stop] = choices[stop], flag
                choices[place + 1], choices[stop + 1] = choices[stop + 1], first
                choices[place + 2], choices[stop + 2] = choices[stop + 2], second
                continue
            activity = activities[flag >> 1] + activities[first >> 1] + activities[second >> 1]
            size = 2 - bounds[first] - bounds[first ^ 1] - bounds[second] - bounds[second ^ 1]
            if activity > best_score * size and self._are_present(flag, first, second):
                best, best_score = place, 1.0 * activity / size
            place += 3
        self.engine.work += stop >> 2
        self.trail.set_cell(self.open_cell, stop)
        if best < 0:
            return False
        flag = self._side(choices[best], choices[best + 1], choices[best + 2])
        self.engine.decide(flag, 1 - (flag & 1))
        return True

    def _are_present(self, flag: int, first: int, second: int) -> bool:
        one, other = self.trail.guard(first), self.trail.guard(second)
        return one == flag or (self.trail.holds(one) and self.trail.holds(other))

    def _side(self, flag: int, first: int, second: int) -> int:
        target = self.targets.data[flag >> 1]
        if target != -INFINITY:
            return flag & -2 if target else flag | 1
        bounds = self.trail.bounds.data
        earlier = bounds[first] - bounds[first ^ 1] <= bounds[second] - bounds[second ^ 1]
        return flag if earlier else flag ^ 1

    def _decide_variable(self) -> bool:
        heap = self.heap
        while self.popped.size > self.trail.cell(self.popped_cell):
            heap.insert(self.popped.pop())
        while heap.items.size and self.trail.is_settled(2 * heap.items.data[0]):
            self.popped.push(heap.pop())
        self.trail.set_cell(self.popped_cell, self.popped.size)
        if heap.items.size == 0:
            return False
        slot = 2 * heap.items.data[0]
        if not self.trail.holds(self.trail.guard(slot)):
            slot = self.trail.guard(slot) & -2
        self._split(slot)
        return True

    def _split(self, slot: int) -> None:
        low, high = self.trail.bound(slot), -self.trail.bound(slot + 1)
        style, target = self.styles.data[slot >> 1], self.targets.data[slot >> 1]
        split = self.splits.data[slot >> 1]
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
