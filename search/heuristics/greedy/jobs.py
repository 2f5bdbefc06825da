"""The activities that a greedy schedule places, and the order that precedences give them."""

import graphlib
from collections.abc import Sequence

import attrs

from scheduling import Activity, Model
from scheduling.activities.alternative import Alternative
from scheduling.activities.precedence import Precedence
from scheduling.activities.span import Span
from scheduling.activities.window import Deadline, Release
from scheduling.resources.resource import Requirement
from scheduling.time.times import MAX_TIME


@attrs.define(eq=False)
class Job:
    """An activity that must be present. Without an alternative it is its own only option."""

    activity: Activity
    options: Sequence[Activity]
    release: int = 0
    lct: int = MAX_TIME  # by the deadlines and the durations of all that follow it
    earlier: list[tuple["Job", Precedence[Activity]]] = attrs.Factory(list)
    later: list["Job"] = attrs.Factory(list)

    @property
    def lst(self) -> int:
        return self.lct - self.activity.duration.low


def list_jobs(model: Model) -> list[Job]:
    """In topological order, or none if precedences with delays of 0 or more form a cycle."""
    spanning = {each.activity for each in model.constraints if isinstance(each, Span)}
    plain = (each for each in model.activities if not (each.optional or each in spanning))
    jobs = {each: Job(each, [each]) for each in plain}
    owners = dict(jobs)
    for each in model.constraints:
        if isinstance(each, Alternative) and each.activity in jobs:
            jobs[each.activity].options = each.options
            owners |= dict.fromkeys(each.options, jobs[each.activity])
    for each in model.constraints:
        if isinstance(each, Release) and (job := owners.get(each.activity)):
            job.release = max(job.release, each.date)
        elif isinstance(each, Deadline) and (job := owners.get(each.activity)):
            job.lct = min(job.lct, each.date)
        elif isinstance(each, Precedence) and each.delay >= 0:
            before, after = owners.get(each.before), owners.get(each.after)
            if before and after and before is not after:
                after.earlier.append((before, each))
                before.later.append(after)
    graph = {job: [before for before, _ in job.earlier] for job in jobs.values()}
    try:
        ordered = list(graphlib.TopologicalSorter(graph).static_order())
    except graphlib.CycleError:
        return []
    for job in reversed(ordered):
        for before, precedence in job.earlier:
            before.lct = min(before.lct, job.lst - precedence.delay)
    return ordered


def list_uses(model: Model) -> dict[Activity, list[Requirement]]:
    """What each activity holds. One that may be interrupted is planned not to be."""
    uses: dict[Activity, list[Requirement]] = {each: [] for each in model.activities}
    for resource in model.resources:
        for use in (*resource.requirements.values(), *resource.released.values()):
            uses[use.activity].append(use)
    return uses
