"""The branching of the search on events: modes, then pieces and orders, and times only last."""

import math
import random
from collections.abc import Iterator

from cpkernel.engine.constants import TRUE
from cpkernel.loading.loader import Loader
from cpkernel.view import Literal, View
from scheduling.preemptive.pieces import Pieced
from search.learning.events.clashes import Clash, Clashes, Placed
from search.learning.events.guide import Guide
from search.learning.events.program import Program


def fixing(loader: Loader, view: View, value: int) -> Iterator[Literal]:
    """The decisions that make a variable present, and as near to a value as it can be."""
    trail, guard = loader.trail, loader.trail.guard(view.slot)
    while not trail.is_settled(view.slot):
        low, high = loader.min(view), loader.max(view)
        if guard != TRUE and not trail.holds(guard):
            yield View.of_flag(guard).at_least(1)
        else:
            yield view.at_least(min(value, high)) if value > low else view.at_most(low)


class Dive:
    """Mends what is wrong with the solution of the linear program: work that is in no piece, then
    the earliest clash, then a fraction. When nothing is, it fixes all variables to that solution.

    It agrees with its ``guide`` where it still can.
    """

    def __init__(
        self, loader: Loader, program: Program, clashes: Clashes, chained: list[Pieced], seed: int
    ) -> None:
        self.loader, self.trail, self.program, self.clashes = loader, loader.trail, program, clashes
        self.margin = program.margin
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
        self.sizes = [(size, loader.view(size), easiest) for size, easiest in clashes.sizes]
        self.guide = Guide(None, ())
        self.noise = 0.0  # the chance of straying from the guide, or from the best order
        self.eager = True  # whether what has started goes on, as in a schedule without delay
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
        values, pieces = self.guide.values, self.guide.pieces
        for variable, view in self.modes:
            if not self.trail.is_settled(view.slot):
                value = variable.low + self.random.getrandbits(1)
                if values is not None and self.random.random() >= self.noise / 4:
                    value = values[variable.index]
                yield from fixing(self.loader, view, value)
        for size, view, easiest in self.sizes:
            straying = self.random.random() < self.noise
            value = easiest if straying or values is None else size.evaluate(values)
            yield from fixing(self.loader, view, value)
        for activity, _, parts in self.chains:
            for number, part in enumerate(parts if activity in pieces else ()):
                yield from fixing(self.loader, View(part.present), number < pieces[activity])

    def _close(self) -> Iterator[Literal]:
        trail, value = self.trail, self.program.value
        for _, _, parts in self.chains:
            for part in parts:
                yield from fixing(self.loader, View(part.present), 0)
        self.loader.engine.spend(10 * len(self.loader.choices))
        for flag, first, second, _, _ in self.loader.choices:
            if not trail.is_settled(flag):
                yield from fixing(
                    self.loader, View.of_flag(flag), value(View(first)) <= value(View(second))
                )
        for flag in self.loader.flags:
            yield from fixing(self.loader, View(flag), self.random.getrandbits(1))
        for _, view in self.variables:
            while not trail.is_settled(view.slot):
                yield next(fixing(self.loader, view, round(value(view))))

    def _next_piece(self) -> Literal | None:
        """One more for an activity whose pieces leave some of its work undone."""
        trail, value = self.trail, self.program.value
        self.loader.engine.spend(150 * len(self.chains))
        for _, work, parts in self.chains:
            left = value(work)
            for part in parts:
                if not trail.holds(part.present):
                    if left > self.margin and not trail.is_settled(part.present):
                        return part.present, 1
                    break
                left -= value(part.duration)
        return None

    def _resolve(self, clash: Clash) -> None:
        """Decide the best order that is open. A new literal may be refuted as it is made."""
        trail, size = self.trail, self.trail.size
        self.loader.engine.spend(40 * len(clash.members) ** 2)
        for first, second in self._by_preference(clash):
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

    def _by_preference(self, clash: Clash) -> Iterator[tuple[Placed, Placed]]:
        """First the orders of the guide, then those that leave the most time to spare."""
        members, ranked = clash.members, []
        guided = [
            self.guide.times.get(p.user.activity) if p.user.activity else p[:2] for p in members
        ]
        for later, (start, end, user) in enumerate(members):
            latest = self.loader.max(user.interval.end) - (end - start)
            started = self.eager and start < clash.time - self.margin
            after, weight = guided[later], 1 - self.noise * self.random.random()
            for earlier, before in enumerate(guided):
                if before is not None and after is not None and before[1] <= after[0]:
                    ranked.append((0, before[1] - after[0], earlier, later))
                elif earlier != later:
                    lateness = weight * (members[earlier].end - latest)
                    ranked.append((1 + started, lateness, earlier, later))
        return ((members[earlier], members[later]) for _, _, earlier, later in sorted(ranked))

    def _fraction(self) -> Literal | None:
        program, trail = self.program, self.trail
        self.loader.engine.spend(10 * len(program.columns))
        for slot, column in program.columns.items():
            value = program.simplex.value(column)
            if self.margin < value % 1 < 1 - self.margin and trail.holds(trail.guard(slot)):
                return slot, math.ceil(value)
        return None
