"""The search of one helper, wherever it runs."""

import pickle
import time
from collections.abc import Sequence
from typing import NamedTuple

from search.automatic.portfolio import Portfolio
from search.run import Run

ROUND = 0.15  # seconds between exchanges


class News(NamedTuple):
    """What one worker tells another."""

    values: Sequence[int] | None = None  # a solution, unless the other has seen it
    bound: int | None = None
    proved: bool = False  # that nothing beats the best solution that the two have exchanged
    effort: tuple[int, ...] = ()  # a helper's `Run.effort` so far

    def deliver(self, run: Run) -> None:
        if self.values is not None:
            run.offer(self.values)
        if self.bound is not None:
            run.raise_bound(self.bound)
        run.proved |= self.proved


class Helper:
    """Works only when asked, and for one round, so it never outlasts a caller that has gone."""

    def __init__(self, pickled_model: bytes, seed: int, number: int) -> None:
        self.run = Run(pickle.loads(pickled_model))
        self.portfolio = Portfolio(self.run, seed, number)
        self.shared: Sequence[int] | None = None

    def advance(self, news: News) -> News:
        run, stop = self.run, time.monotonic() + ROUND
        news.deliver(run)
        if run.best is news.values:
            self.shared = run.best
        while time.monotonic() < stop and not run.is_done():
            self.portfolio.step()
        values, self.shared = None if run.best is self.shared else run.best, run.best
        return News(values, run.bound, run.proved, run.effort())
