"""Holding everything outside a fragment to the current solution."""

from cpkernel.engine.constants import DECISION, TRUE
from cpkernel.engine.engine import Engine
from cpkernel.engine.ints import Ints
from cpkernel.engine.ranking import Ranking
from search.heuristics.neighbourhood.fragment import Fragment
from search.heuristics.neighbourhood.layout import Column, Layout


class Keeper:
    """Kept activities keep their presence and their order on each resource, not their times.

    Each follows those whose share of the resource it takes over, which on a unary resource makes
    one chain. The resources' own propagators still run, so this is sound for any kind of resource.
    """

    def __init__(self, engine: Engine, layout: Layout, fragment: Fragment) -> None:
        self.engine = engine
        self.trail = engine.trail
        self.layout = layout
        self.fragment = fragment
        self.keys, self.ranking = Ints(), Ranking(0)
        self.uses = Ints()
        self.chain = Ints()  # the kept uses of the last resource listed, by start
        self.holders = Ints()  # (use, amount that no later use has taken over) pairs

    def keep(self, pinned: bool) -> None:
        """``pinned`` keeps times too, and the variables outside activities but for a few."""
        layout = self.layout
        for activity in range(layout.units.size):
            if not self.is_free(activity):
                self._fix(layout.presences, activity)
                if pinned and layout.presences.values.data[activity]:
                    self._fix(layout.starts, activity)
                    self._fix(layout.ends, activity)
        for resource in range(0 if pinned else layout.unary.size):
            self.list_kept(resource)
            self.holders.size = 0
            for index in range(self.chain.size):
                if not layout.batched.data[resource]:
                    self._take_over(self.chain.data[index])
                elif index:
                    self._join_or_follow(self.chain.data[index - 1], self.chain.data[index])
        self.engine.spend(8 * (layout.units.size + layout.users.items.size))

    def keep_others(self, freed: int) -> None:
        """Fix the variables outside activities, but for about ``freed`` of them."""
        others = self.layout.others
        for row in range(others.slots.size):
            if self.fragment.random.below(others.slots.size) >= freed:
                self._fix(others, row)

    def is_free(self, activity: int) -> bool:
        return self.fragment.free.data[self.layout.units.data[activity]] != 0

    def list_kept(self, resource: int) -> None:
        layout, users = self.layout, self.layout.users
        self.uses.size = self.keys.size = self.chain.size = 0
        for use in range(users.firsts.data[resource], users.firsts.data[resource + 1]):
            activity = users.items.data[use]
            if layout.presences.values.data[activity] and not self.is_free(activity):
                start, end = layout.starts.values.data[activity], layout.ends.values.data[activity]
                if end > start or layout.unary.data[resource]:
                    self.uses.push(use)
                    self.keys.push(2 * start + (1 if end > start else 0))
        self.ranking.reset(self.uses.size)
        self.ranking.sort(self.keys)
        for rank in range(self.uses.size):
            self.chain.push(self.uses.data[self.ranking.order.data[rank]])

    def add_arc(self, first_use: int, second_use: int, flag: int) -> None:
        """If the flag holds, which must imply that both are present, one use precedes another."""
        layout = self.layout
        first, second = layout.users.items.data[first_use], layout.users.items.data[second_use]
        end, start = layout.ends.slots.data[first], layout.starts.slots.data[second]
        delay = layout.gap(first_use, second_use)
        delay += layout.ends.offsets.data[first] - layout.starts.offsets.data[second]
        self.engine.add_arc(end, start, delay, flag, True)
        self.engine.add_arc(start ^ 1, end ^ 1, delay, flag, True)

    def _take_over(self, use: int) -> None:
        layout, holders, users = self.layout, self.holders.data, self.layout.users.items.data
        needed, start = layout.amounts.values.data[use], layout.starts.values.data[users[use]]
        free = 0
        for place in range(0, self.holders.size, 2):
            holder, amount = holders[place], holders[place + 1]
            if needed > 0 and layout.ends.values.data[users[holder]] <= start:
                self.add_arc(holder, use, TRUE)
                needed, amount = needed - amount, amount - needed
            if amount > 0:
                holders[free], holders[free + 1] = holder, amount
                free += 2
        self.holders.size = free
        self.holders.push(use)
        self.holders.push(layout.amounts.values.data[use])

    def _join_or_follow(self, last_use: int, use: int) -> None:
        """Kept activities stay in the same batches, and these in the same order."""
        starts, users = self.layout.starts, self.layout.users.items.data
        if starts.values.data[users[last_use]] < starts.values.data[users[use]]:
            self.add_arc(last_use, use, TRUE)
        else:
            one, other = starts.slots.data[users[last_use]], starts.slots.data[users[use]]
            for side in range(2):
                self.engine.add_arc(one ^ side, other ^ side, 0, TRUE, True)
                self.engine.add_arc(other ^ side, one ^ side, 0, TRUE, True)

    def _fix(self, column: Column, row: int) -> None:
        slot, value = column.slots.data[row], column.values.data[row] - column.offsets.data[row]
        self.trail.tighten(slot, value, DECISION)
        self.trail.tighten(slot ^ 1, -value, DECISION)
