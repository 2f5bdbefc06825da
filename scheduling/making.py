"""Making activities of the right class from what a user gives, and refusing the rest."""

import contextlib
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping

import attrs

from cpkernel import Constraint, ModelError
from cpkernel.arguments import as_list
from cpkernel.text import quoted
from scheduling.activities.activity import Activity
from scheduling.activities.alternative import Alternative
from scheduling.activities.model_base import ModelBase
from scheduling.activities.window import Deadline, EarliestEnd, LatestStart, Release
from scheduling.preemptive.activity import Interruptible, as_interruptions
from scheduling.preemptive.pausable import Pausable
from scheduling.resources.resource import Resource
from scheduling.time.calendar import as_calendar
from scheduling.time.times import as_duration, as_time, is_length

Date = tuple[Callable[[Activity, int], Constraint], int]
Lengths = tuple[int, int]

_DATES = (
    ("release", Release),
    ("deadline", Deadline),
    ("latest start", LatestStart),
    ("earliest end", EarliestEnd),
)


@attrs.define
class Maker:
    """Makes activities that all work in one way, as the user gave it."""

    model: ModelBase
    calendar: object
    pausable: object
    interruptible: object

    def activity(self, name: str, lengths: Lengths, dates: list[Date], optional: bool) -> Activity:
        if self.calendar is None and self.pausable is self.interruptible is False:
            return _enter(Activity(self.model, name, lengths, optional), dates)
        own = as_calendar(self.calendar, f"activity {name!r}")
        rules = as_interruptions(self.interruptible, f"activity {name!r}")
        if self.pausable and rules is not None:
            raise ModelError(f"activity {name!r} can be pausable or interruptible, but not both")
        if self.pausable and lengths[0] == 0 < lengths[1]:
            raise ModelError(
                f"activity {name!r} is pausable, so its range of durations cannot include 0; "
                "make it optional instead"
            )
        if rules is None or (lengths == (1, 1) and rules.is_free()):  # nothing can split one unit
            kind = Pausable if self.pausable and lengths[1] else Activity
            activity = kind(self.model, name, lengths, optional)
        else:
            activity = Interruptible(self.model, name, lengths, optional, rules)
        _enter(activity, dates).follow(own)
        return activity

    def flexible_activity(
        self,
        name: str,
        lengths: Mapping[Resource, Lengths],
        dates: list[Date],
        optional: bool,
        family: Hashable,
    ) -> Activity:
        with _undone_if_refused(self.model):
            if len(lengths) == 1:
                [length] = lengths.values()
                whole = self.activity(name, length, dates, optional)
                options = dict.fromkeys(lengths, whole)
            else:
                shortest, longest = zip(*lengths.values(), strict=True)
                kind = Pausable if self.pausable or self.interruptible else Activity
                whole = kind(self.model, name, (min(shortest), max(longest)), optional)
                _enter(whole, dates)
                options = {
                    resource: self.activity(f"{name}@{resource.name}", length, [], True)
                    for resource, length in lengths.items()
                }
                add_alternative(self.model, whole, options.values())
            for resource, option in options.items():
                option.check_use(resource, family)
        for resource, option in options.items():
            option.requires(resource, family=family)
        whole.options = options
        return whole


def add_alternative(model: ModelBase, activity: Activity, options: object) -> Constraint:
    members = as_members(model, activity, options, "options")
    activity.check_delegation(members)
    if activity.stretches:
        activity.delegates = members
        activity.expose_pieces(activity.splits)
    return model.add(Alternative(activity, members))


def _enter(activity: Activity, dates: Iterable[Date]) -> Activity:
    activity.enter()
    for kind, date in dates:
        activity.model.add(kind(activity, date))
    return activity


@contextlib.contextmanager
def _undone_if_refused(model: ModelBase) -> Iterator[None]:
    """For a block that makes activities, but gives them no resources."""
    sizes = len(model.variables), len(model.activities), len(model.constraints)
    try:
        yield
    except ModelError:
        del model.variables[sizes[0] :], model.activities[sizes[1] :]
        del model.constraints[sizes[2] :]
        raise


def lengths_by_resource(
    model: ModelBase, durations: object, name: str
) -> dict[Resource, tuple[int, int]]:
    if not (isinstance(durations, Mapping) and durations):
        raise ModelError(
            f"activity {name!r} needs a dict from one or more resources to durations, "
            f"not {quoted(durations)}"
        )
    for resource in durations:
        if not isinstance(resource, Resource):
            raise ModelError(
                f"activity {name!r} cannot use {quoted(resource)}, which is not a resource"
            )
        model.claim(resource)
    return {
        resource: as_activity_duration(model, duration, name, resource)
        for resource, duration in durations.items()
    }


def as_activity_duration(
    model: ModelBase, duration: object, name: str, resource: Resource | None = None
) -> Lengths:
    if is_length(duration):
        return duration, duration
    place = "" if resource is None else f" on {resource!r}"
    return as_duration(duration, f"the duration of activity {name!r}{place}", model.latest)


def as_members(
    model: ModelBase, whole: Activity, members: object, what: str
) -> tuple[Activity, ...]:
    model.claim_activity(whole)
    seen = {whole: None}
    for member in as_list(members, f"the {what} of {whole!r}"):
        model.claim_activity(member)
        if member in seen:
            raise ModelError(f"{member!r} appears twice among {whole!r} and its {what}")
        seen[member] = None
    if len(seen) == 1:
        raise ModelError(f"{whole!r} cannot have an empty list of {what}")
    return tuple(seen)[1:]


def as_dates(name: str, *given: object) -> list[Date]:
    """From the release, the deadline, the latest start and the earliest end, or None for each."""
    dates: list[Date] = []
    for place, date in enumerate(given):
        if date is None:
            continue
        what, kind = _DATES[place]
        if not is_length(date):
            date = as_time(date, f"the {what} of activity {name!r}")
        dates.append((kind, date))
    return dates
