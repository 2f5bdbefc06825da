"""The loader: it turns a model into the variables, arcs, clauses and propagators of an engine."""

from __future__ import annotations

import contextlib
import functools
import gc
import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple, Protocol, TypeVar

from cpkernel.engine.constants import TRUE
from cpkernel.engine.engine import Engine
from cpkernel.engine.ints import COMPILED
from cpkernel.errors import ModelError, SlowWarning
from cpkernel.expressions import Expr, IntVar, Sum, postorder
from cpkernel.expressions.loader import ExpressionLoader
from cpkernel.numbers import MAX_SIZE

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
def warn_if_uncompiled() -> None:
    if not COMPILED:
        root, advice = Path(__file__).parents[2], "reinstall it with a C compiler"
        if (root / "setup.py").exists():  # in its folder, a clone hides the installed package
            advice = f"it comes from {root}, so run make build there or work in another folder"
        message = f"cpkernel is not compiled, so it will be slow; {advice}"
        warnings.warn(message, SlowWarning, stacklevel=2)


@contextlib.contextmanager
def collector_paused() -> Iterator[None]:
    """Loading makes many objects and no garbage; collecting would take a fifth of its time."""
    enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if enabled:
            gc.enable()


class Postable(Protocol):
    def post(self, loader: Loader) -> None: ...


class Problem(Protocol):
    """What a loader and its users need of a model."""

    variables: list[IntVar]
    costs: list[Expr]

    @property
    def constraints(self) -> Sequence[Postable]: ...
    def prepare(self, loader: Loader) -> None: ...
    def claim(self, item: Expr) -> None: ...


def refuse_oversized(model: Problem) -> None:
    if max(len(model.variables), len(model.constraints)) > MAX_SIZE:
        raise ModelError(f"{model!r} has more than {MAX_SIZE:,} variables or constraints")


class Loader(ExpressionLoader):
    """One engine with one model posted in it, and the means for constraints to post themselves.

    ``optimising`` lets the model drop solutions as long as a best one stays. ``learning`` asks
    constraints for the rules and the choices that pay under clause learning, and ``light`` on top
    of it for the cheapest rules that decide them and no choices. ``constraints`` replaces the
    model's list, and ``order`` is that of the queue. ``known`` has results for ``shared``.
    """

    def __init__(
        self,
        model: Problem,
        *,
        optimising: bool = False,
        learning: bool = False,
        light: bool = False,
        poll: Callable[[], object] = lambda: None,
        constraints: Iterable[Postable] | None = None,
        order: QueueOrder | None = None,
        monotonic: bool = False,
        known: Mapping[Any, Any] | None = None,
    ) -> None:
        warn_if_uncompiled()
        refuse_oversized(model)
        super().__init__(Engine(poll), model.variables)
        self.model = model
        self.optimising = optimising
        self.learning = learning
        self.light = light
        self.monotonic = monotonic
        if order is not None:
            lifo, shuffled = order.name == "lifo", order.name == "shuffled"
            self.engine.queue.set_policy(lifo, shuffled, order.priorities, order.seed)
        self.choices: list[Choice] = []
        # Each turns the values of a relaxation that was posted into a solution that is no worse.
        self.finishers: list[Callable[[list[int]], None]] = []
        self.constraints: list[Any] = list(
            model.constraints if constraints is None else constraints
        )
        self._shared: dict[object, Any] = dict(known or {})
        with collector_paused():
            self._post_model()

    def _post_model(self) -> None:
        for variable in self.variables:
            guard = TRUE if variable.guard is None else self.flag(variable.guard)
            self.engine.add_variable(variable.low, variable.high, guard)
        self.engine.spend(len(self.variables))
        self.model.prepare(self)
        self.engine.poll()
        with self.deferring():
            for index, constraint in enumerate(self.constraints):
                self.trail.author = index
                constraint.post(self)
                self.engine.spend(500)
        self.trail.author = -1

    def shared(self, factory: Callable[[Loader], T]) -> T:
        """The one ``factory(self)`` of this loader, for what several constraints have in common."""
        if factory not in self._shared:
            self._shared[factory] = factory(self)
        made: T = self._shared[factory]
        return made

    def check_known(self, expr: Expr) -> None:
        """Refuse an expression over variables that the model got after it was loaded."""
        if len(self.model.variables) > len(self.variables):
            for node in postorder(expr):
                if not (node.operands or isinstance(node, Sum) or self.has_view(node)):
                    raise ModelError(f"{node!r} depends on a variable newer than this store")

    def values(self) -> list[int]:
        """The lower bounds of the model's variables, and their own ``low`` for absent ones."""
        values = self.trail.bounds.tolist()[2 : 2 * len(self.variables) + 2 : 2]
        for variable in self.shared(_optional_variables):
            if self.trail.holds(self.trail.guard(2 * variable.index + 2) ^ 1):
                values[variable.index] = variable.low
        for finish in self.finishers:
            finish(values)
        return values


def _optional_variables(loader: Loader) -> list[IntVar]:
    return [variable for variable in loader.variables if variable.guard is not None]
