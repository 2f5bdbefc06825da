"""One pass of a dispatcher that may interrupt activities."""

from collections.abc import Iterator, Mapping

import attrs

from cpkernel.loading.loader import Loader
from scheduling import Activity, Resource
from scheduling.filtering.clock import Clock
from scheduling.filtering.interval import Interval
from scheduling.preemptive.pieces import Pieced
from scheduling.resources.resource import Supply
from scheduling.time.times import Stretch


@attrs.define(eq=False)
class Job:
    """An activity during a pass, with the amounts of the resources that it keeps and releases."""

    activity: Activity
    interval: Interval
    clock: Clock
    left: int
    kept: dict[Resource, int]
    released: dict[Resource, int]
    bias: float  # a factor on its laxity
    due: float | None  # an end to go by in place of its laxity
    patient: bool  # whether it lets those that are due sooner pass before its last piece
    pieces: list[Stretch] = attrs.Factory(list)
    ready: int = -1  # when it can start
    steady: bool = True  # whether that was so at the last event too
    latest: int = 0  # when it must go on

    def runs_until(self, now: int) -> bool:
        return bool(self.pieces) and self.pieces[-1][1] == now

    def has_pieces_beyond(self, count: int) -> bool:
        return isinstance(self.activity, Pieced) and len(self.activity.parts) not in range(
            1, count + 1
        )

    def must_go_on(self) -> bool:
        start, end = self.pieces[-1]
        least = self.activity.rules.piece[0] if isinstance(self.activity, Pieced) else 1
        return not self.has_pieces_beyond(len(self.pieces)) or min(end - start, self.left) < least


class Dispatch:
    """Goes from event to event, while an engine keeps the windows of the activities.

    A job's *laxity* is the time that it can still wait. What runs goes on, free capacity goes to
    the least laxity, and a job whose laxity falls to zero displaces others. On one crew that meets
    the bound of McNaughton 1959. Jobs with a ``due`` displace those due later, as in Jackson's
    schedule.
    """

    def __init__(
        self, loader: Loader, supplies: Mapping[Resource, Supply], jobs: list[Job]
    ) -> None:
        self.loader, self.supplies, self.jobs, self.now = loader, supplies, jobs, 0

    def run(self) -> bool:
        """Give each job its pieces; False if the engine fails."""
        loader = self.loader
        while self.jobs:
            loader.engine.spend(200 * len(self.jobs))
            for job in self.jobs:
                ready, lct = loader.min(job.interval.start), loader.max(job.interval.end)
                job.steady, job.ready = job.ready in (-1, ready), ready
                job.latest = job.clock.moment(job.clock.count(lct) - job.left)
            active = [job for job in self.jobs if job.ready <= self.now]
            running = self._choose(active)
            events = [time for time in self._events(running) if time > self.now]
            then = min(events or [job.ready for job in self.jobs], default=0)
            if then <= self.now:
                return False
            for job in active:
                self._advance(job, job in running, then)
            if not loader.engine.propagate():
                return False
            self.jobs, self.now = [job for job in self.jobs if job.left], then
        return True

    def _choose(self, active: list[Job]) -> set[Job]:
        room = {resource: self._level(supply) for resource, supply in self.supplies.items()}
        for job in active:
            for resource, amount in job.kept.items() if job.pieces else ():
                room[resource] -= amount
        running = set()
        for job in sorted(active, key=self._rank):
            claims = (job.released if job.pieces else job.released | job.kept).items()
            if all(room[resource] >= amount for resource, amount in claims) and self._may_run(job):
                running.add(job)
                for resource, amount in claims:
                    room[resource] -= amount
        return running

    def _rank(self, job: Job) -> tuple[bool, bool, bool, float]:
        running, laxity = job.runs_until(self.now), job.latest - self.now
        pressing = not (running and job.must_go_on()), laxity > 0
        if job.due is None:
            return *pressing, not running, laxity * job.bias
        return *pressing, False, job.due

    def _may_run(self, job: Job) -> bool:
        """Whether its time is open, and it has no reason to wait."""
        now, due = self.now, job.due
        if job.clock.next_closed(now) == now:
            return False
        if due is None or job.runs_until(now) or job.has_pieces_beyond(len(job.pieces) + 1):
            return True
        self.loader.engine.spend(10 * len(self.jobs))
        wanted = {*job.kept, *job.released}
        return not (job.patient and job.latest > now) or all(
            wanted.isdisjoint([*other.kept, *other.released])
            for other in self.jobs
            if (other.due or 0) < due and now < other.ready < now + job.left
        )

    def _level(self, supply: Supply) -> int:
        if supply.size is not None:
            return self.loader.max(self.loader.view(supply.size))
        return supply.levels[max(time for time in supply.levels if time <= self.now)]

    def _events(self, running: set[Job]) -> Iterator[int]:
        """A start that waits for one that waits recedes at each event, and so is none itself."""
        for supply in self.supplies.values():
            yield from supply.levels
        for job in self.jobs:
            if job in running:
                yield min(self.now + job.left, job.clock.next_closed(self.now))
            elif job.ready <= self.now:
                yield from (job.latest, job.clock.moment(job.clock.count(self.now)))
            elif job.steady:
                yield job.ready

    def _advance(self, job: Job, running: bool, then: int) -> None:
        loader, now = self.loader, self.now
        if running:
            loader.set_max(job.interval.start, now)
            job.pieces.append((job.pieces.pop()[0] if job.runs_until(now) else now, then))
            job.left -= then - now
        elif not job.pieces:
            loader.set_min(job.interval.start, then)
        loader.set_min(job.interval.end, then + job.left)
        if not job.left:
            loader.set_max(job.interval.end, then)
