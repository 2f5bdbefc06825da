"""Rows of integers that never change."""

from collections.abc import Iterable

from cpkernel.engine.ints import Ints


class Table:
    """Row ``r`` is ``items[firsts[r]:firsts[r + 1]]``."""

    def __init__(self, rows: Iterable[Iterable[int]]) -> None:
        self.firsts, self.items = Ints(1), Ints()
        for row in rows:
            for item in row:
                self.items.push(item)
            self.firsts.push(self.items.size)
