"""A horizon that cuts off no best schedule, for models that state none.

Take any schedule, and a stretch of time after the last date that the model mentions in which
nothing runs and no delay elapses. Cutting that stretch out keeps every constraint that depends only
on differences of times, and cannot hurt a cost or a constraint that never favours later times.
What remains is no longer than all durations and delays together.
"""

from __future__ import annotations

import math
from collections.abc import Iterable
from typing import NamedTuple

from cpkernel import Constraint, Expr, Predicate
from cpkernel.expressions import ABOVE, BELOW, Comparison, Sum, postorder, sides_of
from cpkernel.expressions.extremum import Maximum, Minimum
from cpkernel.loading.constraint import Holds
from cpkernel.modelling.all_different import AllDifferent
from scheduling.activities.constraint import TimeConstraint
from scheduling.activities.fallback import Fallback
from scheduling.activities.model_base import ModelBase


def derive_horizon(model: ModelBase) -> int:
    """The model's latest time if the argument above does not apply."""
    timing = Timing(model)
    if any(timing.favours_late(cost, ABOVE) for cost in model.costs):
        return model.latest
    needs = [timing.time_needed(constraint) for constraint in model.constraints]
    return model.latest if None in needs else min(_total(model, needs), model.latest)


def time_called_for(model: ModelBase) -> int:
    """The horizon that the model's dates, durations and delays add up to, however large."""
    return _total(model, map(Timing(model).time_needed, model.constraints))


def _total(model: ModelBase, needs: Iterable[int | None]) -> int:
    dates = (each.last_date() for each in model.constraints if isinstance(each, TimeConstraint))
    return max([0, *dates]) + sum(filter(None, needs))


class Timing:
    """How expressions depend on the times of a model's activities."""

    def __init__(self, model: ModelBase) -> None:
        self.times = {id(time) for each in model.activities for time in (each.start, each.end)}
        self.times.add(id(model.makespan()))

    def favours_late(self, expression: Expr, side: int) -> bool:
        """Whether earlier times might raise it (for ABOVE) or lower it (for BELOW)."""
        sides = sides_of(postorder(expression), side)
        return any(side & BELOW and node in self.times for node, side in sides.items())

    def time_needed(self, constraint: Constraint) -> int | None:
        if isinstance(constraint, Holds):
            if not self.favours_late(constraint.condition, BELOW):
                return 0
            return self._delays(constraint.condition)
        if any(map(self._is_timed, constraint.expressions())):
            return None
        if isinstance(constraint, TimeConstraint):
            return constraint.time_needed()
        # Any other kind, a demon for one, may read times that it has not declared.
        return 0 if isinstance(constraint, AllDifferent | Predicate) else None

    def _is_timed(self, expression: Expr) -> bool:
        nodes = postorder(expression) if expression.operands else [expression]
        return not self.times.isdisjoint(map(id, nodes))

    def _delays(self, condition: Expr) -> int | None:
        """Their sum, if the condition only compares moments with dates and with each other."""
        moments: dict[int, _Moment] = {}
        total = 0
        for node in postorder(condition):
            operands = node.operands
            if id(node) in self.times:
                moments[id(node)] = _Moment(1, 0)
            elif not any(id(operand) in moments for operand in operands):
                continue
            elif isinstance(node, Maximum | Minimum | Fallback):
                parts = [moments.get(id(each)) or _Moment(1, _size(each)) for each in operands]
                cases, reaches = zip(*parts, strict=True)
                moments[id(node)] = _Moment(sum(cases), max(reaches))
            elif isinstance(node, Sum) and _signs(node, moments) == [1]:
                moments[id(node)] = _combine(node, moments)
            elif isinstance(node, Comparison) and _signs(node.difference, moments) in _DIFFERENCES:
                difference = _combine(node.difference, moments)
                total += difference.cases * (difference.reach + 1)
            else:
                return None
        return total


class _Moment(NamedTuple):
    """A value that is, in each of so many ``cases``, one time or 0, give or take ``reach``."""

    cases: int
    reach: int


_DIFFERENCES = ([1], [-1], [-1, 1])


def _size(expression: Expr) -> int:
    return max(-expression.low, expression.high)


def _signs(total: Sum, moments: dict[int, _Moment]) -> list[int]:
    return sorted(a for a, operand in total.terms if id(operand) in moments)


def _combine(total: Sum, moments: dict[int, _Moment]) -> _Moment:
    parts = [moments.get(id(x)) or _Moment(1, abs(a) * _size(x)) for a, x in total.terms]
    reach = abs(total.constant) + sum(part.reach for part in parts)
    return _Moment(math.prod(part.cases for part in parts), reach)
