"""Shaving: removing the values at the edge of a domain that propagation refutes."""

from cpkernel.engine.constants import DECISION
from cpkernel.engine.engine import Engine
from cpkernel.engine.ints import Ints


class Shaver:
    """Shaves both bounds of the model's variables (Vilím 2007, 2.6, after Martin and Shmoys).

    A bound stays if the variable can be held at it, and present, without a conflict. Refuted
    values are found by doubling steps, then by halving. A probe that survives also vouches for
    every other bound that it holds a variable at, until something is next shaved. The fixpoint
    is unique if all propagators are monotonic; the result of one pass depends on the order. A bound
    that moves by d costs O(log d) propagations, and one that stays at most one.
    """

    def __init__(self, engine: Engine, variables: int) -> None:
        self.engine = engine
        self.trail = engine.trail
        self.stop = 2 * variables + 2
        self.version = 0  # of the bounds
        self.vouched = Ints(self.stop, -1)  # per slot: the last version in which it was supported

    def shave(self, fixpoint: bool) -> bool:
        """Tighten the bounds of the current level; False on a conflict."""
        if not self.engine.propagate():
            return False
        self.version += 1
        while True:
            before = self.version
            for slot in range(2, self.stop):
                if not self._shave_bound(slot):
                    return False
            if not fixpoint or self.version == before:
                return True

    def _shave_bound(self, slot: int) -> bool:
        trail = self.trail
        if self.vouched.data[slot] == self.version:
            return True
        survivor, step = -trail.bound(slot ^ 1), 0
        while trail.bound(slot) < survivor and not trail.is_settled(slot):
            low = trail.bound(slot)
            value = low + min(step, (survivor - low) >> 1)
            if self._survives(slot, value):
                survivor = value
            else:
                self.version += 1
                step = 2 * min(step, survivor - low) + 1
                if not (trail.tighten(slot, value + 1, DECISION) and self.engine.propagate()):
                    return False
        return True

    def _survives(self, slot: int, value: int) -> bool:
        """Whether the variable can be present and at most the value."""
        trail = self.trail
        first_entry = trail.size
        self.engine.push()
        trail.refute(slot, value + 1, DECISION)
        survived = self.engine.propagate()
        if survived:
            self._vouch(first_entry)
        self.engine.backtrack(trail.level - 1)
        return survived

    def _vouch(self, first_entry: int) -> None:
        trail = self.trail
        for entry in range(first_entry, trail.size):
            slot = trail.slots.data[entry] ^ 1
            if (
                slot < self.stop
                and trail.latest.data[slot] < first_entry
                and trail.bound(slot) + trail.bound(slot ^ 1) == 0
                and trail.holds(trail.guard(slot))
            ):
                self.vouched.data[slot] = self.version
