"""The openings of the machines that are never idle: the times before which they do not start."""

from cpkernel.engine.ints import Ints
from search.heuristics.listing.scheduler import Scheduler

PATIENCE = 3  # passes over the list, besides two for each machine


def close_gaps(scheduler: Scheduler) -> None:
    """Put off each opening by its machine's idle time and place the list again, until none is idle.

    The scheduler's plan must be all booked and added up, and is again.
    """
    lines = scheduler.remainder.lines
    for _ in range(PATIENCE + 2 * len(lines)):
        if not any(line.idle() for line in lines):
            return
        set_openings(
            scheduler, [x.first_start() + x.idle() if x.idle() else x.opening for x in lines]
        )
        scheduler.schedule()


def set_openings(scheduler: Scheduler, times: list[int]) -> None:
    genes = scheduler.plan.settings.tolist()[: scheduler.remainder.genes.size]
    scheduler.plan.settings = Ints.of(genes + times)
