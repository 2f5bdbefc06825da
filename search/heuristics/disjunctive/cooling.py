"""The temperature of simulated annealing."""

from cpkernel.engine.random import Random


class Cooling:
    """Steers it so that the share of worsening moves that are accepted falls from ``hot`` to
    nearly none in ``length`` work; and again, each time for longer, and every other time hotter."""

    def __init__(self, temperature: float, hot: float, length: int, random: Random) -> None:
        self.temperature = temperature
        self.hot, self.next_hot = hot, 3 * hot
        self.length = self.left = length
        self.random = random

    def spend(self, work: int) -> bool:
        """Whether a new round begins."""
        self.left -= work
        if self.left > 0:
            return False
        self.length += self.length >> 1
        self.left = self.length
        self.hot, self.next_hot = self.next_hot, self.hot
        return True

    def tolerance(self) -> int:
        """By how much the next move may raise the cost."""
        draw = self.random.below(1024) / 1024  # nearly exponential once cubed, with no logarithm
        return int(self.temperature * 4 * draw * draw * draw)

    def note(self, accepted: bool) -> None:
        """What became of a worsening move."""
        rest = self.left / self.length
        share = self.hot * (0.02 + rest * rest)
        self.temperature *= 1 + 0.02 * (share - accepted)
        self.temperature = min(max(self.temperature, 0.25), 1e15)
