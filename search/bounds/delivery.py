"""Bounds on the last delivery, such as the makespan, from the work on one bottleneck."""

import bisect
import heapq
import itertools
from collections import defaultdict
from collections.abc import Hashable, Sequence
from typing import NamedTuple

from search.bounds.bottlenecks import MAX_PARTS, MIXED, Bottleneck, Counting, share, steadily
from search.bounds.fluid import fluid_schedule
from search.bounds.graph import NEVER, Graph

TRIMMINGS = 4  # the most jobs to leave out at each end of a stage


class Delivery(NamedTuple):
    """A job that is surely present, and is delivered its ``tail`` after it ends."""

    head: int
    tail: int
    energy: int
    amount: int
    peak: int
    length: int  # for which it holds its amount without a break; 0 if it may break


def last_delivery(graph: Graph, bottleneck: Bottleneck, tails: Sequence[int], known: int) -> int:
    """The greater of ``known`` and what the bottleneck shows, for tails by node. O(n log n)."""
    jobs, families = [], defaultdict(list)
    resources = [graph.structure.resources[each] for each in bottleneck.resources]
    batching = bool(resources) and all(each.batching for each in resources)
    heads, ends, is_sure = graph.heads, graph.ends, graph.is_sure
    for task, energy, amount, peak, work, lead, family, solid in bottleneck.jobs:
        node, offset = ends[task]
        if tails[node] > NEVER // 2 and is_sure(task):
            head, tail = heads[2 * task] - lead, tails[node] - offset
            jobs.append(Delivery(head, tail, energy, amount, peak, work * solid))
            if batching and family is not MIXED:
                families[family].append(jobs[-1])
    known = _bound(graph, jobs, bottleneck.capacity, bottleneck.supplied, known)
    if families:
        largest = max(max(supply.levels.values()) for r in resources if (supply := r.supply()))
        known = _bound(
            graph, _lots(families, largest), len(resources), steadily(len(resources)), known
        )
    return known


def least_capacity(graph: Graph, bottleneck: Bottleneck) -> int:
    """The least with which the fluid schedule meets all deadlines, and each job fits."""
    jobs = [job for job in bottleneck.jobs if graph.is_sure(job.task)]
    heads = [graph.heads[2 * job.task] for job in jobs]
    dates = [graph.lasts[node] + offset for node, offset in (graph.ends[job.task] for job in jobs)]
    energies, urgencies = [job.energy for job in jobs], [-date for date in dates]

    def suffices(capacity: int) -> bool:
        pieces = fluid_schedule([capacity * x for x in heads], energies, urgencies, graph.poll)
        return all(end <= capacity * dates[job] for job, _, end in pieces)

    low = max((job.amount for job in jobs), default=0)
    high = max(min(bottleneck.capacity, sum(job.peak for job in jobs)), low)
    return low + bisect.bisect_left(range(low, high), True, key=suffices)


def _bound(
    graph: Graph, jobs: list[Delivery], capacity: int, supplied: Counting, known: int
) -> int:
    if not jobs:
        return known
    heads, tails, energies, *_ = zip(*jobs, strict=True)
    longest = max(job.length for job in jobs)
    # Most bottlenecks are done before the time that is known, in whatever order.
    if supplied(known - max(tails) - longest) >= supplied(max(heads)) + 2 * sum(energies):
        return known
    pieces = list(fluid_schedule(list(map(supplied, heads)), energies, tails, graph.poll))
    for job, _, end in reversed(pieces):
        if supplied(known - tails[job]) < end:
            times = range(known - tails[job], graph.structure.latest + 1)
            known += bisect.bisect_left(times, end, key=supplied)
    if capacity > 1:
        known = max(known, _by_stage(jobs, capacity), _by_counting(jobs, capacity))
    return known


def _by_stage(jobs: list[Delivery], capacity: int) -> int:
    """Each unit of capacity waits for a head of its own, and leaves a tail of its own (Carlier and
    Pinson 1998). A small job with a short head or tail can lower that, so a few are left out."""
    best = NEVER
    count = min(capacity, len(jobs)) + 2 * TRIMMINGS
    numbers = range(len(jobs))
    first = heapq.nsmallest(count, numbers, key=lambda each: jobs[each].head)
    last = heapq.nsmallest(count, numbers, key=lambda each: jobs[each].tail)
    energy, room = sum(job.energy for job in jobs), sum(job.peak for job in jobs)
    for early, late in itertools.product(range(TRIMMINGS + 1), repeat=2):
        out = {*first[:early], *last[:late]}
        if room - sum(jobs[each].peak for each in out) >= capacity:
            total = energy - sum(jobs[each].energy for each in out)
            for field, order in enumerate((first, last)):
                left = capacity
                for job in (jobs[each] for each in order if each not in out):
                    total += job[field] * min(job.peak, left)
                    left -= min(job.peak, left)
            best = max(best, -(-total // capacity))
    return best


def _by_counting(jobs: list[Delivery], capacity: int) -> int:
    """If at most m run at once, then of the k m + 1 longest, k + 1 run one after another."""
    width = max(capacity // min(job.amount for job in jobs), 1)
    totals = [0, *itertools.accumulate(sorted((job.length for job in jobs), reverse=True))]
    stops = range(1, len(totals), width)
    longest = max(totals[stop] - totals[stop - 1 - k] for k, stop in enumerate(stops))
    return min(job.head for job in jobs) + longest + min(job.tail for job in jobs)


def _lots(families: dict[Hashable, list[Delivery]], capacity: int) -> list[Delivery]:
    """The batches that each family needs at least, as jobs that take a whole oven."""
    lots = []
    for members in families.values():
        amounts = [min(each.amount, capacity) for each in members]
        count = max(
            -(-sum(share(amount, parts, capacity) for amount in amounts) // parts)
            for parts in (capacity, *range(1, min(capacity, MAX_PARTS + 1)))
        )
        head, tail, *_, length = map(min, zip(*members, strict=True))
        lots += [Delivery(head, tail, length, 1, 1, length)] * count if length else []
    return lots
