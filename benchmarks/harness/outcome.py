"""What one solver made of one instance."""

import math
from collections.abc import Iterable

import attrs


@attrs.frozen(kw_only=True)
class Outcome:
    """Times include building the model. ``status`` is a value of ``Status``, or "crashed"."""

    status: str
    workers: int
    seconds: float
    objective: int | None = None
    bound: int | None = None
    first: float | None = None  # seconds to the first schedule
    megabytes: float | None = None

    @property
    def proved(self) -> bool:
        return self.status in ("optimal", "infeasible")

    @property
    def claim(self) -> tuple[float, float]:
        """The range in which it puts the optimum, which is infinite if there is no schedule."""
        if self.status == "infeasible":
            return math.inf, math.inf
        upper = math.inf if self.objective is None else self.objective
        if self.proved:
            return upper, upper
        return -math.inf if self.bound is None else self.bound, upper

    @property
    def rank(self) -> tuple[bool, float, float]:
        """Less is better: a proof, then a lower objective, then less time."""
        return not self.proved, self.claim[1], self.seconds

    def __str__(self) -> str:
        if self.objective is None:
            return self.status
        return str(self.objective) if self.proved else f"{self.bound}..{self.objective}"


def contradict(outcomes: Iterable[Outcome]) -> bool:
    """Whether their claims leave no place for the optimum."""
    lows, highs = zip(*(each.claim for each in outcomes), strict=True)
    return max(lows) > min(highs)
