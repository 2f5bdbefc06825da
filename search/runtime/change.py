"""Changes: what a worker has done to a part of a large solution."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple


class Change(NamedTuple):
    """New places for some tasks, as the values of their variables by index."""

    tasks: tuple[int, ...]
    values: Mapping[int, int]

    def applied_to(self, solution: Sequence[int]) -> list[int]:
        values = list(solution)
        for index, value in self.values.items():
            values[index] = value
        return values

    def is_in(self, solution: Sequence[int]) -> bool:
        return all(solution[index] == value for index, value in self.values.items())


def joined(changes: Iterable[Change]) -> list[Change]:
    """Each that shares a task with an earlier one builds on it, so the two become one."""
    groups: list[Change] = []
    for change in changes:
        tasks, values = dict.fromkeys(change.tasks), dict[int, int]()
        earlier = [each for each in groups if not tasks.keys().isdisjoint(each.tasks)]
        groups = [each for each in groups if each not in earlier]
        for each in (*earlier, change):
            tasks |= dict.fromkeys(each.tasks)
            values |= each.values
        groups.append(Change(tuple(tasks), values))
    return groups
