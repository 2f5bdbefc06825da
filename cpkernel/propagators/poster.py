"""The poster: the means to put variables, arcs, clauses and propagators into an engine."""

import contextlib
from collections.abc import Callable, Iterable, Iterator

from cpkernel.engine.constants import INFINITY, TRUE
from cpkernel.engine.engine import Engine
from cpkernel.engine.propagator import Propagator
from cpkernel.propagators.disjunction import Disjunction
from cpkernel.propagators.flow import Flow
from cpkernel.propagators.positive_cycle import PATIENCE, PositiveCycles
from cpkernel.view import View


class Poster:
    """Works on views, and knows no model. A conflict while posting needs no handling: the next
    propagation reports it."""

    def __init__(self, engine: Engine) -> None:
        self.engine = engine
        self.trail = engine.trail
        self.flags: list[int] = []  # those of `new_flag`
        # By slot, the variables that are always present and the difference of two views.
        self.differences: dict[int, tuple[View, View]] = {}
        self.flow = Flow(engine)
        self.monotonic = False  # whether to do without flows, whose fixpoint depends on the order
        self._deferred: list[tuple[int, Callable[[], None]]] | None = None
        engine.alarm, engine.patience = PositiveCycles().inspect, PATIENCE

    def defer(self, post: Callable[[], None]) -> None:
        """Call it once the arcs are all there: at the end of ``deferring``, or else now."""
        if self._deferred is None:
            post()
        else:
            self._deferred.append((self.trail.author, post))

    @contextlib.contextmanager
    def deferring(self) -> Iterator[None]:
        deferred = self._deferred = []
        yield
        self._deferred = None
        for self.trail.author, post in deferred:
            post()

    def min(self, view: View) -> int:
        return self.trail.bound(view.slot) + view.offset

    def max(self, view: View) -> int:
        return view.offset - self.trail.bound(view.slot ^ 1)

    def set_min(self, view: View, value: int) -> bool:
        """Tighten a bound with no reason: one that the model states, or a decision."""
        return self.trail.deduce(view.slot, max(-INFINITY, min(value - view.offset, INFINITY)))

    def set_max(self, view: View, value: int) -> bool:
        return self.trail.deduce(view.slot ^ 1, max(-INFINITY, min(view.offset - value, INFINITY)))

    def new_variable(self, low: int, high: int, guard: int = TRUE) -> View:
        # The range may be empty when it was read from the bounds of a failed engine.
        view = View(self.engine.add_variable(low, max(low, high), guard))
        self.set_max(view, high)
        return view

    def new_flag(self) -> int:
        self.flags.append(self.engine.add_variable(0, 1, TRUE))
        return self.flags[-1]

    def add_arc(self, before: View, after: View, delay: int = 0, flag: int = TRUE) -> None:
        """If the flag holds, ``after >= before + delay``.

        The two must be always present, or share a guard, or be present whenever the flag holds.
        """
        self.engine.add_lag(before.slot, after.slot, delay + before.offset - after.offset, flag)

    def add_push(self, source: View, target: View, delay: int = 0, flag: int = TRUE) -> None:
        """Half an arc: if the flag holds, raise the least value of ``target``, if present, to that
        of ``source`` plus the delay. The flag, or the target's presence, must imply the source's.
        """
        delay += source.offset - target.offset
        self.engine.add_arc(source.slot, target.slot, delay, flag, False)

    def add_clause(self, flags: Iterable[int]) -> None:
        """One of the flags holds."""
        self.add_disjunction((flag, 1 - (flag & 1)) for flag in flags)

    def add_disjunction(self, literals: Iterable[tuple[int, int]]) -> None:
        """One of the literals, all on variables that are always present, holds."""
        weakest: dict[int, int] = {}
        for slot, value in literals:
            if self.trail.bound(slot) >= value:
                return
            if value + self.trail.bound(slot ^ 1) <= 0:
                weakest[slot] = min(value, weakest.get(slot, value))
        if not weakest:
            self.trail.fail()
        elif len(weakest) == 1:
            self.trail.deduce(*weakest.popitem())
        elif self.trail.level == 0:
            self.engine.add_nogood([(slot ^ 1, 1 - value) for slot, value in weakest.items()])
        else:
            self.add_propagator(Disjunction(self.trail, list(weakest.items())))

    def add_propagator(self, propagator: Propagator) -> int:
        if self.trail.level == 0:
            self.engine.spend(100)  # one constraint can post thousands
        return self.engine.add_propagator(propagator)
