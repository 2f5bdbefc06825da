"""Branching on order literals and options: which open choice comes next, and on which side."""

from cpkernel.engine.constants import INFINITY
from cpkernel.engine.engine import Engine
from cpkernel.engine.ints import Ints

NARROW = 0.3  # what a cut off the narrower domain counts, against one off the wider
ONE_SIDED = 0.125  # what each side's cut counts for the other side
PLAIN = 0.3  # times the mean length, cubed, is the weight of a choice that has no lengths


class Choices:
    """Takes the open choice with the most activity, its own and its two variables', times its
    push and the root of its lengths' harmonic mean, over the slacks of its two sides. ``targets``
    are per variable.

    Each side of an order cuts something off the wider of the two domains, and less off the other.
    The *push* is about the geometric mean of the two sides' cuts, so it is large only if both
    deduce much.
    """

    def __init__(self, engine: Engine, targets: Ints) -> None:
        self.engine = engine
        self.trail = engine.trail
        self.targets = targets
        self.choices = Ints()  # five numbers each; the open ones lie before the cell's value
        self.lengths = self.measured = 0  # the sum of their lengths, and how many have any
        self.open_cell = self.trail.add_cell(0)

    def clear(self) -> None:
        self.choices.size = self.lengths = self.measured = 0
        self.trail.set_cell(self.open_cell, 0)

    def add(
        self, flag: int, first: int, second: int, first_length: int, second_length: int
    ) -> None:
        self.choices.push(flag)
        self.choices.push(first)
        self.choices.push(second)
        self.choices.push(first_length)
        self.choices.push(second_length)
        if first_length + second_length:
            self.lengths += first_length + second_length
            self.measured += 1
        self.trail.set_cell(self.open_cell, self.choices.size)

    def pick(self, by_variable: Ints, contrary: bool) -> int:
        """The flag to decide by these activities, or -1. A ``contrary`` one is the tighter side."""
        bounds, choices = self.trail.bounds.data, self.choices.data
        activities = by_variable.data
        stop = self.trail.cell(self.open_cell)
        mean = self.lengths // max(self.measured, 1) + 1
        usual = PLAIN * mean * mean * mean
        place, best, best_score, least = 0, -1, -1.0, 0
        while place < stop:
            flag, first, second = choices[place], choices[place + 1], choices[place + 2]
            if bounds[flag] + bounds[flag ^ 1] == 0:
                stop -= 5
                self._swap(place, stop)
                continue
            activity = 4 * activities[flag >> 1] + activities[first >> 1] + activities[second >> 1]
            # One with under half the activity of the best so far hardly ever wins.
            score = self._score(place, activity, usual) if activity >= least else -1.0
            if score > best_score and self._are_present(flag, first, second):
                best, best_score, least = place, score, activity >> 1
            place += 5
        self.engine.work += stop // 6
        self.trail.set_cell(self.open_cell, stop)
        return -1 if best < 0 else self._side(best, contrary)

    def _score(self, place: int, activity: int, usual: float) -> float:
        """Squared, to spare a root. ``usual`` stands for push and lengths where there are none."""
        choices = self.choices.data
        one, other = max(self._slack(place, 0), 0), max(self._slack(place, 1), 0)
        gain, loss = 1.0 * activity * activity, (1.0 + one + other) * (1.0 + one + other)
        lead, other_lead = choices[place + 3], choices[place + 4]
        if lead + other_lead == 0:
            return gain * usual / loss
        gain *= self._push(choices[place + 1], choices[place + 2], one, other)
        return gain * (lead + 1) * (other_lead + 1) / (loss * (lead + other_lead + 2))

    def _push(self, first: int, second: int, one: int, other: int) -> float:
        """Squared, for two variables and the slacks of their two orders."""
        bounds = self.trail.bounds.data
        width = -bounds[first] - bounds[first ^ 1]
        other_width = -bounds[second] - bounds[second ^ 1]
        wide, narrow = max(width, other_width), min(width, other_width)
        cut = max(wide - one, 0) + NARROW * max(narrow - one, 0)
        other_cut = max(wide - other, 0) + NARROW * max(narrow - other, 0)
        return (cut + ONE_SIDED * other_cut) * (other_cut + ONE_SIDED * cut)

    def _swap(self, one: int, other: int) -> None:
        choices = self.choices.data
        for field in range(5):
            moved = choices[one + field]
            choices[one + field] = choices[other + field]
            choices[other + field] = moved

    def _slack(self, place: int, swapped: int) -> int:
        """The time to spare if a choice's first variable leads, or for ``swapped`` its second."""
        bounds, choices = self.trail.bounds.data, self.choices.data
        leader, follower = choices[place + 1 + swapped], choices[place + 2 - swapped]
        return -bounds[follower ^ 1] - bounds[leader] - choices[place + 3 + swapped]

    def _are_present(self, flag: int, first: int, second: int) -> bool:
        one, other = self.trail.guard(first), self.trail.guard(second)
        return one == flag or (self.trail.holds(one) and self.trail.holds(other))

    def _side(self, place: int, contrary: bool) -> int:
        choices = self.choices.data
        flag, first, second = choices[place], choices[place + 1], choices[place + 2]
        if contrary and choices[place + 3] + choices[place + 4]:
            return flag ^ 1 if self._slack(place, 0) > self._slack(place, 1) else flag
        target = self.targets.data[flag >> 1]
        if target != -INFINITY:
            return flag & -2 if target else flag | 1
        bounds = self.trail.bounds.data
        earlier = bounds[first] - bounds[first ^ 1] <= bounds[second] - bounds[second ^ 1]
        return flag if earlier else flag ^ 1
