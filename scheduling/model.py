"""The scheduling model, a façade over activities, resources and objectives."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any, SupportsIndex, TypeGuard, TypeVar

from cpkernel import Constraint, Expr, ModelError, Solution
from cpkernel.loading.loader import Loader
from cpkernel.numbers import as_name
from cpkernel.text import quoted
from scheduling.activities.activity import Activity
from scheduling.activities.model_base import ModelBase
from scheduling.activities.span import Span
from scheduling.making import (
    Maker,
    add_alternative,
    as_activity_duration,
    as_dates,
    as_members,
    lengths_by_resource,
)
from scheduling.objectives.makespan import Makespan
from scheduling.preemptive.chain import Chain
from scheduling.preemptive.freezing import freeze
from scheduling.preemptive.interruptions import Interruptions
from scheduling.resources.batch.resource import Batch
from scheduling.resources.cumulative.resource import Cumulative
from scheduling.resources.energy.resource import Energy
from scheduling.resources.resource import Resource
from scheduling.resources.state.resource import State
from scheduling.resources.stock.resource import Stock
from scheduling.resources.unary.resource import Unary
from scheduling.resources.unary.same_order import as_same_order
from scheduling.structure.horizon import derive_horizon, time_called_for
from scheduling.structure.structure import Structure, described
from scheduling.time.calendar import Calendar, as_calendar
from scheduling.time.setups import Setups
from scheduling.time.times import MAX_TIME, Duration, as_length, as_time

R = TypeVar("R", bound=Resource)


class Model(ModelBase):
    """A model with activities and resources. Time starts at 0, and ``horizon`` bounds every end."""

    activities: list[Activity]
    resources: list[Resource]

    def __init__(self, horizon: SupportsIndex | None = None) -> None:
        super().__init__(None if horizon is None else as_length(horizon, "the horizon"))
        self._makespan = Makespan(self)

    def activity(
        self,
        duration: Duration,
        *,
        name: str | None = None,
        release: SupportsIndex | None = None,
        deadline: SupportsIndex | None = None,
        latest_start: SupportsIndex | None = None,
        earliest_end: SupportsIndex | None = None,
        optional: bool = False,
        calendar: Calendar | None = None,
        pausable: bool = False,
        interruptible: bool | Interruptions = False,
    ) -> Activity:
        """An activity of a fixed duration, or of any from a (shortest, longest) pair, in which
        None is no limit. If present, it starts from ``release`` to ``latest_start``, and ends from
        ``earliest_end`` to ``deadline``.

        It works only while its ``calendar`` and those of its resources are open. A ``pausable`` one
        waits over closed time, and an ``interruptible`` one may stop and resume at any time.
        """
        name = self._activity_name(name)
        lengths = as_activity_duration(self, duration, name)
        dates = as_dates(name, release, deadline, latest_start, earliest_end)
        maker = Maker(self, calendar, pausable, interruptible)
        return maker.activity(name, lengths, dates, bool(optional))

    def flexible_activity(
        self,
        durations: Mapping[R, Duration],
        *,
        name: str | None = None,
        release: SupportsIndex | None = None,
        deadline: SupportsIndex | None = None,
        latest_start: SupportsIndex | None = None,
        earliest_end: SupportsIndex | None = None,
        optional: bool = False,
        family: Hashable = None,
        calendar: Calendar | None = None,
        pausable: bool = False,
        interruptible: bool | Interruptions = False,
    ) -> Activity:
        """An activity that requires one of these resources, for the duration given with it.

        Its ``options`` map each resource to the activity that is present if it runs there.
        """
        name = self._activity_name(name)
        lengths = lengths_by_resource(self, durations, name)
        dates = as_dates(name, release, deadline, latest_start, earliest_end)
        maker = Maker(self, calendar, pausable, interruptible)
        return maker.flexible_activity(name, lengths, dates, bool(optional), family)

    def alternative(self, activity: Activity, options: Iterable[Activity]) -> Constraint:
        """Exactly one option is present, with the activity's times, if it is; otherwise none."""
        return add_alternative(self, activity, options)

    def span(self, activity: Activity, parts: Iterable[Activity]) -> Constraint:
        """The activity runs from the first start to the last end of the present parts, and is
        present exactly if one of them is."""
        return self.add(Span(activity, as_members(self, activity, parts, "parts")))

    def same_order(
        self, first: Resource, second: Resource, pairs: Iterable[tuple[Activity, Activity]]
    ) -> Constraint:
        """Each pair is an activity on the unary resource ``first`` and one on ``second``. The pairs
        with both present run in one order on both."""
        constraint = as_same_order(first, second, pairs)
        self.claim(first)
        self.claim(second)
        return self.add(constraint)

    def unary(
        self,
        *,
        name: str | None = None,
        setups: Mapping[tuple[Any, Any], SupportsIndex] | None = None,
        initial_setups: Mapping[Any, SupportsIndex] | None = None,
        calendar: Calendar | None = None,
        no_idle: bool = False,
        rules: Iterable[str] | None = None,
    ) -> Unary:
        """A resource that runs one activity at a time; ``rules`` selects its filtering.

        With ``no_idle``, neighbours are apart by exactly their setup.
        """
        name = self._resource_name(name)
        matrix = Setups(setups, initial_setups, f"unary resource {name!r}")
        idles = not no_idle
        unary = self._add_resource(Unary(self, name, matrix, rules), calendar)
        if not idles:
            unary.forbid_idling()
        return unary

    def cumulative(
        self,
        capacity: Expr | SupportsIndex | Mapping[int, int],
        *,
        name: str | None = None,
        calendar: Calendar | None = None,
        rules: Iterable[str] | None = None,
    ) -> Resource:
        """A resource whose activities' amounts fit a capacity at all times.

        The capacity is a number, an expression, or ``{time: capacity from then on}``.
        """
        return self._add_resource(
            Cumulative(self, self._resource_name(name), capacity, rules), calendar
        )

    def batch(
        self,
        capacity: SupportsIndex,
        *,
        name: str | None = None,
        setups: Mapping[tuple[Any, Any], SupportsIndex] | None = None,
        initial_setups: Mapping[Any, SupportsIndex] | None = None,
        calendar: Calendar | None = None,
        rules: Iterable[str] | None = None,
    ) -> Batch:
        """A resource on which overlapping activities share family, start and end, and fit."""
        name = self._resource_name(name)
        matrix = Setups(setups, initial_setups, f"batch resource {name!r}")
        return self._add_resource(Batch(self, name, capacity, matrix, rules), calendar)

    def energy(
        self,
        budget: SupportsIndex | Mapping[int, int],
        *,
        period: SupportsIndex,
        name: str | None = None,
    ) -> Resource:
        """A budget of amount times time for each period, as a number or ``{time: budget}``."""
        return self._add_resource(Energy(self, self._resource_name(name), budget, period))

    def state(
        self,
        *,
        name: str | None = None,
        transitions: Mapping[tuple[Any, Any], SupportsIndex] | None = None,
    ) -> State:
        """A resource that is in one state at a time, and takes time to change it."""
        name = self._resource_name(name)
        matrix = Setups(transitions, None, f"state resource {name!r}")
        return self._add_resource(State(self, name, matrix))

    def stock(
        self,
        initial: SupportsIndex = 0,
        *,
        minimum: SupportsIndex = 0,
        maximum: SupportsIndex | None = None,
        name: str | None = None,
    ) -> Resource:
        """A level that activities fill and drain, and that must stay within limits."""
        return self._add_resource(Stock(self, self._resource_name(name), initial, minimum, maximum))

    def makespan(self) -> Expr:
        """The latest end of all present activities, or 0 if there is none."""
        return self._makespan

    def freeze(self, solution: Solution, now: SupportsIndex) -> None:
        """Keep what a solution has begun before ``now``, and start all else from then on."""
        if not isinstance(solution, Solution) or solution.model is not self:
            raise ModelError(f"freeze needs a solution of this model, not {quoted(solution)}")
        freeze(self, solution, as_time(now, "the time to freeze at"))

    def incompleteness(self) -> str | None:
        """Why a search may miss schedules, and so proves nothing; None if it misses none."""
        for chain in filter(_cuts_off, self.constraints):
            return (
                f"{chain.activity!r} is searched in at most {len(chain.activity.parts)} pieces, "
                "but may have more; state a greatest number of interruptions"
            )
        return None

    def certain_constraints(self) -> list[Constraint]:
        return [each for each in self.constraints if not _cuts_off(each)]

    def violation(self, values: Sequence[int]) -> str | None:
        # Jackson's schedule is worked out once per tuple of values, not once per activity.
        return super().violation((*values,))

    def claim_activity(self, activity: object) -> None:
        if not isinstance(activity, Activity):
            raise ModelError(f"{quoted(activity)} is not an activity")
        self.claim(activity)

    def prepare(self, loader: Loader) -> None:
        if loader.optimising and self.horizon is None:
            horizon = derive_horizon(loader.shared(described))
            loader.engine.poll()
            for activity in self.activities:
                loader.set_max(activity.interval(loader).end, horizon)

    def confirm_infeasible(self, description: Structure | None = None) -> None:
        if self.horizon is None and time_called_for(description or Structure(self)) > MAX_TIME:
            raise ModelError(
                f"no schedule ends by {MAX_TIME:,}, the latest supported time, and the model may "
                "need longer; use a coarser time unit, or state a horizon"
            )

    def _activity_name(self, name: object) -> str:
        return as_name(name, f"a{len(self.activities)}")

    def _resource_name(self, name: object) -> str:
        return as_name(name, f"r{len(self.resources)}")

    def _add_resource(self, resource: R, calendar: object = None) -> R:
        resource.calendar = as_calendar(calendar, repr(resource))
        self.add(resource)
        self.resources.append(resource)
        return resource


def _cuts_off(constraint: Constraint) -> TypeGuard[Chain]:
    return isinstance(constraint, Chain) and not constraint.is_complete()
