"""The store that users' goals get, which notices when they may lose solutions."""

import contextlib
from collections.abc import Callable
from typing import NoReturn, TypeVar

from cpkernel import BoolExpr, Expr, Failure, ModelError, Store
from cpkernel.expressions import Comparison, IntVar
from cpkernel.loading.loader import Loader
from search.goals.agenda import Agenda
from search.goals.step import Step

T = TypeVar("T")


class GoalStore(Store):
    """Reading loses nothing, nor does a change between the user's own ``push`` and ``pop``."""

    def __init__(self, loader: Loader, agenda: Agenda) -> None:
        super().__init__(loader)
        self._agenda = agenda
        self._borrower: Step | None = None
        self._level = 0

    def lend(self, step: Step, function: Callable[[Store], T]) -> T | None:
        """Call user code for a step and propagate. After a failure, the result is None."""
        self._borrower, self._level = step, self._trail.level
        try:
            result = function(self)
        except Failure:
            step.lose()
            self._trail.fail()
            return None
        finally:
            self._borrower = None
        if self._trail.level != self._level:
            raise ModelError(f"{function!r} returned without a pop for each push")
        return result if self._loader.engine.propagate() else None

    def check(self, expression: Expr) -> None:
        """Refuse an expression that a goal cannot branch on without losing solutions."""
        self._loader.check_known(self._own(expression))
        with contextlib.suppress(Failure):  # the search will meet the conflict itself
            self._check_defined(expression)

    def add(self, condition: BoolExpr | bool) -> None:
        self._note_change(is_bound(condition))
        super().add(condition)

    def propagate(self) -> None:
        self._check_lent()
        super().propagate()

    def fail(self) -> NoReturn:
        self._note_change(True)
        super().fail()

    def _raise(self, expression: Expr, sign: int, value: int) -> None:
        self._check_lent()
        self._check_usable()
        view = self._view(expression, sign)
        if value > self._loader.min(view):
            self._note_change(view.slot < 2 * len(self._loader.variables) + 2)
        super()._raise(expression, sign, value)

    def _note_change(self, on_variable: bool) -> None:
        step = self._check_lent()
        if self._trail.level == self._level:
            step.lose()
            if not on_variable:
                self._trail.set_cell(self._agenda.reshaped, 1)

    def _check_lent(self) -> Step:
        if self._borrower is None:
            raise ModelError("a goal's store can be changed only while the goal's function runs")
        return self._borrower


def is_bound(condition: object) -> bool:
    """Whether it only bounds one variable."""
    if not isinstance(condition, Comparison):
        return isinstance(condition, IntVar)
    operands = condition.operands
    return condition.relation != "!=" and len(operands) == 1 and isinstance(operands[0], IntVar)
