"""Adaptive selection of neighbourhoods and their sizes (Laborie and Godard 2007)."""

import random
from collections.abc import Sequence

import attrs

FADING = 0.995  # of all accounts, at each fragment
PRIOR_GAIN, PRIOR_WORK = 0.1, 1_000_000  # in every account, so that none is dropped for good
FIRST_SIZE = 12.0
LEAST_STEP = 0.04  # of a size, after the first few and larger ones


@attrs.define
class Account:
    """What one shape, or one way of holding, has recently gained, and for how much work."""

    gains: float = 0.0
    work: float = 0.0

    def rate(self) -> float:
        return (self.gains + PRIOR_GAIN) / (self.work + PRIOR_WORK)


@attrs.define
class Neighbourhood:
    """A shape of fragment and a way to hold the rest."""

    shape: int
    holding: int
    size: float = FIRST_SIZE
    uses: int = 0


class Selection:
    """Draws a shape and a way of holding, each by its gain per unit of work. Each pair of them has
    its own size, which moves towards where half of the fragments are searched to the end."""

    def __init__(
        self, shapes: Sequence[int], holdings: Sequence[int], largest: int, rng: random.Random
    ) -> None:
        self.shapes = {shape: Account() for shape in shapes}
        self.holdings = {holding: Account() for holding in holdings}
        self.neighbourhoods = {(s, h): Neighbourhood(s, h) for s in shapes for h in holdings}
        self.largest = largest
        self.random = rng

    def draw(self) -> Neighbourhood:
        return self.neighbourhoods[self._draw(self.shapes), self._draw(self.holdings)]

    def enter(self, drawn: Neighbourhood, growth: float, gain: float, work: int) -> None:
        drawn.uses += 1
        factor = 1 + max(LEAST_STEP, 1 / (drawn.uses + 1))
        drawn.size = min(max(drawn.size * factor**growth, 2), self.largest)
        for account in (*self.shapes.values(), *self.holdings.values()):
            account.gains *= FADING
            account.work *= FADING
        for account in (self.shapes[drawn.shape], self.holdings[drawn.holding]):
            account.gains += gain
            account.work += work

    def _draw(self, accounts: dict[int, Account]) -> int:
        return self.random.choices(list(accounts), [each.rate() for each in accounts.values()])[0]
