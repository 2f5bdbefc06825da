"""List scheduling."""

import heapq
from collections.abc import Callable, Sequence

from cpkernel import Expr
from cpkernel.expressions import IntVar
from scheduling import Activity, Model
from scheduling.activities.open_time import clocks
from scheduling.resources.resource import Requirement
from scheduling.resources.state.resource import StateRequirement
from scheduling.time.calendar import ALWAYS
from search.heuristics.greedy.jobs import Job, list_uses
from search.heuristics.greedy.ledgers import NEVER, Setting, ledger_for

TRIES = 200  # starts, for one option


class Draft:
    """Places each job on the option where it ends first, at its shortest duration, in O(n log n).

    It heeds releases, precedences with delays of 0 or more, alternatives, calendars and all
    resources but stocks. Whatever else the model asks, the draft may break.
    """

    def __init__(self, model: Model, spend: Callable[[int], object]) -> None:
        self.spend = spend
        self.latest = model.latest
        self.uses = list_uses(model)
        self.ledgers = {resource: ledger_for(resource) for resource in model.resources}
        self.times: dict[Job, tuple[int, int]] = {}
        self.values: dict[int, int] = {}  # by index of variable

    def fill(self, jobs: Sequence[Job], urgent_first: bool) -> bool:
        """Take the jobs as they become ready, or by latest start. False if one fits nowhere."""

        def entry(job: Job) -> tuple[int, int, int, Job]:
            ready = self._ready(job, job.activity.duration.low)
            first, second = (job.lst, ready) if urgent_first else (ready, job.lst)
            return first, second, job.activity.index, job

        waiting = {job: len(job.earlier) for job in jobs}
        heap = sorted(entry(job) for job in jobs if not job.earlier)
        while heap:
            job = heapq.heappop(heap)[-1]
            if not self._place(job):
                return False
            for following in job.later:
                waiting[following] -= 1
                if waiting[following] == 0:
                    heapq.heappush(heap, entry(following))
        return True

    def _ready(self, job: Job, duration: int) -> int:
        ready = job.release
        for before, each in job.earlier:
            time = self.times[before][each.before_point == "end"] + each.delay
            ready = max(ready, time - duration if each.after_point == "end" else time)
        return ready

    def _place(self, job: Job) -> bool:
        ends = [(*self._fit(job, option), place) for place, option in enumerate(job.options)]
        self.spend(1000 * len(ends))
        end, start, place = min(ends)
        if end > self.latest:
            return False
        self.times[job] = start, end
        self._book(job, job.options[place], start, end)
        return True

    def _book(self, job: Job, option: Activity, start: int, end: int) -> None:
        whole = job.activity
        for other in job.options:
            self._set(other.present, 0)
            for use in self.uses[other]:
                for taken in use.takes.values() if isinstance(use, StateRequirement) else ():
                    self._set(taken, 0)
        for use in self._uses(whole, option):
            ledger = self.ledgers[use.resource]
            if isinstance(ledger, Setting) and isinstance(use, StateRequirement):
                for state, taken in use.takes.items():
                    self._set(taken, state == ledger.choice(use))
            ledger.book(use, start, end)
        for activity in (whole, option):
            self._set(activity.present, 1)
            self._set(activity.start, start)
            self._set(activity.end, end)
            self._set(
                activity.duration, _work(whole, option) if activity.stretches else end - start
            )

    def _fit(self, job: Job, option: Activity) -> tuple[int, int]:
        """The earliest end that it finds, and its start."""
        whole, work = job.activity, _work(job.activity, option)
        uses, start = self._uses(whole, option), self._ready(job, work)
        for _ in range(TRIES if work <= min(whole.duration.high, option.duration.high) else 0):
            first, end = self._in_open_time(option, start, work)
            if end > self.latest:
                break
            if option is not whole and not whole.stretches:
                first = max(first, self._in_open_time(whole, start, end - first)[0])
            if first == start:
                for use in uses:
                    first = max(first, self.ledgers[use.resource].earliest(use, start, end))
            if first == start:
                return end, start
            start = first
        return NEVER, NEVER

    def _in_open_time(self, activity: Activity, start: int, work: int) -> tuple[int, int]:
        """This start and the end that it gives, or a later start to try."""
        if activity.calendar is ALWAYS or work == 0 or start + work > self.latest:
            return start, start + work
        clock, _ = clocks(activity.calendar)
        count = clock.count(start)
        if count + work > clock.count(self.latest):
            return NEVER, NEVER
        start, end = clock.moment(count), clock.moment(count + work - 1) + 1
        if end - start > work and not activity.stretches:
            start = clock.next_closed(start)
        return start, end

    def _uses(self, whole: Activity, option: Activity) -> list[Requirement]:
        return self.uses[whole] if option is whole else self.uses[whole] + self.uses[option]

    def _set(self, expression: Expr, value: int) -> None:
        if isinstance(expression, IntVar):
            self.values[expression.index] = int(value)


def _work(whole: Activity, option: Activity) -> int:
    return max(whole.duration.low, option.duration.low)
