"""Tariffs: a rate for each unit of time, and what work costs under it."""

from __future__ import annotations

import bisect
import functools
import itertools
from collections.abc import Iterable, Mapping

from cpkernel import ModelError
from cpkernel.numbers import MAX_VALUE
from cpkernel.propagators.polyline import Polyline
from scheduling.filtering.clock import Clock
from scheduling.time.calendar import ALWAYS, Calendar
from scheduling.time.steps import Steps


class Tariff:
    """Each of the ``rates`` holds from its place in ``times``, of which the first is 0."""

    def __init__(self, changes: Iterable[tuple[int, int]]) -> None:
        steps = dict(changes)
        self.times, self.rates = tuple(steps), tuple(steps.values())
        self.lowest, self.highest, self.final = min(self.rates), max(self.rates), self.rates[-1]

    def over(self, start: int, end: int) -> int:
        """The sum of the rates of ``[start, end)``, for checkers."""
        total, step = 0, bisect.bisect_right(self.times, start)
        while step < len(self.times) and self.times[step] < end:
            total += self.rates[step - 1] * (self.times[step] - start)
            start, step = self.times[step], step + 1
        return total + self.rates[step - 1] * (end - start)

    def __repr__(self) -> str:
        shown = [f"{t}: {r}" for t, r in zip(self.times[:4], self.rates, strict=False)]
        return "{" + ", ".join(shown + ["..."] * (len(self.times) > 4)) + "}"


def as_tariff(rates: object, what: str) -> Tariff:
    """Equal rates give one object, as most activities of a model share theirs."""
    if isinstance(rates, Mapping) and {*map(type, rates), *map(type, rates.values())} == {int}:
        try:
            return _known(tuple(rates.items()))
        except ModelError:
            pass  # to be raised with the name of its owner
    return _known(tuple(_checked(rates, what).changes.items()))


@functools.lru_cache(maxsize=256)
def _known(changes: tuple[tuple[int, int], ...]) -> Tariff:
    return Tariff(_checked(dict(changes), "the rates").changes.items())


def _checked(rates: object, what: str) -> Steps:
    steps = Steps(rates, what, signed=True)
    if (steps.highest - steps.lowest) * steps.last_change > MAX_VALUE >> 2:
        raise ModelError(f"{what} could add up to an overflow; use coarser units")
    return steps


@functools.lru_cache(maxsize=256)
def surcharge(tariff: Tariff) -> Polyline:
    """What all time up to a moment costs above the final rate. So ``[start, end)`` costs
    ``at(end) - at(start) + final * (end - start)``, and no number grows with the horizon."""
    steps = zip(itertools.pairwise(tariff.times), tariff.rates, strict=False)
    totals = itertools.accumulate((b - a) * (rate - tariff.final) for (a, b), rate in steps)
    return Polyline(list(zip(tariff.times, [0, *totals], strict=True)))


@functools.lru_cache(maxsize=1024)
def cost_by_start(tariff: Tariff, length: int) -> Polyline:
    """Of work of one length, without a break."""
    line, base = surcharge(tariff), tariff.final * length
    starts = sorted({max(time - lead, 0) for time in tariff.times for lead in (0, length)})
    return Polyline([(each, line.at(each + length) - line.at(each) + base) for each in starts])


@functools.lru_cache(maxsize=256)
def on_clock(tariff: Tariff, calendar: Calendar) -> Tariff:
    """The same in a calendar's open time, in which work that pauses has no break."""
    if calendar == ALWAYS:
        return tariff
    counts = map(Clock(calendar, False).count, tariff.times)
    return Tariff(zip(counts, tariff.rates, strict=True))
