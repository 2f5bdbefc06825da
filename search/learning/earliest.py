"""The earliest among equally good schedules, for costs that do not pull every time forward."""

from cpkernel.engine.ints import Ints
from cpkernel.expressions import ABOVE
from scheduling.structure.timing import favours_late, times_of
from search.learning.branching import Brancher
from search.learning.learner import Learner
from search.learning.outcomes import FOUND
from search.learning.styles import EARLIEST, choose_styles, timing_of
from search.runtime.run import Run

CONFLICTS = 500
WORK = 1 << 60


def prefer_early(run: Run, seed: int) -> None:
    """Search briefly for a solution like the run's best, with no cost higher and no time later."""
    best, costs = run.best, run.model.costs
    if best is None or not any(favours_late(run.structure, cost, ABOVE) for cost in costs):
        return
    loader = run.load(learning=True)
    views = [loader.view(cost, ABOVE) for cost in costs]
    for view, value in zip(views, run.costs, strict=True):
        loader.set_max(view, value)
    for activity in run.structure.activities:
        loader.add_clause([activity.interval(loader).present ^ (not activity.is_present(best))])
    times = {loader.variable(each): best[each.index] for each in times_of(run.structure)}
    for view, value in times.items():
        loader.set_max(view, value)
    engine = loader.engine
    engine.propagate()
    # The times go first, so that no other variable holds one back.
    first = Brancher(engine, dict.fromkeys((view.slot for view in times), EARLIEST), seed)
    rest = Brancher(engine, choose_styles(loader, ordered=False), seed)
    first.timing = timing_of(loader, views[0])
    for brancher in (first, rest):
        brancher.reset()
        brancher.aim_at(Ints.of(best))
    for choice in loader.choices:
        first.add_choice(*choice)
    learner = Learner(engine, first)
    if learner.search(CONFLICTS, WORK) == FOUND:
        learner.brancher = rest
        if learner.search(CONFLICTS, WORK) == FOUND and not run.offer(values := loader.values()):
            run.best = values
