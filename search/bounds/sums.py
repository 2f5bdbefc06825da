"""Bounds on a sum of charges from the queue at one bottleneck: weighted ends, and late jobs."""

import heapq
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from scheduling.structure.records import Shape
from search.bounds.bottlenecks import Bottleneck, Job
from search.bounds.charges import Charges, least_of
from search.bounds.fluid import fluid_schedule
from search.bounds.graph import SURE

FULL = 16  # the belief in a line that the curve is taken to follow
BITS = 32  # of the fractions, which are rounded down


class Gain(NamedTuple):
    """Together, some payers pay this much more than their least. A payer is a node with a curve,
    or for an optional group the complement of its number."""

    amount: int
    payers: frozenset[int]


class Line(NamedTuple):
    """A payer pays at least ``slope * end + offset`` more than its least, for the end of a job."""

    job: Job
    slope: int
    offset: int


class Offer(NamedTuple):
    """A payer pays ``value`` more than its least unless a job is done by a date."""

    job: Job
    date: int
    value: int


def combined(gains: Iterable[Gain]) -> int:
    """Gains add up if they share no payer. The greatest go first."""
    total, taken = 0, set[int]()
    for amount, payers in sorted(gains, key=lambda gain: -gain.amount):
        if amount > 0 and taken.isdisjoint(payers):
            total += amount
            taken |= payers
    return total


