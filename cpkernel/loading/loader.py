"""Turning a model into the variables, arcs, clauses and propagators of an engine."""

from __future__ import annotations

import contextlib
import functools
import gc
import warnings
from collections.abc import Callable, Iterable, Iterator
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar, cast

from cpkernel.engine.constants import INFINITY, TRUE
from cpkernel.engine.engine import Engine
from cpkernel.engine.ints import COMPILED
from cpkernel.engine.propagator import Propagator
from cpkernel.errors import ModelError, SlowWarning
from cpkernel.expressions import EXACT, BoolExpr, Expr, IntVar, Sum, postorder, sides_of
from cpkernel.loading.constraint import Constraint
from cpkernel.numbers import MAX_SIZE
from cpkernel.propagators.disjunction import Disjunction
from cpkernel.view import View

if TYPE_CHECKING:
    from cpkernel.modelling.model import Model

T = TypeVar("T")


class Choice(NamedTuple):
    """A flag worth branching on, and the slots of the two variables that it bears on.

    It counts as open once both are present. The flag is for ``first`` coming before ``second``.
    The lengths, if known, are by how much each must lead the other when it comes first.
    """

    flag: int
    first: int
    second: int
    first_length: int = 0
    second_length: int = 0


QUEUE_ORDERS = ("fifo", "lifo", "shuffled")


class QueueOrder(NamedTuple):
    """One of ``QUEUE_ORDERS``, within each priority or regardless of them."""

    name: str
    priorities: bool
    seed: int


@functools.cache
def _warn_if_uncompiled() -> None:
    if not COMPILED:
        message = "cpkernel is not compiled, so it will be slow; reinstall it with a C compiler"
        warnings.warn(message, SlowWarning, stacklevel=2)


@contextlib.contextmanager
def _collector_paused() -> Iterator[None]:
    """Loading makes many objects and no garbage; collecting would take a fifth of its time."""
    enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if enabled:
            gc.enable()


class Loader:
    """One engine with one model posted in it, and the means for constraints to post themselves.

    A conflict while posting needs no handling: the next propagation reports it. The model's
    variable ``i`` owns the slots ``2 * i + 2`` and ``2 * i + 3``.

    ``optimising`` lets the model drop solutions as long as a best one stays. ``learning`` asks
    constraints for the rules and the choices that pay under clause learning, and ``light`` on top
    of it for the cheapest rules that decide them and no choices. ``constraints`` replaces the
    model's list, and ``order`` is that of the queue.
    """

    def __init__(
        self,
        model: Model,
        *,
        optimising: bool = False,
        learning: bool = False,
        light: bool = False,
        poll: Callable[[], object] = lambda: None,
        constraints: Iterable[Constraint] | None = None,
        order: QueueOrder | None = None,
    ) -> None:
        _warn_if_uncompiled()
        if max(len(model.variables), len(model.constraints)) > MAX_SIZE:
            raise ModelError(f"{model!r} has more than {MAX_SIZE:,} variables or constraints")
        self.model = model
        self.optimising = optimising
        self.learning = learning
        self.light = light
        self.engine = Engine(poll)
        if order is not None:
            lifo, shuffled = order.name == "lifo", order.name == "shuffled"
            self.engine.queue.set_policy(lifo, shuffled, order.priorities, order.seed)
        self.trail = self.engine.trail
        self.flags: list[int] = []  # those that the loader added, less the choices
        self.choices: list[Choice] = []
        # Each turns the values of a relaxation that was posted into a solution that is no worse.
        self.finishers: list[Callable[[list[int]], None]] = []
        self.variables = list(model.variables)
        self.constraints = list(model.constraints if constraints is None else constraints)
        self._views: dict[int, View] = {}
        self._viewed: list[Expr] = []  # the keys of `_views`, which keeps their ids from reuse
        self._viewed_cell = self.trail.add_cell(0)  # how many of them have not been undone
        self._shared: dict[object, Any] = {}
        with _collector_paused():
            self._post_model()

    def _post_model(self) -> None:
        for variable in self.variables:
            guard = TRUE if variable.guard is None else self.flag(variable.guard)
            self.engine.add_variable(variable.low, variable.high, guard)
        self.engine.spend(len(self.variables))
        self.model.prepare(self)
        for index, constraint in enumerate(self.constraints):
            self.trail.author = index
            constraint.post(self)
            self.engine.spend(500)
        self.trail.author = -1

    def shared(self, factory: Callable[[Loader], T]) -> T:
        """The one ``factory(self)`` of this loader, for what several constraints have in common."""
        if factory not in self._shared:
            self._shared[factory] = factory(self)
        return cast("T", self._shared[factory])

    def variable(self, variable: IntVar) -> View:
        return View(2 * variable.index + 2)

    def view(self, expr: Expr, side: int = EXACT) -> View:
        """Define an expression in the engine. Exact views are reused while their level lasts."""
        if isinstance(expr, IntVar):
            return self.variable(expr)
        if self.has_view(expr):
            return self._views[id(expr)]
        nodes = postorder(expr, self._views)
        sides = {} if side == EXACT else sides_of(nodes, side, relaxing=True)
        passing: dict[int, View] = {}
        for node in nodes:
            operands = [passing.get(id(each)) or self._views[id(each)] for each in node.operands]
            own = sides.get(id(node), EXACT)
            view = passing[id(node)] = node.load(self, operands, own)
            if own == EXACT:
                self._views[id(node)] = view
                self._viewed.append(node)
                self.trail.set_cell(self._viewed_cell, len(self._viewed))
        return passing[id(expr)]

    def has_view(self, expr: Expr) -> bool:
        """Whether ``view`` would post nothing."""
        if isinstance(expr, IntVar):
            return expr.index < len(self.variables)
        while len(self._viewed) > self.trail.cell(self._viewed_cell):
            self._views.pop(id(self._viewed.pop()), None)
        return id(expr) in self._views

    def check_known(self, expr: Expr) -> None:
        """Refuse an expression over variables that the model got after it was loaded."""
        if len(self.model.variables) > len(self.variables):
            for node in postorder(expr):
                if not (node.operands or isinstance(node, Sum) or self.has_view(node)):
                    raise ModelError(f"{node!r} depends on a variable newer than this store")

    def flag(self, condition: BoolExpr) -> int:
        return self.view(condition).slot

    def values(self) -> list[int]:
        """The lower bounds of the model's variables, and their own ``low`` for absent ones."""
        values = self.trail.bounds.tolist()[2 : 2 * len(self.variables) + 2 : 2]
        for variable in self.shared(_optional_variables):
            if self.trail.holds(self.trail.guard(2 * variable.index + 2) ^ 1):
                values[variable.index] = variable.low
        for finish in self.finishers:
            finish(values)
        return values

    def min(self, view: View) -> int:
        return self.trail.bound(view.slot) + view.offset

    def max(self, view: View) -> int:
        return view.offset - self.trail.bound(view.slot ^ 1)

    def set_min(self, view: View, value: int) -> bool:
        """Tighten a bound with no reason: one that the model states, or a decision."""
        return self.trail.deduce(view.slot, max(-INFINITY, min(value - view.offset, INFINITY)))

    def set_max(self, view: View, value: int) -> bool:
        return self.set_min(view.negated(), -value)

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
        delay += before.offset - after.offset
        self.engine.add_arc(before.slot, after.slot, delay, flag, True)
        self.engine.add_arc(after.slot ^ 1, before.slot ^ 1, delay, flag, True)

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


def _optional_variables(loader: Loader) -> list[IntVar]:
    return [variable for variable in loader.variables if variable.guard is not None]
