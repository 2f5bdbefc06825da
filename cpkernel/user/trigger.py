"""The trigger: the propagator that decides when a user's constraint is called."""

from collections.abc import Callable, Sequence

from cpkernel.engine.constants import INFINITY, TRUE
from cpkernel.engine.engine import Engine
from cpkernel.engine.ints import Ints
from cpkernel.engine.propagator import Propagator


class Trigger(Propagator):
    """Calls ``run`` when one of the ``moving`` slots has moved, or one of the variables of
    ``fixing`` has become fixed or absent.

    Code that reads other bounds would miss their last moves, and so accept wrong values. Such code
    is called once more when all that it has watched, or read on this branch, is settled.
    """

    def __init__(
        self,
        engine: Engine,
        moving: Sequence[int],
        fixing: Sequence[int],
        priority: int,
        run: Callable[[], bool],
    ) -> None:
        variables = sorted({slot & ~1 for slot in [*moving, *fixing]})
        watched = variables + [slot + 1 for slot in variables]
        super().__init__(engine.trail, watched, priority, 1 + len(watched))
        self.engine = engine
        self.run = run
        self.index = -1  # in the engine
        self.moving = Ints.of(moving)
        self.fixing = Ints.of(fixing)
        self.variables = Ints.of(variables)
        self.known = set(variables)  # all that wake it
        self.covered = {*moving, *fixing, *[slot ^ 1 for slot in fixing]}
        self.reads = Ints()  # other slots that it has read; those past the cell's value are undone
        self.places: dict[int, int] = {}  # in `reads`
        self.reads_cell = self.trail.add_cell(0)
        self.final = False  # whether the current call has seen only settled variables
        self.last_call = self.trail.add_cell(0)  # whether such a call has been made
        self.cells = self.last_call + 1  # the bounds of `moving` last seen, then `fixing`'s states
        for _ in moving:
            self.trail.add_cell(-INFINITY)
        for _ in fixing:
            self.trail.add_cell(0)

    def propagate(self) -> bool:
        self.reads.size = self.trail.cell(self.reads_cell)
        self.final = self._are_settled(self.variables) and self._are_settled(self.reads)
        if not (self._take_events() or self._needs_last_call()):
            return True
        # The time that Python code takes is unknown, so look at the clock at each call.
        self.engine.work += 500
        self.engine.poll()
        if not self.run():
            return False
        self.trail.set_cell(self.last_call, 1 if self.final else 0)
        return True

    def note_read(self, slot: int) -> None:
        """Make a bound part of the default reason, and see to it that its last move is seen."""
        place = self.places.get(slot, self.reads.size)
        if slot not in self.covered and (
            place >= self.reads.size or self.reads.data[place] != slot
        ):
            self._add_read(slot)

    def _add_read(self, slot: int) -> None:
        self.places[slot] = self.reads.size
        self.reads.push(slot)
        self.trail.set_cell(self.reads_cell, self.reads.size)
        self.final = self.final and self.trail.is_settled(slot)
        self._watch(slot & -2)
        if self.trail.guard(slot) != TRUE:
            self._watch(self.trail.guard(slot) & -2)

    def _needs_last_call(self) -> bool:
        if not self.final or self.trail.cell(self.last_call):
            return False
        return self.reads.size > 0 or self.variables.size == 0

    def _take_events(self) -> bool:
        due, cell = False, self.cells
        for index in range(self.moving.size):
            bound = self.trail.bound(self.moving.data[index])
            if bound != self.trail.cell(cell + index):
                self.trail.set_cell(cell + index, bound)
                due = True
        cell += self.moving.size
        for index in range(self.fixing.size):
            if not self.trail.cell(cell + index) and self.trail.is_settled(self.fixing.data[index]):
                self.trail.set_cell(cell + index, 1)
                due = True
        return due

    def _are_settled(self, slots: Ints) -> bool:
        for index in range(slots.size):
            if not self.trail.is_settled(slots.data[index]):
                return False
        return True

    def _watch(self, variable: int) -> None:
        if variable not in self.known:
            self.known.add(variable)
            self.engine.extend_scope(self.index, variable)
            self._watch_for_good(variable)
            self._watch_for_good(variable + 1)

    def _watch_for_good(self, slot: int) -> None:
        """Go first among the slot's watchers, as backtracking drops them from the end."""
        watchers = self.engine.watchers
        last = watchers.extend(slot, 1)
        first, pool = watchers.starts.data[slot], watchers.pool.data
        for place in range(last, first, -1):
            pool[place] = pool[place - 1]
        pool[first] = self.index
