"""The fluid schedule: all of a capacity goes to the most urgent job that has arrived."""

import heapq
from collections.abc import Iterator, Sequence

from scheduling.structure.polling import Poll, polled


def fluid_schedule(
    arrivals: Sequence[int], energies: Sequence[int], urgencies: Sequence[int], poll: Poll
) -> Iterator[tuple[int, int, int]]:
    """The pieces (job, start, end) in order, on a scale on which a unit passes per unit of energy.

    For every threshold, no schedule has done more of the jobs that are at least so urgent, at any
    time. That makes it best for the latest delivery (Jackson 1955) and for the weighted mean busy
    time (Goemans 1997). O(n log n).
    """
    left, now = list(energies), min(arrivals, default=0)
    waiting: list[tuple[int, int]] = []
    for arriving in polled(sorted(range(len(left)), key=arrivals.__getitem__), poll):
        arrival = arrivals[arriving]
        while waiting and now < arrival:
            job = waiting[0][1]
            end = min(now + left[job], arrival)
            yield job, now, end
            left[job] -= end - now
            now = end
            if not left[job]:
                heapq.heappop(waiting)
        now = arrival
        heapq.heappush(waiting, (-urgencies[arriving], arriving))
    for _, job in polled(sorted(waiting), poll):
        yield job, now, now + left[job]
        now += left[job]
