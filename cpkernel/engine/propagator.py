"""The base of every propagator."""

from collections.abc import Iterable

from cpkernel.engine.ints import Ints
from cpkernel.engine.trail import Trail


class Propagator:
    """Runs when a watched slot moves, its own changes included, so it need not be idempotent.

    Once all of a model's variables are fixed or absent, the propagators of each constraint must
    fail unless it holds. Whatever ``propagate`` reads must be on a watched variable or its guard,
    since those make up the default reason.
    """

    def __init__(self, trail: Trail, watched: Iterable[int], priority: int, cost: int) -> None:
        self.trail = trail
        self.watched = sorted(set(watched))
        self.priority = priority
        self.cost = cost  # of a call, in units of work: about one per bound read
        self.author = trail.author
        # A search may skip a propagator that others make redundant; see `Engine.rationing`.
        self.redundant = False
        self.credit = 0
        self.follows_arcs = False  # whether it also runs when an arc comes to hold

    def propagate(self) -> bool:
        """Tighten bounds through the trail; False on a conflict."""
        raise NotImplementedError

    def explain(self, entry: int, needed: int, literals: Ints) -> bool:
        """Explain a ``Trail.infer`` after the fact, by appending (slot, value) pairs.

        Return False, as here, to get the default reason.
        """
        return False
