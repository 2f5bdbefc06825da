"""Enumeration of all the solutions of a model."""

from collections.abc import Iterator

from cpkernel import Model, ModelError, Solution
from cpkernel.arguments import as_seed
from cpkernel.loading.loader import Loader
from cpkernel.modelling.model import as_model
from search.goals import succeed
from search.goals.completion import load_completed
from search.goals.depth_first import DepthFirst
from search.goals.goal import Context, GoalLike, as_goal
from search.goals.step import Step


def solutions(model: Model, goal: GoalLike | None = None, *, seed: int = 0) -> Iterator[Solution]:
    """Lazily yield each solution of a model without an objective, exactly once.

    With a goal, they are those that it reaches, in its order. Without one, they come in rising
    order of the variables' values, the first variable made being the most significant. If the
    model's ``incompleteness`` may hide some, a ``ModelError`` follows the last one found.
    """
    if as_model(model).costs:
        raise ModelError("solutions takes a model without an objective; use solve for this one")
    context = Context(Loader(model), as_seed(seed))
    return _enumerate(context, load_completed(context, succeed if goal is None else as_goal(goal)))


def _enumerate(context: Context, root: Step) -> Iterator[Solution]:
    loader, agenda, model = context.loader, context.agenda, as_model(context.loader.model)
    seen: set[tuple[int, ...]] = set()
    found = False
    if loader.engine.propagate():
        search = DepthFirst(agenda, root)
        while search.next():
            context.check_unchanged()
            found, values = True, tuple(loader.values())
            if agenda.repeats:
                if values in seen:
                    continue
                seen.add(values)
            yield Solution(model, values)
    if (reason := model.incompleteness()) is not None:
        raise ModelError(f"there may be other solutions: {reason}")
    if not found and agenda.losses == 0:
        model.confirm_infeasible()