class Sums:
    """Each job is charged to the first curve that rises on its path in the forest."""

    def __init__(self, charges: Charges) -> None:
        self.charges, self.graph = charges, charges.graph
        rising = (
            n for n, curve in charges.curves.items() if any(x.weight > 0 < x.sign for x in curve)
        )
        self.payers = {node: (node, 0) for node in rising}  # by node, with the time to the payer
        for node, (after, delay) in charges.forest.items():
            if node not in self.payers and after in self.payers:
                self.payers[node] = self.payers[after][0], self.payers[after][1] + delay

    def gains(self, bottleneck: Bottleneck) -> Iterator[Gain]:
        """O(n log n) for each."""
        graph, lines, offers = self.graph, {}, {}
        for payer, (job, delay) in self._largest_jobs(bottleneck).items():
            if payer < 0:
                node, offset = graph.ends[job.task]
                offers[payer] = Offer(job, graph.lasts[node] + offset, -self.charges.totals[~payer])
                continue
            if (line := self._line(payer, job, delay)).slope:
                lines[payer] = line
            if offer := self._offer(payer, job, delay):
                offers[payer] = offer
        if len(offers) > 1:
            yield Gain(self._lost(bottleneck, list(offers.values())), frozenset(offers))
        if len(lines) > 1:
            for amount in self._delayed(bottleneck.capacity, list(lines.values())):
                yield Gain(amount, frozenset(lines))

    def _largest_jobs(self, bottleneck: Bottleneck) -> dict[int, tuple[Job, int]]:
        """For each payer, with the time from the job's end to it."""
        graph, largest = self.graph, dict[int, tuple[Job, int]]()
        for job in bottleneck.jobs:
            group, (node, offset) = graph.groups[job.task], graph.ends[job.task]
            if group == SURE and node in self.payers:
                payer, delay = self.payers[node]
            elif group != SURE and self.charges.totals.get(group, 0) < 0:
                payer, delay = ~group, 0
            else:
                continue
            if payer not in largest or job.energy > largest[payer][0].energy:
                largest[payer] = job, delay - offset
        return largest

    def _line(self, node: int, job: Job, delay: int) -> Line:
        slope, offset = 0, -self.charges.floors[node]
        for piece in self.charges.curves[node]:
            if piece.weight > 0 < piece.sign and piece.shape in (Shape.LINEAR, Shape.HINGE):
                slope += piece.weight
                offset += piece.weight * (delay + piece.offset)
            else:
                offset += piece.least(self.graph.heads[node], self.graph.lasts[node])
        return Line(job, slope, offset)

    def _offer(self, node: int, job: Job, delay: int) -> Offer | None:
        curve, first, last = (
            self.charges.curves[node],
            self.graph.heads[node],
            self.graph.lasts[node],
        )
        dates = [-x.offset for x in curve if x.shape == Shape.STEP and x.weight > 0 < x.sign]
        date = min((each for each in dates if first <= each < last), default=None)
        if date is None:
            return None
        value = least_of(curve, date + 1, last) - self.charges.floors[node]
        return Offer(job, date - delay, value) if value > 0 else None

    def _lost(self, bottleneck: Bottleneck, offers: Sequence[Offer]) -> int:
        """By date, whatever does not fit is given up, the least value per energy first. If all
        values are equal, whole jobs are (Moore 1968); otherwise parts of them."""
        opening = min(self.graph.heads[2 * each.job.task] - each.job.lead for each in offers)
        equal = len({each.value for each in offers}) == 1
        bits = (
            2 * max(each.job.energy for each in offers).bit_length()
        )  # so that the order is exact
        kept: list[tuple[int, int, int, int]] = []  # (rank, value, energy, what is left of that)
        used, lost = bottleneck.supplied(opening), 0
        for job, date, value in sorted(offers, key=lambda each: each.date):
            heapq.heappush(kept, ((value << bits) // job.energy, value, job.energy, job.energy))
            used += job.energy
            room = bottleneck.supplied(max(date, opening))
            while used > room:
                rank, value, energy, left = heapq.heappop(kept)
                dropped = left if equal else min(left, used - room)
                used -= dropped
                lost += (value * dropped << BITS) // energy
                if dropped < left:
                    heapq.heappush(kept, (rank, value, energy, left - dropped))
        return -(-lost >> BITS)

    def _delayed(self, capacity: int, lines: Sequence[Line]) -> Iterator[int]:
        """A job ends at least half its work after its mean busy time, and the fluid schedule by
        weight per energy has the least weighted sum of those.

        A line lies below a tardiness, so it tells nothing of a job that is early. Each round moves
        the belief in a line towards none if its job is, and towards full if not.
        """
        jobs = [line.job for line in lines]
        if len({line.slope for line in lines}) == 1 and capacity > 1:
            yield self._by_shortest_first(capacity, lines)
        energies = [job.energy for job in jobs]
        arrivals = [capacity * (self.graph.heads[2 * job.task] - job.lead) for job in jobs]
        bits, beliefs = 2 * max(energies).bit_length(), [FULL] * len(lines)
        for step in (8, 4, 4, 2, 2, 1, 1, 0):
            ranks = [
                (b * x.slope << bits) // x.job.energy for b, x in zip(beliefs, lines, strict=True)
            ]
            moments = [capacity * job.energy * job.work for job in jobs]
            for job, start, end in fluid_schedule(arrivals, energies, ranks, self.graph.poll):
                moments[job] += end * end - start * start
            extras = [
                (slope * moment << BITS) // (2 * capacity * job.energy) + (offset << BITS)
                for (job, slope, offset), moment in zip(lines, moments, strict=True)
            ]
            total = sum(belief * extra for belief, extra in zip(beliefs, extras, strict=True))
            yield -(-total // (FULL << BITS))
            moved = [
                min(belief + step, FULL) if extra >= 0 else max(belief - step, 0)
                for belief, extra in zip(beliefs, extras, strict=True)
            ]
            if moved == beliefs:
                return
            beliefs = moved

    def _by_shortest_first(self, capacity: int, lines: Sequence[Line]) -> int:
        """On identical machines the sum of ends is least with the shortest work first, with or
        without breaks (McNaughton 1959)."""
        width = max(capacity // min(line.job.amount for line in lines), 1)
        works = sorted((line.job.work for line in lines), reverse=True)
        ends = len(lines) * min(self.graph.heads[2 * line.job.task] for line in lines)
        ends += sum((rank // width + 1) * work for rank, work in enumerate(works))
        return lines[0].slope * ends + sum(line.offset for line in lines)
