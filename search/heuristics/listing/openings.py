"""The openings of the machines that are never idle: the times before which they do not start."""

from search.heuristics.listing.scheduler import Scheduler

PATIENCE = 2  # passes over the list, besides one for each machine


def close_gaps(scheduler: Scheduler) -> None:
    """Put off each opening by its machine's idle time and place the list again, until none is idle.

    The scheduler's plan must be all booked and added up, and is again.
    """
    for _ in range(PATIENCE + len(scheduler.remainder.lines)):
        if not put_off(scheduler):
            break
        scheduler.schedule()


def put_off(scheduler: Scheduler) -> bool:
    """Open each machine when its work would start without idle time; False if none has any."""
    lines, settings, idle = scheduler.remainder.lines, scheduler.plan.settings, False
    for number in range(len(lines)):
        line = lines[number]
        delay = line.idle()
        settings.data[settings.size - len(lines) + number] = line.first_start() + delay
        idle |= delay > 0
    return idle
