"""The public goals that combine and limit others."""

import numbers
from typing import SupportsIndex

from cpkernel import BoolExpr, ModelError
from cpkernel.arguments import as_count, as_option
from cpkernel.expressions import as_condition
from cpkernel.text import quoted
from search.goals.control import AndStep, Fail, OrStep
from search.goals.driver import METHODS, Optimize
from search.goals.goal import Context, Goal, GoalLike, as_goal
from search.goals.limits import Limit, LimitedDiscrepancy, Restart
from search.goals.step import Step
from search.runtime.arguments import as_seconds

succeed = Goal("succeed", lambda context, _: Step(context.agenda))
fail = Goal("fail", lambda context, _: Fail(context.agenda))


def and_(*goals: GoalLike) -> Goal:
    """Each goal in turn."""
    return Goal("and", lambda context, parts: AndStep(context.agenda, parts), goals)


def or_(*goals: GoalLike) -> Goal:
    """The first goal, and on backtracking the next. It is complete if the last one is."""
    return (
        Goal("or", lambda context, parts: OrStep(context.agenda, parts), goals) if goals else fail
    )


def branch(condition: BoolExpr) -> Goal:
    """Require a condition, and on backtracking its negation. Complete."""
    checked = as_condition(condition, "what a goal branches on")
    return Goal("branch", lambda context, _: _Branch(context, checked))


def complete(goal: GoalLike) -> Goal:
    """Declare that what the goal prunes or fails on never loses every best solution.

    Proofs then rest on that claim. Limits that are reached still count as losses.
    """
    return Goal(
        "complete", lambda context, parts: AndStep(context.agenda, parts), [goal], trusts=True
    )


def limit(
    goal: GoalLike,
    *,
    failures: SupportsIndex | None = None,
    seconds: float | None = None,
    discrepancies: SupportsIndex | None = None,
) -> Goal:
    """Fail once the search below this point, later goals included, reaches a limit.

    ``discrepancies`` is the most times that one path may take a branch other than the first.
    """
    most = -1 if failures is None else as_count(failures, "the limit on failures", 0)
    detours = -1 if discrepancies is None else as_count(discrepancies, "the discrepancies", 0)
    seconds = as_seconds(seconds)
    time = -1 if seconds is None else int(seconds * 1e9)
    return Goal(
        "limit", lambda context, parts: Limit(context.agenda, parts, most, time, detours), [goal]
    )


def restart(goal: GoalLike, *, failures: SupportsIndex = 100, growth: float = 1.5) -> Goal:
    """Start the goal afresh after so many failures, a limit that grows by a factor each time."""
    first = as_count(failures, "the failures before a restart", 1)
    if not (isinstance(growth, numbers.Real) and 1 <= growth <= 1e9):
        raise ModelError(f"the growth of restarts must be from 1 to 1e9, not {quoted(growth)}")
    factor = float(growth)
    return Goal(
        "restart", lambda context, parts: Restart(context.agenda, parts, first, factor), [goal]
    )


def limited_discrepancy(goal: GoalLike) -> Goal:
    """Run the goal with at most 0 discrepancies, then 1, and so on until none is cut off."""
    return Goal(
        "limited_discrepancy",
        lambda context, parts: LimitedDiscrepancy(context.agenda, parts),
        [goal],
    )


def optimize(goal: GoalLike, method: str = "branch-and-bound") -> Goal:
    """Say how ``solve`` improves on solutions: "branch-and-bound", "restart" or "dichotomy"."""
    return Optimize(as_goal(goal), as_option(method, METHODS, "the way to optimise"))


class _Branch(Step):
    def __init__(self, context: Context, condition: BoolExpr) -> None:
        super().__init__(context.agenda)
        self.store = context.store
        self.condition = condition

    def run(self) -> None:
        self.store.check(self.condition)
        if self.condition.partial and not self.agenda.engine.propagate():
            return
        self.agenda.fork(self, 0, 0, 1)
        self.store.lend(self, lambda store: store.add(self.condition))

    def resume(self, first: int, second: int) -> None:
        self.store.lend(self, lambda store: store.add(~self.condition))

    def lose(self) -> None:
        """What one branch drops, the other has."""
