"""Ways: the modes of tasks as the list scheduler takes them."""

from scheduling.resources.booking import Claim
from scheduling.structure.records import Window
from search.heuristics.listing.hours import Hours


class Way:
    """A mode with one claim chosen for each of its uses. It works for ``work`` if it may pause."""

    def __init__(self, mode: int, work: int, shortest: int, longest: int, window: Window) -> None:
        self.mode = mode
        self.work, self.shortest, self.longest = work, shortest, longest
        self.release, self.latest_start, self.earliest_end, self.deadline = window
        self.price = 0.0
        self.machine = -1  # the resource that sets it apart from the task's other ways, if any
        self.claims: Claim | None = None
        self.hours: Hours | None = None

    def all_claims(self) -> list[Claim]:
        claims, claim = [], self.claims
        while claim is not None:
            claims.append(claim)
            claim = claim.following
        return claims
