"""Positive cycles that pass through more than arcs, which would climb to the horizon."""

from __future__ import annotations

from collections import defaultdict, deque
from collections.abc import Sequence
from typing import NamedTuple

from cpkernel.engine.constants import INFINITY, TRUE
from cpkernel.loading.loader import Loader
from cpkernel.view import View
from scheduling.filtering.watchdog import Watchdog

WIDE = 50_000  # a narrower domain ends the climb soon enough by itself
PATIENCE = 500  # rounds of one propagation before the first look


class Link(NamedTuple):
    """``target``, if present, is at least ``delay`` past one of the sources whose flag holds."""

    target: View
    sources: Sequence[View]
    flags: Sequence[int]
    delay: View = View(0)


class PositiveCycles:
    """Jumps to the end of a climb through arcs and links, once a propagation has run long.

    Arcs and links commute with shifts in time. So if a set of bounds, on the strength of those
    bounds alone, all rise, then they rise again, until a source outside the set stops them.
    """

    def __init__(self, loader: Loader) -> None:
        self.loader, self.trail = loader, loader.trail
        self.links: list[Link] = []
        self.earlier: list[int] = []
        slots = [2 * each.index + 2 for each in loader.variables if each.high - each.low > WIDE]
        watched = [*slots, *(slot ^ 1 for slot in slots)]
        loader.add_propagator(
            Watchdog(loader.engine, watched, PATIENCE + len(watched), self.inspect)
        )

    @staticmethod
    def watch(loader: Loader, link: Link) -> None:
        """Make known what some propagator enforces."""
        if loader.trail.level == 0 and loader.max(link.target) - loader.min(link.target) > WIDE:
            loader.shared(PositiveCycles).links.append(link)

    def inspect(self) -> bool:
        """Take as the set what has moved since the last call. False on a conflict."""
        trail, bounds = self.trail, self.trail.bounds.tolist()
        moved = (slot for slot, bound in enumerate(self.earlier) if bound < bounds[slot])
        rising = {slot for slot in moved if not trail.holds(trail.guard(slot) ^ 1)}
        self.earlier = bounds
        while rising:
            replay = _Replay(self.loader, self.links, rising)
            if replay.risen == rising:
                shift = min(cap - replay.values[slot] for slot, cap in replay.caps.items())
                for slot in sorted(rising):
                    for literal in replay.premises if trail.explaining else ():
                        trail.because(*literal)
                    if not trail.deduce(slot, bounds[slot] + shift + 1):
                        return False
                break
            rising = replay.risen
        return True


class _Replay:
    """Propagates a copy of some bounds among themselves, until all have risen or none will."""

    def __init__(self, loader: Loader, links: Sequence[Link], slots: set[int]) -> None:
        self.trail = loader.trail
        self.values = {slot: self.trail.bound(slot) for slot in sorted(slots)}
        self.caps = dict.fromkeys(slots, INFINITY)
        self.risen: set[int] = set()
        self.premises: dict[tuple[int, int], None] = {}
        self.leaving: dict[int, list[tuple[int, list[tuple[int, int]]]]] = defaultdict(list)
        arcs = loader.engine.arcs
        columns = (arcs.sources, arcs.targets, arcs.delays, arcs.flags)
        for source, target, delay, flag in zip(*(each.tolist() for each in columns), strict=True):
            if source in slots and target in slots and self.trail.holds(flag):
                self.leaving[source].append((target, [(source, delay)]))
                self._assume(flag)
        for link in links:
            if link.target.slot in slots:
                self._add_link(link)
        loader.engine.spend(20 * (arcs.sources.size + len(links)))
        self._run(loader)

    def _assume(self, slot: int) -> None:
        if slot > TRUE:
            self.premises[slot, self.trail.bound(slot)] = None

    def _add_link(self, link: Link) -> None:
        target, inside = link.target.slot, []
        self._assume(link.delay.slot)
        delay = self.trail.bound(link.delay.slot) + link.delay.offset - link.target.offset
        cap, outside = INFINITY, []
        for (slot, offset), flag in zip(link.sources, link.flags, strict=True):
            if self.trail.holds(flag ^ 1):
                outside.append(flag ^ 1)
            elif slot in self.values:
                inside.append((slot, offset + delay))
            else:
                outside.append(slot)
                cap = min(cap, self.trail.bound(slot) + offset + delay)
        if inside and cap > self.values[target]:
            self.caps[target] = min(self.caps[target], cap)
            for slot in outside:
                self._assume(slot)
            for slot, _ in inside:
                self.leaving[slot].append((target, inside))

    def _run(self, loader: Loader) -> None:
        values = self.values
        queue = deque(values)
        for _ in range(20 * len(values)):
            if not queue or len(self.risen) == len(values):
                break
            loader.engine.spend(100)
            for target, sources in self.leaving[queue.popleft()]:
                value = min(self.caps[target], *(values[slot] + delay for slot, delay in sources))
                if value > values[target]:
                    values[target] = value
                    self.risen.add(target)
                    queue.append(target)
