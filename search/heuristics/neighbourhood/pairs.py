"""Order literals that last for one fragment."""

from cpkernel.engine.constants import DECISION, FALSE, INFINITY
from cpkernel.engine.ints import Ints
from scheduling.resources.chaining import Chaining
from search.heuristics.neighbourhood.holding import Holding
from search.learning.branching import Brancher

BUDGET = 12_000  # pairs of a free and a kept user, shared out among the free ones
LEAST_REACH, MOST_REACH = 8, 50  # kept users on either side that a free one may pass


class Pairs:
    """Orders each free user of a resource against the others that it cannot overlap.

    On a long chain it may pass only its nearest kept users, so that the literals follow the size of
    the fragment. The flags come from a stock. The arcs go with the level, and ``retract`` drops the
    clauses, learned ones included.
    """

    def __init__(self, holding: Holding, brancher: Brancher, flags: Ints) -> None:
        self.engine, self.trail = holding.engine, holding.engine.trail
        self.holding, self.fragment, self.order = holding, holding.fragment, holding.fragment.order
        self.brancher = brancher
        self.flags = flags
        self.used = 0  # may pass the stock, to tell how many flags a fragment wanted
        self.mark = self.engine.clauses.pool.size
        self.guided = False
        self.turn = 0  # which quarter of the tasks does not prefer its option
        self.free = Ints()
        self.nogood = Ints()

    def post(self, guided: bool) -> bool:
        """At a fixpoint. If ``guided``, the branching agrees with the current solution. Returns
        False if the flags run out."""
        self.guided, self.turn = guided, self.fragment.random.below(4)
        self.used = users = 0
        for chaining in self.fragment.chainings:
            self._list_free(chaining)
            users += self.free.size
        reach = min(max(BUDGET // (2 * users + 1), LEAST_REACH), MOST_REACH)
        for chaining in self.fragment.chainings:
            self._list_free(chaining)
            if self.free.size:
                chaining.list_kept(self.order)
            for index in range(self.free.size):
                self._place_among_kept(chaining, self.free.data[index], reach)
                for other in range(index):
                    self._add_pair(chaining, self.free.data[index], self.free.data[other])
            self.engine.spend(chaining.rows.size + self.free.size * self.free.size)
        for row in range(1, self.holding.flags.size):
            if not self.trail.is_settled(self.holding.flags.data[row]):
                self._offer_presence(row)
        self.engine.spend(25 * self.used)
        return self.used <= self.flags.size

    def retract(self) -> None:
        self.engine.backtrack(0)
        self.engine.clauses.truncate(self.mark)

    def _list_free(self, chaining: Chaining) -> None:
        self.free.size = 0
        for user in range(chaining.rows.size):
            row = chaining.rows.data[user]
            if self.fragment.is_free(row) and not self.trail.holds(
                self.holding.flags.data[row] ^ 1
            ):
                self.free.push(user)

    def _place_among_kept(self, chaining: Chaining, user: int, reach: int) -> None:
        chain, row = chaining.listed, chaining.rows.data[user]
        middle = self._position(chaining, row)
        if self.fragment.units.heads.data[row] != row and not self.order.present.data[row]:
            reach >>= 2  # other options are many, and each of their pairs costs several clauses
        first, stop = max(middle - reach, 0), min(middle + reach, chain.size)
        if chaining.pairwise and first:
            self._fence(chaining, chain.data[first - 1], user, user)
        if chaining.pairwise and stop < chain.size:
            self._fence(chaining, user, chain.data[stop], user)
        earlier = 0
        for place in range(first, stop):
            forward = self._add_pair(chaining, user, chain.data[place])
            if forward and earlier and chaining.pairwise:
                self._add_clause(earlier ^ 1, forward, FALSE, FALSE)
            earlier = forward

    def _position(self, chaining: Chaining, row: int) -> int:
        """Its place among the kept users: where it is now, or as near to that as it can get."""
        holding, time = self.holding, self.fragment.time_of(row)
        first, stop = 0, chaining.listed.size
        while first < stop:
            middle = (first + stop) >> 1
            kept = 2 * chaining.rows.data[chaining.listed.data[middle]]
            leads = self.order.times.data[kept] < time or holding.latest(kept) < holding.earliest(
                2 * row
            )
            if leads and holding.earliest(kept) <= holding.latest(2 * row):
                first = middle + 1
            else:
                stop = middle
        return first

    def _fence(self, chaining: Chaining, before: int, after: int, free: int) -> None:
        gap, rows = chaining.gap(before, after), chaining.rows.data
        if gap >= 0:
            present = self.holding.flags.data[rows[free]]
            self.holding.add_arc(2 * rows[before] + 1, 2 * rows[after], gap, present)

    def _offer_presence(self, row: int) -> None:
        """An absent task is tried first as present. Unguided, some tasks try options at random."""
        flag, start = self.holding.flags.data[row], self.holding.slots.data[2 * row]
        head = self.fragment.units.heads.data[row]
        kept = self.order.present.data[head] and (
            self.guided or head == row or head % 4 != self.turn
        )
        self.brancher.targets.data[flag >> 1] = self.order.present.data[row] if kept else -INFINITY
        self.brancher.add_choice(flag, start, start, 0, 0)

    def _add_pair(self, chaining: Chaining, one_user: int, other_user: int) -> int:
        """The flag of the first preceding the second, or 0 if they need none."""
        holding, gap = self.holding, chaining.gap(one_user, other_user)
        one, other = chaining.rows.data[one_user], chaining.rows.data[other_user]
        if gap < 0 or holding.latest(2 * one + 1) + gap <= holding.earliest(2 * other):
            return 0
        back = chaining.gap(other_user, one_user)
        if holding.latest(2 * other + 1) + back <= holding.earliest(2 * one):
            return 0
        one_present, other_present = holding.flags.data[one], holding.flags.data[other]
        certain = self.trail.holds(one_present) and self.trail.holds(other_present)
        self.used += 1 if certain else 2
        if self.used > self.flags.size:
            return 0
        forward = self.flags.data[self.used - 1]
        backward = forward ^ 1
        if not certain:
            backward = self.flags.data[self.used - 2]
            self._add_clause(forward, backward, one_present ^ 1, other_present ^ 1)
            self._imply_present(forward, one_present, other_present)
            self._imply_present(backward, one_present, other_present)
        holding.add_arc(2 * one + 1, 2 * other, gap, forward)
        holding.add_arc(2 * other + 1, 2 * one, back, backward)
        self._offer_order(forward, one, other)
        return forward

    def _offer_order(self, flag: int, one: int, other: int) -> None:
        self.brancher.activities.data[flag >> 1] = 0
        self.brancher.targets.data[flag >> 1] = -INFINITY
        if self.guided:
            leads = self.fragment.time_of(one) <= self.fragment.time_of(other)
            self.brancher.targets.data[flag >> 1] = 1 if leads else 0
        # Giving the lengths helps proofs, but makes fragments yield less.
        slots = self.holding.slots.data
        self.brancher.add_choice(flag, slots[2 * one], slots[2 * other], 0, 0)

    def _imply_present(self, flag: int, one: int, other: int) -> None:
        self._add_clause(flag ^ 1, one, FALSE, FALSE)
        self._add_clause(flag ^ 1, other, FALSE, FALSE)

    def _add_clause(self, first: int, second: int, third: int, fourth: int) -> None:
        self.nogood.size = 0
        if self._join(first) and self._join(second) and self._join(third) and self._join(fourth):
            self._store_clause()

    def _join(self, flag: int) -> bool:
        """False if the flag satisfies the clause; else it joins the nogood, unless it is false."""
        if not self.trail.is_settled(flag):
            self.nogood.push(flag ^ 1)
            self.nogood.push(flag & 1)
        return not self.trail.holds(flag)

    def _store_clause(self) -> None:
        if self.nogood.size > 2:
            self.engine.clauses.add(self.nogood, 0)
        elif self.nogood.size:
            self.trail.set_flag(self.nogood.data[0] ^ 1, DECISION)
        else:
            self.trail.fail()
