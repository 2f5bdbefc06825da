"""Bisection on the objective: which cost a search asks for next."""

from collections.abc import Callable

CRAWL = 32  # solutions in a row that each close under a hundredth of the gap, before leaps


class Bisection:
    """Chooses targets from ``low``, below which all is refuted, to ``high``, the worst of interest.

    The middle is often the hardest to decide. So targets gallop towards it, from above while they
    give solutions and from below while they are refuted.
    """

    def __init__(self, reach: int = 0) -> None:
        self.reach = reach  # how far above `low` the next target from below lies
        self.leap = 1  # by how much the next solution is asked to improve
        self.crawled = 0

    @staticmethod
    def middle(low: int, high: int) -> int:
        return (low + high) // 2

    def from_below(self, low: int, high: int) -> int:
        return min(low + self.reach, self.middle(low, high))

    def from_above(self, low: int, high: int) -> int:
        self.leap = min(self.leap, max(high - low, 0) // 2 + 1)
        return high + 1 - self.leap

    def improved(self, gain: int, gap: int, easily: bool = False) -> None:
        """Note a solution that gained so much of the gap between the last one and the bound."""
        crawling = self.crawled >= CRAWL or 100 * gain < gap
        self.crawled = self.crawled + 1 if crawling and gap > 100 else 0
        if self.crawled >= CRAWL:
            self.leap = 2 * max(self.leap, gain)
        else:
            self.leap = 2 * self.leap if easily else self.leap // 2 or 1

    def not_improved(self) -> None:
        self.leap = self.leap // 4 or 1

    def refuted(self) -> None:
        self.reach = 2 * self.reach + 1

    def not_refuted(self) -> None:
        self.reach //= 2

    def climb(self, low: int, high: int, refute: Callable[[int], int | None]) -> int:
        """The least target that is not refuted, or ``high``, which is not tried, or more.

        ``refute`` gives None if it cannot, or else a new ``low`` above the target.
        """
        while low < high:
            target = self.from_below(low, high)
            raised = refute(target)
            if raised is None:
                high = target
            else:
                low = raised
                self.refuted()
        return low
