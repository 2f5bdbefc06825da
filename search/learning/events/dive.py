"""The branching of the search on events: modes, then pieces and orders, and times only last."""

import itertools
import math
import random
from collections.abc import Container, Iterator, Sequence

from cpkernel.engine.constants import TRUE
from cpkernel.loading.loader import Loader
from cpkernel.view import Literal, View
from scheduling import Activity
from scheduling.preemptive.pieces import Pieced
from search.learning.events.clashes import MARGIN, Clash, Clashes, Placed, whole_of
from search.learning.events.program import Program


class Dive:
    """Mends what is wrong with the solution of the linear program: work that is in no piece, then
    the earliest clash, then a fraction. When nothing is, it fixes all variables to that solution.

    The ``kept`` activities have, where they still can, their pieces and orders in the ``guide``.
    """

    def __init__(
        self, loader: Loader, program: Program, clashes: Clashes, chained: list[Pieced], seed: int
    ) -> None:
        self.loader, self.trail, self.program, self.clashes = loader, loader.trail, program, clashes
        self.random = random.Random(seed)
        self.chains = [
            (each, each.work(loader), [part.interval(loader) for part in each.parts])
            for each in chained
        ]
        pieces = {part.present for _, _, parts in self.chains for part in parts}
        self.variables = [(each, loader.variable(each)) for each in loader.variables]
        self.modes = [
            (variable, view)
            for variable, view in self.variables
            if variable.high == variable.low + 1 and view.slot not in pieces
        ]
        self.guide: Sequence[int] | None = None
        self.kept: Container[Activity] = ()
        self.noise = 0.0  # the chance of straying from the guide, or from the best order
        self.resume()

    def resume(self) -> None:
        """Call it after backtracking."""
        self.opening, self.closing = self._open(), self._close()
        self.mended = -1  # the moves of the simplex when nothing was last wrong

    def decide(self) -> bool:
        """Make a decision or a deduction, or fail; False if everything is settled."""
        literal = next(self.opening, None)
        if literal is None and self.program.solved and self.mended != self.program.simplex.moves:
            literal = self._next_piece()
            if literal is None and (clash := self.clashes.first(self.program)) is not None:
                self._resolve(clash)
                return True
            literal = literal or self._fraction()
            if literal is None:
                self.mended = self.program.simplex.moves
        literal = literal or next(self.closing, None)
        if literal is not None:
            self.loader.engine.decide(*literal)
        return literal is not None

    def _open(self) -> Iterator[Literal]:
        guide = self.guide
        for variable, view in self.modes:
            if not self.trail.is_settled(view.slot):
                straying = guide is None or self.random.random() < self.noise
                value = variable.low + self.random.getrandbits(1)
                yield from self._fix(
                    view, value if straying or not guide else guide[variable.index]
                )
        for activity, _, parts in self.chains:
            if guide is not None and activity in self.kept:
                for part, interval in zip(activity.parts, parts, strict=True):
                    yield from self._fix(View(interval.present), part.is_present(guide))

    def _close(self) -> Iterator[Literal]:
        trail, value = self.trail, self.program.value
        for _, _, parts in self.chains:
            for part in parts:
                yield from self._fix(View(part.present), 0)
        self.loader.engine.spend(10 * len(self.loader.choices))
        for flag, first, second, _, _ in self.loader.choices:
            if not trail.is_settled(flag):
                yield from self._fix(View.of_flag(flag), value(View(first)) <= value(View(second)))
        for flag in self.loader.flags:
            yield from self._fix(View(flag), self.random.getrandbits(1))
        for _, view in self.variables:
            while not trail.is_settled(view.slot):
                yield next(self._fix(view, round(value(view))))

    def _fix(self, view: View, value: int) -> Iterator[Literal]:
        """The decisions that make a variable present, and as near to a value as it can be."""
        loader, guard = self.loader, self.trail.guard(view.slot)
        while not self.trail.is_settled(view.slot):
            low, high = loader.min(view), loader.max(view)
            if guard != TRUE and not self.trail.holds(guard):
                yield View.of_flag(guard).at_least(1)
            else:
                yield view.at_least(min(value, high)) if value > low else view.at_most(low)

    def _next_piece(self) -> Literal | None:
        """One more for an activity whose pieces leave some of its work undone."""
        trail, value = self.trail, self.program.value
        self.loader.engine.spend(150 * len(self.chains))
        for _, work, parts in self.chains:
            left = value(work)
            for part in parts:
                if not trail.holds(part.present):
                    if left > MARGIN and not trail.is_settled(part.present):
                        return part.present, 1
                    break
                left -= value(part.duration)
        return None

    def _resolve(self, clash: Clash) -> None:
        """Decide the best order that is open. A new literal may be refuted as it is made."""
        trail, size = self.trail, self.trail.size
        pairs = sorted(itertools.permutations(clash.members, 2), key=self._preference)
        self.loader.engine.spend(200 * len(pairs))
        for first, second in pairs:
            slot, value = self.clashes.order(self.program, first.user, second.user)
            if trail.size > size:
                return
            if trail.bound(slot) >= value:  # only rounding errors let them overlap
                self.mended = self.program.simplex.moves
                return
            if value + trail.bound(slot ^ 1) <= 0:
                self.loader.engine.decide(slot, value)
                return
        self.clashes.fail(self.program, clash)

    def _preference(self, pair: tuple[Placed, Placed]) -> tuple[bool, float]:
        """First an order of the guide, then the one that leaves the most time to spare."""
        first, second = pair
        before, after = self._in_guide(first), self._in_guide(second)
        if before is not None and after is not None and before[1] <= after[0]:
            return False, before[1] - after[0]
        end = self.loader.max(second.user.interval.end)
        spare = end - (second.end - second.start) - first.end
        return True, -spare * (1 - self.noise * self.random.random())

    def _in_guide(self, placed: Placed) -> tuple[float, float] | None:
        activity, guide = placed.user.activity, self.guide
        if activity is None:
            return placed.start, placed.end
        if guide is None or whole_of(activity) not in self.kept or not activity.is_present(guide):
            return None
        return activity.times(guide)

    def _fraction(self) -> Literal | None:
        program, trail = self.program, self.trail
        self.loader.engine.spend(10 * len(program.columns))
        for slot, column in program.columns.items():
            value = program.simplex.value(column)
            if MARGIN < value % 1 < 1 - MARGIN and trail.holds(trail.guard(slot)):
                return slot, math.ceil(value)
        return None
