"""Pinned times: where a search may settle for windows instead of exact starts and ends.

Where nothing in the model minds a free activity starting later, its start variable need only be a
release date for Jackson's schedule, and likewise its end a deadline. The schedule then tells the
true times, which break no constraint and worsen no cost. Other starts and ends are *pinned*.
"""

from __future__ import annotations

from typing import cast

from cpkernel import Constraint, Expr, Predicate
from cpkernel.expressions import ABOVE, BELOW, EXACT, IntVar, postorder, sides_of
from cpkernel.loading.constraint import Holds
from cpkernel.loading.loader import Loader
from cpkernel.modelling.all_different import AllDifferent
from scheduling.activities.activity import Activity
from scheduling.activities.alternative import Alternative
from scheduling.activities.constraint import TimeConstraint
from scheduling.activities.model_base import scheduling_model
from scheduling.activities.on_calendar import OnCalendar
from scheduling.activities.precedence import Precedence
from scheduling.activities.span import Span
from scheduling.activities.window import Deadline, Release
from scheduling.preemptive.jackson import schedule_machine
from scheduling.preemptive.pausable import Work
from scheduling.resources.resource import Requirement


class Windows:
    """Which times of one loader are pinned. Only a loader that is optimising has others."""

    def __init__(self, loader: Loader) -> None:
        self.model = model = scheduling_model(loader)
        self.exact = not loader.optimising
        # By the id of a time: ABOVE if a later one may hurt, BELOW if an earlier one may.
        self.sides: dict[int, int] = {}
        self.wholes: dict[Activity, Activity] = {}  # of options, if they take the option's times
        if loader.optimising:
            for cost in model.costs:
                self._note(cost, ABOVE)
            for constraint in model.constraints:
                self._read(constraint)
            loader.finishers.append(self._tighten)

    def pins(self, activity: Activity) -> tuple[bool, bool]:
        if self.exact:
            return True, True
        whole, sides = self.wholes.get(activity, activity), self.sides
        starts = sides.get(id(activity.start), 0) | sides.get(id(whole.start), 0)
        ends = sides.get(id(activity.end), 0) | sides.get(id(whole.end), 0)
        return bool(starts & ABOVE), bool((ends | sides.get(id(self.model.makespan()), 0)) & BELOW)

    def _read(self, constraint: Constraint) -> None:
        if isinstance(constraint, Holds):
            self._note(constraint.condition, BELOW)
            return
        for expression in constraint.expressions():
            self._note(expression, EXACT)
        if isinstance(constraint, Precedence):
            self._note(getattr(constraint.before, constraint.before_point), ABOVE)
            self._note(getattr(constraint.after, constraint.after_point), BELOW)
        elif isinstance(constraint, Alternative) and constraint.activity.delegates:
            for option in constraint.options:
                if option.delegates or option in self.wholes:
                    self._pin(option)
                self.wholes[option] = constraint.activity
        elif isinstance(constraint, Alternative):
            self._pin(constraint.activity, *constraint.options)
        elif isinstance(constraint, Span):
            self._pin(constraint.activity, *constraint.parts)
        elif (
            type(constraint) is Requirement and constraint.activity in constraint.resource.released
        ):
            pass
        elif not isinstance(constraint, TimeConstraint | AllDifferent | Predicate):
            self.exact = True  # it may read times that it has not declared
        elif not isinstance(constraint, Work | OnCalendar | Release | Deadline):
            self._pin(*filter(None, [getattr(constraint, "activity", None)]))

    def _note(self, expression: Expr, side: int) -> None:
        for node, own in sides_of(postorder(expression), side).items():
            self.sides[node] = self.sides.get(node, 0) | own

    def _pin(self, *activities: Activity) -> None:
        for activity in activities:
            self.sides[id(activity.start)] = self.sides[id(activity.end)] = EXACT

    def _tighten(self, values: list[int]) -> None:
        for machine in self.model.resources:
            if any(each.chain is None for each in machine.released):
                for activity, pieces in schedule_machine(machine, values, self.pins).items():
                    for each in (activity, self.wholes.get(activity, activity)):
                        values[each.start.index] = pieces[0][0]
                        values[cast("IntVar", each.end).index] = pieces[-1][1]
