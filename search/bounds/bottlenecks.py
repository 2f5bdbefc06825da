"""Bottlenecks: sets of resources taken as one, with the work that they cannot avoid."""

import bisect
import itertools
from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from typing import NamedTuple

from scheduling.activities.open_time import clocks
from scheduling.structure.polling import Poll, polled
from scheduling.structure.structure import Structure
from scheduling.time.calendar import ALWAYS, Calendar
from search.bounds.demands import Demand, Demands

MAX_CLOCKS = 4  # in one bottleneck; with more, it counts as always open
MAX_PARTS = 12  # into which a capacity is cut to count wasted room
MIXED = object()  # the family of a job whose modes disagree

Counting = Callable[[int], int]


class Job(NamedTuple):
    """What a task asks of a bottleneck in whichever mode, if it is present."""

    task: int
    energy: int  # amount times time, from `lead` before its start to its end
    amount: int  # the least
    peak: int  # the most
    work: int
    lead: int
    family: Hashable
    solid: bool


class Bottleneck(NamedTuple):
    resources: Sequence[int]
    capacity: int  # the most at any time
    supplied: Counting  # the energy up to a time
    jobs: list[Job]


def find_bottlenecks(structure: Structure, demands: Demands, poll: Poll) -> Iterator[Bottleneck]:
    """Each resource alone, those among which tasks choose, and each of these with rounded amounts.

    Beyond the first two kinds, the sets are limited so that the time stays linear.
    """
    singles = [[number] for number, users in enumerate(demands.users) if users]
    for resources in (*_choices(structure, demands, poll), *singles):
        capacity = sum(demands.ceilings[each] for each in resources)
        steady = all(structure.resources[each].calendar is ALWAYS for each in resources)
        jobs = list(_jobs(structure, demands, resources, steady, poll))
        if jobs and capacity:
            supplied = _counting(structure, demands, resources, capacity)
            yield (whole := Bottleneck(resources, capacity, supplied, jobs))
            yield from _rounded(whole)


def share(amount: int, parts: int, capacity: int) -> int:
    """A dual feasible function: amounts that fit the capacity have shares that fit ``parts``.
    It is that of Fekete and Schepers, for whole numbers."""
    return (parts + 1) * amount // (capacity + 1)


def steadily(capacity: int) -> Counting:
    return capacity.__mul__


def _choices(structure: Structure, demands: Demands, poll: Poll) -> list[list[int]]:
    """The connected sets of resources that stand in for each other, then their popular parts."""
    wanted = Counter[frozenset[int]]()
    for task in polled(structure.tasks, poll):
        if len(task.modes) > 1:
            used = [{each.resource for each in demands.of[mode]} for mode in task.modes]
            wanted[frozenset(set.union(*used) - set.intersection(*used))] += 1
    connected: dict[int, set[int]] = {}
    for choice in wanted:
        parts = {id(part): part for part in (connected.setdefault(r, {r}) for r in choice)}
        for part in sorted(parts.values(), key=len)[-2::-1]:
            largest = max(parts.values(), key=len)
            largest |= part
            connected.update(dict.fromkeys(part, largest))
    found = dict.fromkeys(
        frozenset(each) for each in {id(x): x for x in connected.values()}.values()
    )
    budget = len(structure.tasks) + 10_000 * len(structure.tasks) // (len(structure.modes) + 1)
    for choice, _ in wanted.most_common():
        budget -= 0 if choice in found else sum(len(demands.users[each]) for each in choice)
        if budget < 0:
            break
        found[choice] = None
    return [sorted(each) for each in found if len(each) > 1]


def _jobs(
    structure: Structure, demands: Demands, resources: Sequence[int], padded: bool, poll: Poll
) -> Iterator[Job]:
    """Setups may be done in closed time, so they count only if ``padded``."""
    inside, tasks = set(resources), structure.tasks
    users = dict.fromkeys(itertools.chain(*(demands.users[each] for each in resources)))
    for task in polled(users, poll):
        job = None
        for mode in tasks[task].modes:
            own = [each for each in demands.of[mode] if each.resource in inside]
            if not own:
                break
            _, amount, work, lead, family, solid, _ = own[0] if len(own) == 1 else _joint(own)
            lead *= padded
            energy = amount * work + lead
            if not (amount and work):
                break
            if job is None:
                job = Job(task, energy, amount, amount, work, lead, family, solid)
            else:
                least = min(energy, job.energy), min(amount, job.amount)
                most, same = max(amount, job.peak), family if family == job.family else MIXED
                times = min(work, job.work), max(lead, job.lead)
                job = Job(task, *least, most, *times, same, solid and job.solid)
        else:
            if job is not None:
                yield job


def _joint(own: Sequence[Demand]) -> Demand:
    """Several demands of one mode add up if they surely run at the same times."""
    if not all(each.solid for each in own):
        return own[0]
    return own[0]._replace(amount=sum(each.amount for each in own), lead=0, family=MIXED)


def _rounded(whole: Bottleneck) -> Iterator[Bottleneck]:
    """With the shares that give the most work, if that is more than the amounts give."""
    capacity, works = whole.capacity, defaultdict[int, int](int)
    for job in whole.jobs if capacity > 1 else ():
        works[job.amount] += job.work
    best, most = 0, sum(amount * work for amount, work in works.items()) / capacity
    for parts in range(1, min(capacity, MAX_PARTS + 1)):
        load = sum(share(amount, parts, capacity) * work for amount, work in works.items()) / parts
        if load > most:
            best, most = parts, load
    if best:
        jobs = [
            Job(job.task, part * job.work, part, part, job.work, 0, MIXED, job.solid)
            for job in whole.jobs
            if (part := share(job.amount, best, capacity))
        ]
        yield Bottleneck((), best, steadily(best), jobs)


def _counting(
    structure: Structure, demands: Demands, resources: Sequence[int], capacity: int
) -> Counting:
    alike = Counter[tuple[Calendar, tuple[tuple[int, int], ...]]]()
    for number in resources:
        supply = demands.supplies[number]
        assert supply is not None
        alike[structure.resources[number].calendar, tuple(supply.levels.items())] += 1
    if len(alike) > MAX_CLOCKS or all(c == ALWAYS and len(levels) == 1 for c, levels in alike):
        return steadily(capacity)
    parts = [_integral(c, {t: n * x for t, x in levels}) for (c, levels), n in alike.items()]
    return parts[0] if len(parts) == 1 else lambda time: sum(part(time) for part in parts)


def _integral(calendar: Calendar, levels: Mapping[int, int]) -> Counting:
    """Of the levels over open time. Before 0, where a first setup may lie, the highest holds."""
    count, times, rates = clocks(calendar)[0].count, list(levels), list(levels.values())
    opened, highest = [count(time) for time in times], max(rates)
    spans = (
        rate * (b - a) for rate, (a, b) in zip(rates, itertools.pairwise(opened), strict=False)
    )
    totals = [0, *itertools.accumulate(spans)]

    def supplied(time: int) -> int:
        if time < 0:
            return highest * time
        step = bisect.bisect_right(times, time) - 1
        return totals[step] + rates[step] * (count(min(time, 1 << 60)) - opened[step])

    return supplied
