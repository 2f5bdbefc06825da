"""The public goals that order resources, start activities and build batches."""

from collections.abc import Callable, Iterable
from typing import TypeGuard, TypeVar

from cpkernel import ModelError
from cpkernel.arguments import as_arguments, as_option
from cpkernel.text import quoted
from scheduling import Activity, Model, Resource
from scheduling.filtering.tasks import Tasks
from scheduling.resources.batch.members import Members
from scheduling.resources.orders import Orders
from scheduling.resources.unary.sharing import Sharing
from scheduling.structure.structure import described
from search.goals.batches import BuildBatches, Oven
from search.goals.dominance import ancestors_end_first, early_starts_dominate
from search.goals.end_ranking import RankEnds
from search.goals.goal import Context, Goal
from search.goals.insertion import NonInsertable
from search.goals.machine import Machine
from search.goals.one_machine import OneMachineProblems
from search.goals.postponing import SetTimes
from search.goals.ranking import RankFirst
from search.goals.step import Step

T = TypeVar("T", bound=Activity | Resource)


def rank_first(
    resources: Resource | Iterable[Resource] | None = None,
    *,
    resource: str = "slack",
    non_insertability: bool = False,
) -> Goal:
    """Order unary resources, by default all of them, the most critical first. Complete.

    That ``resource`` has the least "slack", or takes the most "backtracks" to order by itself. With
    ``non_insertability``, an activity that cannot run amid a set of others is first put before or
    after the whole set.
    """
    criterion = as_option(resource, ("slack", "backtracks"), "the resource of rank_first")

    def make(context: Context, model: Model, chosen: list[Resource]) -> Step:
        loader = context.loader
        # Activities without duration that coincide are in either order.
        if any(sum(task.duration.low == 0 for task in each.requirements) > 1 for each in chosen):
            context.agenda.repeats = True
        # Order literals that are made below the root last only as long as their level.
        orders = loader.shared(Orders) if loader.trail.level == 0 else Orders(loader)
        machines = [Machine(loader, orders, each) for each in chosen]
        step = (NonInsertable if non_insertability else RankFirst)(context.agenda, machines)
        if criterion == "backtracks":
            step.choose = OneMachineProblems(context.agenda, machines).hardest
        return step

    return _goal_over(resources, _is_disjunctive, "rank_first", "orders unary resources", make)


def rank_ends(resources: Resource | Iterable[Resource] | None = None) -> Goal:
    """Order the ends of the activities on unary resources, by default all of them. Complete.

    This settles a resource whose activities are ordinary or freely interruptible.
    """

    def make(context: Context, model: Model, chosen: list[Resource]) -> Step:
        loader = context.loader
        orders, known = Orders(loader), len(loader.choices)
        for resource in chosen:
            Sharing(loader, resource).order_ends(orders)
        step = RankEnds(context.agenda, loader.choices[known:])
        del loader.choices[known:]
        return step

    return _goal_over(resources, _is_disjunctive, "rank_ends", "orders unary resources", make)


def set_times(activities: Activity | Iterable[Activity] | None = None) -> Goal:
    """Start activities, by default all, in order of time: each at its earliest, or postponed.

    It is complete only for models in which no activity gains by waiting for nothing.
    """

    def make(context: Context, model: Model, chosen: list[Activity]) -> Step:
        loader = context.loader
        tasks = Tasks(loader.trail, [activity.interval(loader) for activity in chosen])
        structure = loader.shared(described)
        dominant = len(chosen) == len(model.activities) and early_starts_dominate(structure)
        eager = dominant and ancestors_end_first(structure)
        return SetTimes(context.agenda, tasks, dominant, eager)

    return _goal_over(activities, _is_activity, "set_times", "takes activities", make)


def build_batches(resources: Resource | Iterable[Resource] | None = None) -> Goal:
    """Form and order the batches of batch resources, by default all of them, earliest first.

    It decides who is in each batch and not when it starts, so it is complete for every model, and
    meets each solution once.
    """

    def make(context: Context, model: Model, chosen: list[Members]) -> Step:
        return BuildBatches(context.agenda, [Oven(context.loader, each) for each in chosen])

    return _goal_over(resources, _is_batching, "build_batches", "takes batch resources", make)


def _is_activity(item: object) -> TypeGuard[Activity]:
    return isinstance(item, Activity)


def _is_disjunctive(item: object) -> TypeGuard[Resource]:
    return isinstance(item, Resource) and item.disjunctive


def _is_batching(item: object) -> TypeGuard[Members]:
    return isinstance(item, Resource) and item.batching


def _goal_over(
    items: object,
    suits: Callable[[object], TypeGuard[T]],
    name: str,
    expects: str,
    make: Callable[[Context, Model, list[T]], Step],
) -> Goal:
    """``make`` gets each of the items once, or for None all in the model that suit."""
    given = None if items is None else as_arguments((items,))
    for item in given or ():
        if not suits(item):
            raise ModelError(f"{name} {expects}, not {quoted(item)}")

    def load(context: Context, _: list[Step]) -> Step:
        model = context.loader.model
        if not isinstance(model, Model):
            raise ModelError(f"{name} needs a scheduling model")
        pool = [*model.activities, *model.resources] if given is None else dict.fromkeys(given)
        chosen = [each for each in pool if suits(each)]
        for item in chosen:
            model.claim(item)
        return make(context, model, chosen)

    return Goal(name, load)
