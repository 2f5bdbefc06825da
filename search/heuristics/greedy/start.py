"""Giving a run its first schedule."""

from scheduling import Model
from search.heuristics.greedy.draft import Draft
from search.heuristics.greedy.jobs import list_jobs
from search.learning.initial import complete
from search.runtime.run import Run


def start_greedily(run: Run, model: Model, seed: int) -> None:
    """Offer the drafts that are solutions. If none is, the first guides the search for one.

    A short search gives values to the variables that a draft leaves open.
    """
    jobs = list_jobs(model)
    for urgent_first in (False, True) if jobs else ():
        draft = Draft(model, run.spend)
        if not draft.fill(jobs, urgent_first):
            continue
        values = [draft.values.get(each.index, each.low) for each in model.variables]
        run.guide = run.guide or values
        if all(each.guard is not None or each.index in draft.values for each in model.variables):
            if model.violation(values) is None:
                run.offer(values)
        elif run.best is None:
            complete(run, draft.values, seed, grace=0)
