"""The modelling interface for scheduling."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping
from typing import Any, SupportsIndex, TypeVar

import cpkernel
from cpkernel import Constraint, Expr, ModelError
from cpkernel.loader import Loader
from cpkernel.numbers import as_name
from scheduling.activity import Activity
from scheduling.alternative import Alternative
from scheduling.batch.resource import Batch
from scheduling.cumulative.resource import Cumulative
from scheduling.energy.resource import Energy
from scheduling.horizon import derive_horizon, time_called_for
from scheduling.makespan import Makespan
from scheduling.resource import Resource
from scheduling.setups import Setups
from scheduling.span import Span
from scheduling.state.resource import State
from scheduling.stock.resource import Stock
from scheduling.times import MAX_TIME, as_lengths, as_time
from scheduling.unary.resource import Unary
from scheduling.window import Deadline, Extent, Release

R = TypeVar("R", bound=Resource)


class Model(cpkernel.Model):
    """A model with activities and resources. Time starts at 0, and ``horizon`` bounds every end."""

    def __init__(self, horizon: SupportsIndex | None = None) -> None:
        super().__init__()
        self.horizon = None if horizon is None else as_time(horizon, "the horizon")
        if self.horizon is not None and self.horizon < 0:
            raise ModelError(f"the horizon cannot be negative, but is {self.horizon}")
        self.latest = MAX_TIME if self.horizon is None else self.horizon
        self.activities: list[Activity] = []
        self.resources: list[Resource] = []
        self._makespan = Makespan(self)

    def activity(
        self,
        duration: SupportsIndex | tuple[SupportsIndex, SupportsIndex],
        *,
        name: str | None = None,
        release: SupportsIndex | None = None,
        deadline: SupportsIndex | None = None,
        optional: bool = False,
    ) -> Activity:
        """An activity of a fixed duration, or of any from a (shortest, longest) pair."""
        name = as_name(name, f"a{len(self.activities)}")
        lengths = as_lengths(duration, f"the duration of activity {name!r}")
        dates = [
            (kind, as_time(date, f"the {kind.__name__.lower()} of activity {name!r}"))
            for kind, date in ((Release, release), (Deadline, deadline))
            if date is not None
        ]
        activity = Activity(self, name, lengths, bool(optional))
        self.activities.append(activity)
        self.add(Extent(activity))
        for kind, date in dates:
            self.add(kind(activity, date))
        return activity

    def flexible_activity(
        self,
        durations: Mapping[R, SupportsIndex | tuple[SupportsIndex, SupportsIndex]],
        *,
        name: str | None = None,
        release: SupportsIndex | None = None,
        deadline: SupportsIndex | None = None,
        optional: bool = False,
        family: Hashable = None,
    ) -> Activity:
        """An activity that requires one of these resources, for the duration given with it.

        Its ``options`` map each resource to the activity that is present if it runs there.
        """
        name = as_name(name, f"a{len(self.activities)}")
        lengths = self._lengths_by_resource(durations, name)
        shortest, longest = zip(*lengths.values(), strict=True)
        sizes = len(self.variables), len(self.activities), len(self.constraints)
        whole = self.activity(
            (min(shortest), max(longest)),
            name=name,
            release=release,
            deadline=deadline,
            optional=optional,
        )
        options = dict.fromkeys(lengths, whole)
        if len(options) > 1:
            for resource, length in lengths.items():
                option_name = f"{name}@{resource.name}"
                options[resource] = self.activity(length, name=option_name, optional=True)
            self.alternative(whole, options.values())
        try:
            for resource, option in options.items():
                resource.requirement(option, 1, family)
        except ModelError:
            del self.variables[sizes[0] :], self.activities[sizes[1] :]
            del self.constraints[sizes[2] :]
            raise
        for resource, option in options.items():
            option.requires(resource, family=family)
        whole.options = options
        return whole

    def alternative(self, activity: Activity, options: Iterable[Activity]) -> Constraint:
        """Exactly one option is present, with the activity's times, if it is; otherwise none."""
        return self.add(Alternative(activity, self._as_members(activity, options, "options")))

    def span(self, activity: Activity, parts: Iterable[Activity]) -> Constraint:
        """The activity runs from the first start to the last end of the present parts, and is
        present exactly if one of them is."""
        return self.add(Span(activity, self._as_members(activity, parts, "parts")))

    def unary(
        self,
        *,
        name: str | None = None,
        setups: Mapping[tuple[Any, Any], SupportsIndex] | None = None,
        initial_setups: Mapping[Any, SupportsIndex] | None = None,
        rules: Iterable[str] | None = None,
    ) -> Unary:
        """A resource that runs one activity at a time; ``rules`` selects its filtering."""
        name = self._resource_name(name)
        matrix = Setups(setups, initial_setups, f"unary resource {name!r}")
        return self._add_resource(Unary(self, name, matrix, rules))

    def cumulative(
        self,
        capacity: Expr | SupportsIndex | Mapping[int, int],
        *,
        name: str | None = None,
        rules: Iterable[str] | None = None,
    ) -> Resource:
        """A resource whose activities' amounts fit a capacity at all times.

        The capacity is a number, an expression, or ``{time: capacity from then on}``.
        """
        return self._add_resource(Cumulative(self, self._resource_name(name), capacity, rules))

    def batch(
        self,
        capacity: SupportsIndex,
        *,
        name: str | None = None,
        setups: Mapping[tuple[Any, Any], SupportsIndex] | None = None,
        initial_setups: Mapping[Any, SupportsIndex] | None = None,
        rules: Iterable[str] | None = None,
    ) -> Batch:
        """A resource on which overlapping activities share family, start and end, and fit."""
        name = self._resource_name(name)
        matrix = Setups(setups, initial_setups, f"batch resource {name!r}")
        return self._add_resource(Batch(self, name, capacity, matrix, rules))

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

    def claim_activity(self, activity: object) -> None:
        if not isinstance(activity, Activity):
            raise ModelError(f"{activity!r} is not an activity")
        self.claim(activity)

    def prepare(self, loader: Loader) -> None:
        if loader.optimising and self.horizon is None:
            horizon = derive_horizon(self)
            for activity in self.activities:
                loader.set_max(activity.interval(loader).end, horizon)

    def confirm_infeasible(self) -> None:
        if self.horizon is None and time_called_for(self) > MAX_TIME:
            raise ModelError(
                f"no schedule ends by {MAX_TIME:,}, the latest supported time, and the model may "
                "need longer; use a coarser time unit, or state a horizon"
            )

    def _lengths_by_resource(self, durations: object, name: str) -> dict[Resource, tuple[int, int]]:
        if not (isinstance(durations, Mapping) and durations):
            raise ModelError(
                f"activity {name!r} needs a dict from one or more resources to durations, "
                f"not {durations!r}"
            )
        for resource in durations:
            if not isinstance(resource, Resource):
                raise ModelError(
                    f"activity {name!r} cannot use {resource!r}, which is not a resource"
                )
            self.claim(resource)
        return {
            resource: as_lengths(duration, f"the duration of activity {name!r} on {resource!r}")
            for resource, duration in durations.items()
        }

    def _as_members(self, whole: Activity, members: object, what: str) -> tuple[Activity, ...]:
        self.claim_activity(whole)
        if not isinstance(members, Iterable):
            raise ModelError(f"the {what} of {whole!r} must be a list, not {members!r}")
        seen = {whole: None}
        for member in members:
            self.claim_activity(member)
            if member in seen:
                raise ModelError(f"{member!r} appears twice among {whole!r} and its {what}")
            seen[member] = None
        if len(seen) == 1:
            raise ModelError(f"{whole!r} cannot have an empty list of {what}")
        return tuple(seen)[1:]

    def _resource_name(self, name: object) -> str:
        return as_name(name, f"r{len(self.resources)}")

    def _add_resource(self, resource: R) -> R:
        self.add(resource)
        self.resources.append(resource)
        return resource
