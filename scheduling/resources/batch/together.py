"""The same-batch propagator, on the flags that put two tasks in one batch."""

from cpkernel.engine.constants import CONSTANT, FALSE
from cpkernel.engine.ints import Ints
from cpkernel.engine.propagator import Propagator
from cpkernel.engine.trail import Trail


class Together(Propagator):
    """The tasks that are together with one task fit the capacity, are together with each other,
    and are apart from those that it is apart from. O(m) per member, for m tasks in the family.

    ``flags`` is the family's m × m matrix, and ``amounts`` falls. Monotonic.
    """

    def __init__(self, trail: Trail, own: int, flags: Ints, amounts: Ints, capacity: int) -> None:
        self.own = own
        self.flags = flags
        self.amounts = amounts
        self.room = capacity - self.amounts.data[self.own]
        self.members = Ints(amounts.size)
        size = self.amounts.size
        row = [self.flags.data[self.own * size + other] for other in range(size)]
        watched = [flag ^ side for flag in row if flag != FALSE for side in (0, 1)]
        super().__init__(trail, watched, CONSTANT, 2 * amounts.size)

    def propagate(self) -> bool:
        trail, size, flags = self.trail, self.amounts.size, self.flags.data
        count, room = 0, self.room
        for other in range(size):
            if trail.holds(flags[self.own * size + other]):
                self.members.data[count] = other
                count += 1
                room -= self.amounts.data[other]
                if room < 0:
                    self._because_filled(count, 0)
                    return trail.fail()
        for other in range(size if count else 0):
            flag = flags[self.own * size + other]
            if other == self.own:
                continue
            if trail.holds(flag) or trail.holds(flag ^ 1):
                if not self._share(count, other, 0 if trail.holds(flag) else 1):
                    return False
            elif self.amounts.data[other] > room:
                self._because_filled(count, self.amounts.data[other])
                if not trail.deduce_flag(flag ^ 1):
                    return False
        return True

    def _share(self, count: int, other: int, apart: int) -> bool:
        """Give the members the task's own relation to another."""
        trail, size, flags = self.trail, self.amounts.size, self.flags.data
        for index in range(count):
            member = self.members.data[index]
            if member != other and not trail.holds(flags[member * size + other] ^ apart):
                trail.because_flag(flags[self.own * size + member])
                trail.because_flag(flags[self.own * size + other] ^ apart)
                if not trail.deduce_flag(flags[member * size + other] ^ apart):
                    return False
        return True

    def _because_filled(self, count: int, amount: int) -> None:
        """The largest members, until there is no room for the amount."""
        room = self.room
        for index in range(count):
            if room >= amount:
                member = self.members.data[index]
                self.trail.because_flag(self.flags.data[self.own * self.amounts.size + member])
                room -= self.amounts.data[member]
