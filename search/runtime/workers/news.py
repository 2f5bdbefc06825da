"""News: the solutions, bounds and clauses that workers tell each other."""

from collections.abc import Sequence
from typing import NamedTuple

from search.runtime.run import MAX_CLAUSE_SETS, ClauseSet, Run


class News(NamedTuple):
    """``proved`` and ``shared`` clauses hold for solutions better than any exchanged."""

    values: Sequence[int] | None = None  # a solution, unless the other has seen it
    bound: int | None = None
    proved: bool = False
    shared: tuple[ClauseSet, ...] = ()
    effort: tuple[int, ...] = ()  # a helper's `Run.effort` so far
    source: str = ""  # the strategy that found the solution
    failure: str = ""  # why a helper cannot go on; such news holds nothing else

    def then(self, later: "News") -> "News":
        """The two as one, for a worker that has not read the first yet."""
        found = self if later.values is None else later
        return later._replace(
            values=found.values,
            source=found.source,
            shared=(self.shared + later.shared)[-MAX_CLAUSE_SETS:],
        )


class Peer:
    """Another worker, as seen from a run: it is told only what it does not know."""

    def __init__(self, run: Run) -> None:
        self.run = run
        self.best: Sequence[int] | None = None
        self.bound: int | None = None
        run.sharing = True

    def hear(self, news: News) -> None:
        run = self.run
        if news.values is not None and run.offer(news.values, news.source):
            self.best = news.values
        if news.bound is not None:
            run.raise_bound(news.bound)
        run.proved |= news.proved
        run.taught += news.shared

    def is_behind(self) -> bool:
        return self.run.best is not self.best or self.run.bound != self.bound

    def tell(self, shared: Sequence[ClauseSet]) -> News:
        run = self.run
        values = None if run.best is self.best else run.best
        self.best, self.bound = run.best, run.bound
        return News(values, run.bound, run.proved, tuple(shared), run.effort(), run.source)
