"""Goals as users hold them, and their loading into a search."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from cpkernel import BoolExpr, ModelError, Store
from cpkernel.engine.random import Random
from cpkernel.loading.loader import Loader
from cpkernel.text import quoted
from search.goals.agenda import Agenda
from search.goals.step import Step
from search.goals.store import GoalStore


class Goal:
    """A way to search. It holds no state, so it can be used again. Made by ``search.goals``."""

    def __init__(
        self,
        name: str,
        make: Callable[[Context, list[Step]], Step],
        parts: Sequence[object] = (),
        trusts: bool = False,
    ) -> None:
        """``make`` gets the steps of the parts. ``trusts`` declares the parts complete."""
        self._name = name
        self._make = make
        self._parts = [as_goal(part) for part in parts]
        self._trusts = trusts

    def __repr__(self) -> str:
        return f"goal {self._name!r}"


GoalLike = Goal | BoolExpr | Callable[[Store], "GoalLike | None"]


class Context:
    """What the steps of one search share."""

    def __init__(self, loader: Loader, seed: int) -> None:
        self.loader = loader
        self.agenda = Agenda(loader.engine)
        self.random = Random(seed)
        self.first_internal = 2 * len(loader.variables) + 2  # the slots before it are the model's
        self.store = GoalStore(loader, self.agenda)

    def check_unchanged(self) -> None:
        loader, model = self.loader, self.loader.model
        loaded = len(loader.variables), len(loader.constraints)
        if (len(model.variables), len(model.constraints)) != loaded:
            raise ModelError("the model was changed during a search of it")

    def load(self, goal: Goal, trusted: bool = False) -> Step:
        """Make the steps of a goal and its parts, without recursion."""
        steps: dict[tuple[Goal, bool], Step] = {}
        waiting = [(goal, trusted, False)]
        while waiting:
            node, own, ready = waiting.pop()
            parts = [(part, own or node._trusts) for part in node._parts]
            if ready:
                steps[node, own] = node._make(self, [steps[part] for part in parts])
                steps[node, own].trusted = own
                self.loader.engine.spend(500)
            elif (node, own) not in steps:
                waiting.append((node, own, True))
                waiting += [(*part, False) for part in reversed(parts)]
        return steps[goal, trusted]


def as_goal(value: object) -> Goal:
    if isinstance(value, Goal):
        return value
    if isinstance(value, BoolExpr):
        return Goal("condition", lambda context, _: Call(context, lambda store: store.add(value)))
    if callable(value):
        return Goal("function", lambda context, _: Call(context, value))
    raise ModelError(f"{quoted(value)} is not a goal, a condition or a function of the store")


class Call(Step):
    """Runs a user's function, then the goal that it returns."""

    def __init__(self, context: Context, function: Callable[[Store], object]) -> None:
        super().__init__(context.agenda)
        self.context = context
        self.function = function

    def run(self) -> None:
        goal = self.context.store.lend(self, self.function)
        self.context.check_unchanged()
        if goal is not None:
            self.agenda.then(self.context.load(as_goal(goal), self.trusted))
