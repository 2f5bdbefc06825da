"""Order literals: flags that say which of two activities that cannot overlap comes first."""

from __future__ import annotations

from cpkernel.engine.constants import TRUE
from cpkernel.loader import Choice, Loader
from scheduling.activity import Activity, scheduling_model

MAX_PAIRS = 40_000


class Orders:
    """The order literals of one loader, made on demand at the root and shared by all resources."""

    def __init__(self, loader: Loader) -> None:
        self.loader = loader
        sizes = [len(resource.requirements) for resource in scheduling_model(loader).resources]
        pairs = sum(size * (size - 1) // 2 for size in sizes)
        # Whether resources should order all their pairs, which is quadratic.
        self.wanted = loader.learning and not loader.light and pairs <= MAX_PAIRS
        self.flags: dict[tuple[Activity, Activity], int] = {}

    def before(self, first: Activity, second: Activity) -> int:
        """Post that two activities do not overlap, and return the flag "both are present, and
        ``first`` ends by the start of ``second``". If both are present, exactly one order holds."""
        if (first, second) not in self.flags:
            self._add_pair(first, second)
        return self.flags[first, second]

    def _add_pair(self, first: Activity, second: Activity) -> None:
        loader = self.loader
        one, other = first.interval(loader), second.interval(loader)
        forward = loader.engine.add_variable(0, 1, TRUE)
        if one.present == other.present == TRUE:
            backward = forward ^ 1
        else:
            backward = loader.engine.add_variable(0, 1, TRUE)
            loader.add_clause([forward, backward, one.present ^ 1, other.present ^ 1])
            loader.add_clause([forward ^ 1, backward ^ 1])
            for flag in (forward, backward):
                loader.add_clause([flag ^ 1, one.present])
                loader.add_clause([flag ^ 1, other.present])
        loader.add_arc(one.end, other.start, 0, forward)
        loader.add_arc(other.end, one.start, 0, backward)
        loader.choices.append(Choice(forward, one.start.slot, other.start.slot))
        loader.engine.spend(200)
        self.flags[first, second], self.flags[second, first] = forward, backward
