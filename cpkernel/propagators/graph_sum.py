"""A linear inequality whose terms the precedence graph ties together, such as a lead time."""

from collections.abc import Sequence

from cpkernel.engine.constants import QUADRATIC
from cpkernel.propagators.flow import Flow
from cpkernel.propagators.linear import Linear

CHEAP = 4000  # the most work, for all sums of an engine together, of a flow that is never skipped
PAUSE = 2  # after any other, the engine does this many times that work before the next
REASONS = 20_000  # the work of listing reasons after which a call stops pulling paths


class GraphSum(Linear):
    """Like ``Linear``, but the slack is what the least sum under the arcs leaves.

    The flow that proves that sum shares each weight out among paths and lower bounds. None of these
    may be looser than the slack over its share, which gives bounds back to both ends of each path.
    The reason is the flags of their arcs, and so holds wherever in time they lie.

    A shortest-path search or a few per term. Not monotonic, since several flows can be best. Above
    the root, costly flows are skipped until other work has caught up with them. The terms must be
    always present, and twice their weighted ranges must fit 62 bits.
    """

    def __init__(
        self, flow: Flow, weights: Sequence[int], slots: Sequence[int], limit: int, flag: int
    ) -> None:
        super().__init__(flow.engine.trail, weights, slots, limit, flag)
        self.priority = QUADRATIC
        self.follows_arcs = True
        self.flow = flow
        self.due = 0  # the engine's work at which the next flow may run
        self.flow.users += 1

    def propagate(self) -> bool:
        if not self.trail.holds(self.escape) and not self._propagate_flow():
            return False
        return Linear.propagate(self)

    def minimise(self, urgent: bool) -> bool:
        """Leave the least sum in ``flow``, if that is due or urgent, and say whether it did."""
        engine = self.flow.engine
        if engine.work < self.due and not urgent:
            return False
        before = engine.work
        self.flow.solve(self.weights, self.slots)
        spent = (engine.work - before) * self.flow.users
        self.due = engine.work + PAUSE * spent if spent > CHEAP else 0
        return True

    def _propagate_flow(self) -> bool:
        trail, flow, weights, slots = self.trail, self.flow, self.weights.data, self.slots.data
        slack = self.limit
        for index in range(self.slots.size):
            slack -= weights[index] * trail.bound(slots[index])
        if slack < 0 or not self.minimise(trail.level == 0) or flow.used.size == 0:
            return True
        slack += slack
        for index in range(self.slots.size):
            slack -= weights[index] * flow.rise(slots[index])
            if slack < -1 << 61:
                break
        if slack < 0:
            if trail.explaining:
                self._because(-1, -slack - 1)
            return trail.deduce_flag(self.escape)
        return not trail.holds(self.flag) or (self._cap_terms(slack) and self._pull_paths(slack))

    def _cap_terms(self, slack: int) -> bool:
        trail = self.trail
        for index in range(self.slots.size):
            slot = self.slots.data[index]
            share = self.flow.residue(slot)
            if share and slack // share < -trail.bound(slot ^ 1) - trail.bound(slot):
                if trail.explaining:
                    self._because(slot, share - 1 - slack % share)
                trail.because_flag(self.flag)
                if not trail.deduce(slot ^ 1, -trail.bound(slot) - slack // share):
                    return False
        return True

    def _pull_paths(self, slack: int) -> bool:
        """The start of a path must keep up with the term that it leads to. Reasons are long, so a
        call stops once they have cost some work; what it has deduced wakes it again."""
        trail, flow = self.trail, self.flow
        budget = flow.engine.work + REASONS
        for index in range(self.slots.size):
            slot = self.slots.data[index]
            start = flow.trace(slot) if flow.engine.work < budget else -1
            if start < 0:
                continue
            most = flow.length + slack // flow.share
            if trail.bound(slot) - most > trail.bound(start):
                if trail.explaining:
                    self._because(-1, flow.share - 1 - slack % flow.share)
                trail.because_flag(self.flag)
                trail.because_relative(slot, most)
                if not trail.deduce(start, trail.bound(slot) - most):
                    return False
        return True

    def _because(self, skipped: int, excess: int) -> None:
        """List the arcs with flow, and the bounds with a share, less what the excess allows."""
        trail, flow = self.trail, self.flow
        flow.engine.work += flow.used.size + self.slots.size
        for index in range(flow.used.size):
            arc = flow.used.data[index]
            if flow.amounts.data[arc]:
                trail.because_flag(flow.arcs.flags.data[arc])
                trail.because_flag(trail.guard(flow.arcs.targets.data[arc]))
        for index in range(self.slots.size):
            slot = self.slots.data[index]
            share, rise = flow.residue(slot), trail.bound(slot) - self.floors.data[index]
            if slot == skipped or share == 0:
                continue
            if rise <= excess // share:
                excess -= share * rise
            else:
                trail.because_bound(slot)
