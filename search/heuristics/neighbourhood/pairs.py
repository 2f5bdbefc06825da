"""Order literals that last for one fragment."""

from cpkernel.engine.constants import DECISION, FALSE, INFINITY
from cpkernel.engine.engine import Engine
from cpkernel.engine.ints import Ints
from search.heuristics.neighbourhood.keeper import Keeper
from search.learning.branching import Brancher


class Pairs:
    """Orders each free activity against all that it could meet on a unary resource.

    The flags come from a stock made once. The arcs go with the level, and ``retract`` drops the
    clauses, learned ones included.
    """

    def __init__(self, engine: Engine, keeper: Keeper, brancher: Brancher, flags: Ints) -> None:
        self.engine = engine
        self.trail = engine.trail
        self.layout = keeper.layout
        self.keeper = keeper
        self.brancher = brancher
        self.flags = flags
        self.used = 0
        self.mark = self.engine.clauses.pool.size
        self.guided = False
        self.free = Ints()
        self.nogood = Ints()

    def post(self, guided: bool) -> bool:
        """At a fixpoint. If ``guided``, the branching agrees with the current solution. Returns
        False if the flags run out."""
        layout, users = self.layout, self.layout.users
        self.guided = guided
        self.used = 0
        for resource in range(layout.unary.size):
            if layout.unary.data[resource]:
                self.free.size = 0
                for use in range(users.firsts.data[resource], users.firsts.data[resource + 1]):
                    activity = users.items.data[use]
                    present = layout.presences.slots.data[activity]
                    if self.keeper.is_free(activity) and not self.trail.holds(present ^ 1):
                        self.free.push(use)
                if self.free.size and not self._post_resource(resource):
                    return False
        self.engine.spend(20 * self.used)
        return True

    def retract(self) -> None:
        self.engine.backtrack(0)
        self.engine.clauses.truncate(self.mark)

    def _post_resource(self, resource: int) -> bool:
        chain = self.keeper.chain
        self.keeper.list_kept(resource)
        for index in range(self.free.size):
            if self.used + 2 * (chain.size + index) > self.flags.size:
                return False
            use, earlier = self.free.data[index], 0
            for place in range(chain.size):
                forward = self._add_pair(use, chain.data[place])
                if forward and earlier:
                    self._add_clause(earlier ^ 1, forward, FALSE, FALSE)
                earlier = forward
            for other in range(index):
                self._add_pair(use, self.free.data[other])
            self._offer_presence(self.layout.users.items.data[use])
        return True

    def _offer_presence(self, activity: int) -> None:
        flag = self.layout.presences.slots.data[activity]
        start = self.layout.starts.slots.data[activity]
        if not self.trail.is_settled(flag):
            self.brancher.add_choice(flag, start, start, 0, 0)

    def _add_pair(self, one_use: int, other_use: int) -> int:
        """The flag of the first preceding the second, or 0 if their windows keep them apart."""
        if self._are_apart(one_use, other_use) or self._are_apart(other_use, one_use):
            return 0
        layout = self.layout
        one, other = layout.users.items.data[one_use], layout.users.items.data[other_use]
        one_present = layout.presences.slots.data[one]
        other_present = layout.presences.slots.data[other]
        forward = self._next_flag()
        backward = forward ^ 1
        if not (self.trail.holds(one_present) and self.trail.holds(other_present)):
            backward = self._next_flag()
            self._add_clause(forward, backward, one_present ^ 1, other_present ^ 1)
            self._imply_present(forward, one_present, other_present)
            self._imply_present(backward, one_present, other_present)
        self.keeper.add_arc(one_use, other_use, forward)
        self.keeper.add_arc(other_use, one_use, backward)
        starts = layout.starts
        self.brancher.activities.data[forward >> 1] = 0
        self.brancher.targets.data[forward >> 1] = -INFINITY
        if self.guided:
            ends = layout.ends.values.data
            self.brancher.targets.data[forward >> 1] = 1 if ends[one] <= ends[other] else 0
        # Giving the lengths helps proofs, but makes fragments yield less.
        self.brancher.add_choice(forward, starts.slots.data[one], starts.slots.data[other], 0, 0)
        return forward

    def _are_apart(self, first_use: int, second_use: int) -> bool:
        layout, bounds = self.layout, self.trail.bounds.data
        first, second = layout.users.items.data[first_use], layout.users.items.data[second_use]
        lct = layout.ends.offsets.data[first] - bounds[layout.ends.slots.data[first] ^ 1]
        est = layout.starts.offsets.data[second] + bounds[layout.starts.slots.data[second]]
        return lct + layout.gap(first_use, second_use) <= est

    def _next_flag(self) -> int:
        self.used += 1
        return self.flags.data[self.used - 1]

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
