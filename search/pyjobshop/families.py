"""PyJobShop states setups between tasks. Tasks with the same setups become one family."""

from collections import defaultdict
from collections.abc import Collection, Hashable, Mapping

Times = dict[int, int]  # by the other task; none is 0


class Families:
    """Of the ``tasks`` on one machine. A family is named by its first task."""

    def __init__(self, tasks: Collection[int], times: Mapping[tuple[int, int], int]) -> None:
        self._after: dict[int, Times] = {task: {} for task in tasks}
        self._before: dict[int, Times] = {task: {} for task in tasks}
        for (one, other), time in times.items():
            if time and one != other and one in self._after and other in self._after:
                self._after[one][other] = self._before[other][one] = time
        self.of: dict[int, int] = {}
        candidates: dict[Hashable, list[int]] = defaultdict(list)
        for task in tasks:
            key = tuple(tuple(sorted(e[task].values())) for e in (self._after, self._before))
            self.of[task] = next((e for e in candidates[key] if self._are_alike(e, task)), task)
            if self.of[task] == task:
                candidates[key].append(task)
        self.setups = {
            (family, self.of[other]): time
            for family in dict.fromkeys(self.of.values())
            for other, time in self._after[family].items()
        }

    def _are_alike(self, one: int, other: int) -> bool:
        """Whether swapping the two changes no setup."""
        swapped = {one: other, other: one}
        return all(
            side[other].get(swapped.get(task, task)) == time
            for side in (self._after, self._before)
            for task, time in side[one].items()
        )
