"""The derived horizon: one that cuts off no best schedule, for models that state none.

Take any schedule, and *cut* a unit of time out of it: every later start and end moves back by one.
Each constraint and cost *needs* some units to stay, such as those of a least duration or a delay,
and all before a date. Cutting any other unit keeps the schedule feasible and makes it no worse. So
some best schedule is no longer than the last date plus all needs.
"""

import math

from cpkernel import Predicate
from cpkernel.expressions import ABOVE, BELOW, EXACT
from cpkernel.loading.constraint import Constraint, Holds
from cpkernel.modelling.all_different import AllDifferent
from scheduling.activities.constraint import TimeConstraint
from scheduling.preemptive.activity import Interruptible
from scheduling.structure.needs import Needs
from scheduling.structure.records import Lag, Mode
from scheduling.structure.structure import Structure


def derive_horizon(structure: Structure) -> int:
    """The model's latest time if the argument above does not apply."""
    horizon = _Horizon(structure, shortest=False)
    for cost in structure.model.costs:
        horizon.needs.keep(cost, ABOVE)
    total = horizon.total()
    return min(total, structure.latest) if horizon.needs.known else structure.latest


def time_called_for(structure: Structure) -> int:
    """What the model's dates, least durations and delays add up to, however large."""
    return _Horizon(structure, shortest=True).total()


class _Horizon:
    """With ``shortest``, it takes every range of durations at its least."""

    def __init__(self, structure: Structure, shortest: bool) -> None:
        self.structure, self.shortest = structure, shortest
        self.needs = Needs(structure)
        calendars = {id(each.calendar): each.calendar for each in structure.activities}.values()
        self.needs.add(max((each.last_date() for each in calendars), default=0), 0)
        self.cycle = math.lcm(*{each.period for each in calendars})
        if self.cycle > 1 and any(each.period for each in structure.resources):
            self.needs.known = False  # calendars and budgets each let idle time go in their own way
        for resource in structure.resources:
            self._add_constraint(resource)
        for other in structure.others:
            # The needs of one on an activity are those of its longest duration.
            ranged = (structure.tasks[task].activity.duration for task in other.tasks)
            timed = isinstance(other.constraint, TimeConstraint)
            if not (shortest and timed and any(each.low < each.high for each in ranged)):
                self._add_constraint(other.constraint)

    def total(self) -> int:
        structure, needs = self.structure, self.needs
        for mode in structure.modes:
            self._add_dates(mode)
        lengths = [self._length(mode) for mode in structure.modes]
        work = sum(max(lengths[task.modes.start : task.modes.stop]) for task in structure.tasks)
        return needs.date + needs.time + work + sum(map(self._delay, structure.lags))

    def _add_constraint(self, constraint: Constraint) -> None:
        needs = self.needs
        for expression in constraint.expressions():
            needs.keep(expression, BELOW if isinstance(constraint, Holds) else EXACT)
        if isinstance(constraint, TimeConstraint):
            needs.add(constraint.last_date(), constraint.time_needed())
        elif not isinstance(constraint, Holds | AllDifferent | Predicate):
            needs.known = False  # a demon, for one, may read times that it has not declared

    def _add_dates(self, mode: Mode) -> None:
        release, _, earliest_end, _ = mode.window
        if date := earliest_end if earliest_end > release + mode.length[0] else release:
            self.needs.add(date, 0)
        for _, requirement in mode.uses:
            if requirement.amount.model is not None:
                self._add_constraint(requirement)

    def _length(self, mode: Mode) -> int:
        """A cut may shorten an activity to its least duration, but not to nothing, as that could
        change an order. Before a run of work in shifts, it can take out only whole cycles."""
        if self.cycle == 1 and mode.pauses_over is None and mode.length[0] == mode.length[1]:
            return max(mode.length[0], 1)
        shifts = [each.calendar for each in mode.activities if each.calendar.period > 1]
        longest = self._is_rigid(mode, bool(shifts)) and not self.shortest
        if mode.pauses_over is None:
            gaps = [each.period for each in shifts if each.open_per_period() < each.period]
            in_shift = min([mode.length[1], *gaps]) if shifts and not self.shortest else 0
            return max(mode.length[longest], in_shift, 1) + bool(shifts) * self.cycle
        work, calendar = max(mode.work[longest], 1), mode.pauses_over
        solid = not all(each.stretches for each in mode.activities)
        length = work + solid * mode.length[longest]
        if shifts:
            length += min(mode.activities[-1].most_runs(), work) * self.cycle
            length += (work // max(calendar.open_per_period(), 1) + 1) * calendar.period
        return length

    def _is_rigid(self, mode: Mode, in_shifts: bool) -> bool:
        """Whether no cut may shorten it."""
        return (
            mode.task in self.needs.rigid
            or isinstance(mode.activities[-1], Interruptible)
            or (in_shifts and mode.pauses_over is not None)
            or any(self.structure.resources[use.resource].period for use in mode.uses)
        )

    def _delay(self, lag: Lag) -> int:
        """Less what the least duration needs already, if it counts from a start."""
        if lag.before.at_end or lag.delay <= 0:
            return max(lag.delay, 0)
        modes, rest = self.structure.modes, 0
        for number in lag.before.modes:
            least = 0 if modes[number].pauses_over else modes[number].length[0]
            rest = max(rest, lag.delay - least)
        return rest
