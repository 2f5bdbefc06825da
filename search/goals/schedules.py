"""The public goals that order resources and start activities."""

from collections.abc import Iterable

from cpkernel import ModelError
from scheduling import Activity, Model, Resource
from scheduling.orders import Orders
from scheduling.preemptive.unary import Sharing
from scheduling.tasks import Tasks
from scheduling.unary.resource import Unary
from search.arguments import as_list
from search.goals.dominance import ancestors_end_first, early_starts_dominate
from search.goals.end_ranking import RankEnds
from search.goals.goal import Context, Goal
from search.goals.insertion import NonInsertable
from search.goals.machine import Machine
from search.goals.postponing import SetTimes
from search.goals.ranking import RankFirst
from search.goals.step import Step


def rank_first(
    resources: Resource | Iterable[Resource] | None = None, *, non_insertability: bool = False
) -> Goal:
    """Order unary resources, by default all of them, the most critical first. Complete.

    With ``non_insertability``, an activity that cannot run amid a set of others is first put before
    or after the whole set.
    """
    given = (
        None
        if resources is None
        else as_list(resources, Unary, "rank_first orders unary resources")
    )

    def make(context: Context, _: list[Step]) -> Step:
        loader, model = context.loader, _scheduling_model(context, "rank_first")
        chosen = [each for each in model.resources if isinstance(each, Unary)]
        if given is not None:
            chosen = list(dict.fromkeys(given))
        for resource in chosen:
            model.claim(resource)
            # Activities without duration that coincide are in either order.
            if sum(activity.duration.low == 0 for activity in resource.requirements) > 1:
                context.agenda.repeats = True
        # Order literals that are made below the root last only as long as their level.
        orders = loader.shared(Orders) if loader.trail.level == 0 else Orders(loader)
        machines = [Machine(loader, orders, resource) for resource in chosen]
        return (NonInsertable if non_insertability else RankFirst)(context.agenda, machines)

    return Goal("rank_first", make)


def rank_ends(resources: Resource | Iterable[Resource] | None = None) -> Goal:
    """Order the ends of the activities on unary resources, by default all of them. Complete.

    This settles a resource whose activities are ordinary or freely interruptible.
    """
    given = (
        None if resources is None else as_list(resources, Unary, "rank_ends orders unary resources")
    )

    def make(context: Context, _: list[Step]) -> Step:
        loader, model = context.loader, _scheduling_model(context, "rank_ends")
        orders, known = Orders(loader), len(loader.choices)
        for resource in model.resources if given is None else dict.fromkeys(given):
            model.claim(resource)
            if isinstance(resource, Unary):
                Sharing(loader, resource).order_ends(orders)
        step = RankEnds(context.agenda, loader.choices[known:])
        del loader.choices[known:]
        return step

    return Goal("rank_ends", make)


def set_times(activities: Activity | Iterable[Activity] | None = None) -> Goal:
    """Start activities, by default all, in order of time: each at its earliest, or postponed.

    It is complete only for models in which no activity gains by waiting for nothing.
    """
    given = (
        None if activities is None else as_list(activities, Activity, "set_times takes activities")
    )

    def make(context: Context, _: list[Step]) -> Step:
        loader, model = context.loader, _scheduling_model(context, "set_times")
        chosen = model.activities if given is None else list(dict.fromkeys(given))
        for activity in chosen:
            model.claim(activity)
        tasks = Tasks(loader.trail, [activity.interval(loader) for activity in chosen])
        dominant = len(chosen) == len(model.activities) and early_starts_dominate(model)
        return SetTimes(context.agenda, tasks, dominant, dominant and ancestors_end_first(model))

    return Goal("set_times", make)


def _scheduling_model(context: Context, goal: str) -> Model:
    model = context.loader.model
    if not isinstance(model, Model):
        raise ModelError(f"{goal} needs a scheduling model")
    return model
