"""Explaining infeasibility by a minimal set of constraints."""

import contextlib
import functools

import attrs

from cpkernel import Constraint, Model, ModelError
from cpkernel.modelling.model import as_model
from search.bounds.shaving import certify
from search.infeasibility.relaxation import is_droppable, relax
from search.infeasibility.shrinking import Core
from search.infeasibility.wording import Fact, Wording
from search.portfolio.driver import search_automatically
from search.runtime.arguments import as_seconds
from search.runtime.limits import Stopped
from search.runtime.result import Status
from search.runtime.run import Run

LEAST_WORK = 2_000_000  # that a test may take in the first round
SHOWN = 40


@attrs.frozen(repr=False)
class Explanation:
    """If the status is ``INFEASIBLE``, the ``causes`` cannot all hold, ``given`` the rest.

    It is ``minimal`` if they were shown to have a solution once any one of them is left out.
    """

    status: Status
    causes: tuple[Fact, ...] = ()
    given: tuple[Fact, ...] = ()
    minimal: bool = False

    def __repr__(self) -> str:
        if self.status is Status.UNKNOWN:
            return "Neither a solution nor a proof that there is none was found."
        if self.status is Status.FEASIBLE:
            return "The model has a solution."
        lines = ["The model has no solution."]
        if self.causes:
            lines[0] += " These cannot all hold:" if self.causes[1:] else " This cannot hold:"
            lines += _listed(self.causes)
        if self.given:
            lines += ["given that:" if self.causes else "It is enough that:", *_listed(self.given)]
        if not self.minimal:
            lines.append("This is not yet minimal: some of them may play no part.")
        return "\n".join(lines)


def explain(model: Model, *, time_limit: float | None = None) -> Explanation:
    """Find constraints that cannot hold together, but can without any one of them.

    At the ``time_limit``, or on Ctrl-C, it returns the smallest set that it has proved so far.
    """
    clock = Run(as_model(model), as_seconds(time_limit))
    core = Core([each for each in model.constraints if is_droppable(each)])
    status = Status.UNKNOWN
    with clock.stoppable():
        proof = _Trial(clock, core.members, None)
        verdict = proof.conflicts()
        if verdict is None:
            return Explanation(status)
        if not verdict:
            return Explanation(Status.FEASIBLE)
        status = Status.INFEASIBLE
        _minimise(clock, core, max(LEAST_WORK, 2 * proof.total_work()))
    if status is Status.UNKNOWN:
        return Explanation(status)
    wording = Wording(model)
    causes, given = map(wording.fact, core.members), wording.background(core.members)
    return Explanation(status, tuple(causes), tuple(given), minimal=not core.untested)


def _minimise(clock: Run, core: Core, work_limit: int) -> None:
    """One hard test must not hold up the easy ones, so it waits for a round with more work."""
    cut_short = True

    def conflicts(limit: int, kept: list[Constraint]) -> bool | None:
        nonlocal cut_short
        trial = _Trial(clock, kept, limit)
        try:
            return trial.conflicts()
        except ModelError:  # without the other constraints, it may need times beyond the limit
            return None
        finally:
            cut_short |= trial.total_work() >= limit

    while core.untested and cut_short:
        cut_short = False
        core.shrink(functools.partial(conflicts, work_limit))
        work_limit *= 4


class _Trial(Run):
    """The search for a solution to part of a model, within the limits of the whole explanation."""

    def __init__(self, clock: Run, kept: list[Constraint], work_limit: int | None) -> None:
        clock.poll()
        super().__init__(relax(clock.model, kept, clock.poll), work_limit=work_limit)
        self.clock = clock

    def poll(self) -> None:
        self.clock.poll()
        super().poll()

    def conflicts(self) -> bool | None:
        with contextlib.suppress(Stopped):
            if not self.complete:
                certify(self)
            search_automatically(self, 0)
        status = self.result().status
        return None if status is Status.UNKNOWN else status is Status.INFEASIBLE


def _listed(facts: tuple[Fact, ...]) -> list[str]:
    more = [f"  and {len(facts) - SHOWN:,} more"] if len(facts) > SHOWN else []
    return [f"  {fact}" for fact in facts[:SHOWN]] + more
