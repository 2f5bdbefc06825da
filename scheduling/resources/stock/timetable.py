"""Timetabling for one limit of a stock."""

from collections.abc import Sequence

from cpkernel.engine.constants import INFINITY, LOG_LINEAR
from cpkernel.engine.ints import Ints
from cpkernel.engine.propagator import Propagator
from cpkernel.engine.trail import Trail
from cpkernel.view import View
from scheduling.filtering.round_limit import RoundLimit
from scheduling.filtering.staircase import Staircase
from scheduling.filtering.views import Views
from scheduling.resources.stock.event import Event


class StockTimetable(Propagator):
    """The *reserve* at a time is what is left if consumers come as late and take as little as they
    can, and suppliers do the opposite. It may not be negative. A consumer comes after every time
    at which the reserve cannot take it in, and a supplier is present, large enough and on time
    wherever the reserve cannot do without it. O(n log n) plus O(n) per reason, monotonic.

    Consumers that wait for their own successors push each other without end, hence ``max_rounds``.
    """

    def __init__(
        self,
        trail: Trail,
        consumers: Sequence[Event],
        suppliers: Sequence[Event],
        room: int,
        max_rounds: int,
    ) -> None:
        events = [*consumers, *suppliers]
        self.split, self.size = split, size = len(consumers), len(events)
        self.time = Views(trail, [event.time for event in events])
        self.amount = Views(trail, [event.amount for event in events])
        self.present = Views(trail, [View.of_flag(event.present) for event in events])
        watched = self.time.upper_slots[:split] + self.time.lower_slots[split:]
        watched += self.amount.lower_slots[:split] + self.amount.upper_slots[split:]
        watched += self.present.lower_slots[:split] + self.present.upper_slots[split:]
        super().__init__(trail, watched, LOG_LINEAR, 8 * size)
        self.room = room
        self.rounds = RoundLimit(trail, max_rounds)
        self.ceilings = Ints.of([self.amount.max(event) for event in range(size)])
        self.shares = Ints(size)  # per event: how much it counts, from its date on
        self.profile = profile = Staircase(Ints(size), Ints(size), INFINITY >> 1)
        self.begins, self.reserves = profile.begins, profile.levels
        # The steps with less reserve than all those swept after them, and their reserves.
        self.ladder, self.rungs = Ints(), Ints()

    def propagate(self) -> bool:
        self.cost = 8 * self.size
        self._build_profile()
        for step in range(self.reserves.size):
            if self.reserves.data[step] < 0:
                self._because_short(step, -1, 0)
                return self.trail.fail()
        if self.rounds.begin():
            if not (self._delay_consumers() and self._hasten_suppliers()):
                return False
            self.rounds.end()
        return True

    def _build_profile(self) -> None:
        dates, changes, shares = (
            self.profile.dates.data,
            self.profile.changes.data,
            self.shares.data,
        )
        for event in range(self.split):
            shares[event] = self.amount.min(event) * self.present.min(event)
            dates[event], changes[event] = self.time.max(event), -shares[event]
        for event in range(self.split, self.size):
            shares[event] = self.amount.max(event) * self.present.max(event)
            dates[event], changes[event] = self.time.min(event), shares[event]
        self.profile.build(self.room)

    def _delay_consumers(self) -> bool:
        self.ladder.size = swept = 0
        for rank in range(self.size):
            event = self.profile.by_date.order.data[rank]
            while swept < self.profile.steps.data[event]:
                self._sweep(swept)
                swept += 1
            if event < self.split and self.shares.data[event] and not self._delay(event):
                return False
        self._sweep(swept)
        for event in range(self.split):
            if self.present.max(event) and not self.shares.data[event] and not self._delay(event):
                return False
        return True

    def _delay(self, event: int) -> bool:
        """Among the steps swept, none of which counts the consumer."""
        amount = self.amount.min(event)
        step = self._nearest_below(amount)
        if step < 0 or self.begins.data[step + 1] <= self.time.min(event):
            return True
        self._because_short(step, event, amount)
        self.amount.because_min(event, amount)
        return self.time.raise_min(event, self.begins.data[step + 1])

    def _hasten_suppliers(self) -> bool:
        """Also caps the amounts of consumers, which takes the same sweep."""
        self.ladder.size = 0
        swept = self.reserves.size
        for rank in range(self.size - 1, -1, -1):
            event = self.profile.by_date.order.data[rank]
            while swept > self.profile.steps.data[event]:
                swept -= 1
                self._sweep(swept)
            if not (self._cap(event) if event < self.split else self._hasten(event)):
                return False
        return True

    def _cap(self, event: int) -> bool:
        step, share = self.ladder.data[0], self.shares.data[event]
        most = share + self.reserves.data[step]
        if most >= self.amount.max(event) or not self.present.min(event):
            return True
        self._because_short(step, event, most + 1 - share)
        self.present.because_min(event, 1)
        self.time.because_max(event, self.begins.data[step + 1] - 1)
        return self.amount.lower_max(event, most)

    def _hasten(self, event: int) -> bool:
        share, step = self.shares.data[event], self.ladder.data[0]
        least = share - self.reserves.data[step]
        if least <= 0:
            return True
        if not self.present.min(event):
            self._because_short(step, event, share)
            if not self.present.raise_min(event, 1):
                return False
        if least > self.amount.min(event):
            self._because_short(step, event, share + 1 - least)
            if not self.amount.raise_min(event, least):
                return False
        step = self._nearest_below(share)
        if self.begins.data[step] >= self.time.max(event):
            return True
        self._because_short_at(self.begins.data[step], share - self.reserves.data[step] - 1, event)
        return self.time.lower_max(event, self.begins.data[step])

    def _sweep(self, step: int) -> None:
        ladder, rungs, reserve = self.ladder, self.rungs, self.reserves.data[step]
        while ladder.size and rungs.data[ladder.size - 1] >= reserve:
            ladder.size -= 1
        rungs.size = ladder.size
        ladder.push(step)
        rungs.push(reserve)

    def _nearest_below(self, amount: int) -> int:
        """The last step swept that has less reserve than this, or -1."""
        count = self.rungs.count_below(amount, self.ladder.size)
        return self.ladder.data[count - 1] if count else -1

    def _because_short(self, step: int, skipped: int, amount: int) -> None:
        """At the last moment of the step, the reserve is below the amount."""
        spare = amount - self.reserves.data[step] - 1
        self._because_short_at(self.begins.data[step + 1] - 1, spare, skipped)

    def _because_short_at(self, time: int, spare: int, skipped: int) -> None:
        """The other events leave at most ``spare`` more at this time than the profile says."""
        count = self.size if self.trail.explaining else 0
        self.cost += count
        dates = self.profile.dates.data
        for event in range(count):
            share = self.shares.data[event] if dates[event] <= time else 0
            gain = share if event < self.split else self.ceilings.data[event] - share
            if event == skipped:
                continue
            if gain <= spare:
                spare -= gain
            elif event < self.split:
                self.present.because_min(event, 1)
                self.time.because_max(event, time)
                self.amount.because_min(event, share)
            elif not self.present.max(event):
                self.present.because_max(event, 0)
            elif dates[event] > time:
                self.time.because_min(event, time + 1)
            else:
                self.amount.because_max(event, share)
