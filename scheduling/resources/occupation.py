"""A redundant bound on the makespan from the time for which a resource is occupied."""

from cpkernel.loading.loader import Loader
from cpkernel.propagators.inequality import post_at_most
from cpkernel.view import View


class Occupation:
    """Keeps each such total, work and setups together, within the makespan of a learning engine.

    Expressions load in any order, so it posts the bound once it has heard of both.
    """

    def __init__(self, loader: Loader) -> None:
        self.loader = loader
        self.makespan: View | None = None
        self.waiting: list[list[tuple[int, View]]] = []

    def set_makespan(self, makespan: View) -> None:
        """A view that is at least the latest end."""
        self.makespan = makespan
        self._post()

    def add_total(self, terms: list[tuple[int, View]]) -> None:
        self.waiting.append(terms)
        self._post()

    def _post(self) -> None:
        loader = self.loader
        while self.waiting and self.makespan and loader.learning and loader.trail.level == 0:
            post_at_most(loader, [*self.waiting.pop(), (-1, self.makespan)], 0)
