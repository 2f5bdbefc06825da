"""The profile of a cumulative resource's timetable, and the reasons for its height."""

from cpkernel.engine.constants import INFINITY
from cpkernel.engine.ints import Ints
from cpkernel.engine.ranking import Ranking
from cpkernel.engine.trail import Trail
from scheduling.resources.cumulative.parts import Parts
from scheduling.resources.cumulative.repeats import Repeats
from scheduling.resources.cumulative.usage import ABSENT, COVERS, ENDED, LATER, LIMITED, Usage


class Profile:
    """The sum of all parts: segment ``s`` is ``[times[s], times[s + 1])`` and has ``levels[s]``.

    The segments cover all of time, and no part starts or ends inside one. Building them takes
    O(n) if few parts moved, and O(n log n) always.
    """

    def __init__(self, trail: Trail, usage: Usage) -> None:
        self.trail = trail
        self.parts = parts = Parts(trail, usage)
        self.capacity_slot, self.capacity_offset = usage.capacity
        self.capacity = -1  # the greatest
        self.most_provided = Ints.of(usage.most_provided)
        room = 2 * parts.size + 2
        self.times, self.levels = Ints(room, -(INFINITY >> 1)), Ints(room)
        self.size = 1
        self.peak = 0  # the highest segment
        self.covers = Ints()  # lists of the tasks on a segment, made on demand
        self.cover_places = Ints(room)  # per segment: where its list starts, or -1
        self.by_amount = Ranking(parts.takers)
        self.ranks = Ints(parts.takers, -INFINITY)  # closures come first: they need no literal
        self.ranked = False
        self.repeats = Repeats(parts)

    def update(self) -> bool:
        """Catch up with the bounds, and fail on an overload."""
        parts = self.parts
        parts.load()
        capacity = self.capacity_offset - self.trail.bounds.data[self.capacity_slot ^ 1]
        if capacity < self.capacity:
            parts.note_raised(-INFINITY, INFINITY)
        self.capacity = capacity
        if parts.stale:
            self._build()
        if self.levels.data[self.peak] <= capacity:
            return True
        if self.trail.explaining:
            time = self.middle(self.peak)
            self.because_room(self.peak, time, time + 1, -1, -1)
            self.repeats.note(time, capacity)
        return self.trail.fail()

    def find(self, time: int) -> int:
        """The segment that holds a time."""
        times, first, count = self.times.data, 0, self.size
        while count > 1:
            half = count >> 1
            first += half if times[first + half] <= time else 0
            count -= half
        return first

    def middle(self, segment: int) -> int:
        return (self.times.data[segment] + self.times.data[segment + 1] - 1) >> 1

    def because_room(self, segment: int, start: int, end: int, skipped: int, room: int) -> None:
        """Over ``[start, end)``, within a segment, the tasks but ``skipped`` leave at most
        ``room``."""
        slack = self.because_level(segment, start, end, skipped, self.capacity - room)
        self.trail.because(self.capacity_slot ^ 1, self.capacity_offset - self.capacity - slack)

    def because_level(self, segment: int, start: int, end: int, skipped: int, level: int) -> int:
        """Likewise they take at least ``level``. Names the largest amounts first, and returns by
        how much the reason shows more than that."""
        parts = self.parts
        heights = parts.heights.data
        self.repeats.clear()
        slack = -level
        for task in range(parts.takers, parts.size):
            if task != skipped and self._is_on(task, start):
                slack += heights[task]
        place = self._cover(segment)
        while slack < 0:
            task = self.covers.data[place]
            place += 1
            if task == skipped:
                continue
            slack += heights[task]
            self.repeats.name(task, COVERS)
            parts.because_covers(task, start, end)
            if task >= parts.plain:
                self.trail.because_flag(parts.flags.data[task])
                spared = max(slack, 0) if parts.amount_slots.data[task] else 0
                parts.because_amount(task, heights[task] - spared)
                slack -= spared
        for task in range(parts.takers, parts.size):
            if task != skipped:
                slack = self._because_withholds(task, start, end, slack)
        return slack

    def _because_withholds(self, task: int, start: int, end: int, slack: int) -> int:
        """Say why a provider adds less than its most, unless the slack makes up for that."""
        parts = self.parts
        given = -parts.heights.data[task] if self._is_on(task, start) else 0
        withheld = self.most_provided.data[task - parts.takers] - given
        if withheld <= slack:
            return slack - withheld
        if parts.heads.data[2 * task] >= end:
            self.repeats.name(task, LATER)
            parts.because_head(2 * task, end)
        elif parts.heads.data[2 * task + 1] >= -start:
            self.repeats.name(task, ENDED)
            parts.because_head(2 * task + 1, -start)
        elif self.trail.holds(parts.flags.data[task] ^ 1):
            self.repeats.name(task, ABSENT)
            self.trail.because_flag(parts.flags.data[task] ^ 1)
        elif parts.heads.data[2 * task] + parts.heads.data[2 * task + 1] >= 0:
            self.repeats.name(task, LATER)
            parts.because_head(2 * task, parts.heads.data[2 * task])
            parts.because_head(2 * task + 1, -parts.heads.data[2 * task])
        else:
            self.repeats.name(task, LIMITED)
            slot, offset = parts.amount_slots.data[task], parts.amount_offsets.data[task]
            self.trail.because(slot ^ 1, offset - given)
        return slack

    def _is_on(self, task: int, time: int) -> bool:
        edges = self.parts.edges.data
        return self.parts.heights.data[task] != 0 and edges[2 * task] <= time < edges[2 * task + 1]

    def _cover(self, segment: int) -> int:
        if self.cover_places.data[segment] < 0:
            if not self.ranked:
                for task in range(self.parts.movable):
                    self.ranks.data[task] = -self.parts.amounts.data[task]
                self.by_amount.sort(self.ranks)
                self.ranked = True
            self.cover_places.data[segment] = self.covers.size
            time = self.times.data[segment]
            for rank in range(self.parts.takers):
                task = self.by_amount.order.data[rank]
                if self._is_on(task, time):
                    self.covers.push(task)
        return self.cover_places.data[segment]

    def _build(self) -> None:
        parts = self.parts
        events, edges, heights = parts.events.order.data, parts.edges.data, parts.heights.data
        count = 0
        for place in range(parts.events.order.size):
            event = events[place]
            if heights[event >> 1]:
                events[count] = event
                count += 1
            else:
                parts.listed.data[event >> 1] = 0
        parts.events.order.size = count
        parts.events.sort(parts.edges)
        times, levels, places = self.times.data, self.levels.data, self.cover_places.data
        last, level, peak = 0, 0, 0
        for place in range(count):
            event = events[place]
            last += edges[event] != times[last]
            level += -heights[event >> 1] if event & 1 else heights[event >> 1]
            times[last], levels[last] = edges[event], level
        for segment in range(last + 1):
            places[segment] = -1
            if levels[segment] > levels[peak]:
                peak = segment
        times[last + 1] = INFINITY >> 1
        self.size, self.peak, self.covers.size = last + 1, peak, 0
        self.ranked = self.ranked and parts.plain == parts.movable
        parts.stale = False
