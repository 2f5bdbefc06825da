"""A growable array of 64-bit integers. ``ints.pyx`` is its compiled twin."""

import bisect
from array import array
from collections.abc import Iterable

COMPILED = False


class Ints:
    """``data[:size]`` are the items. A cached ``data`` is stale once the array has grown."""

    def __init__(self, size: int = 0, fill: int = 0) -> None:
        self.data = [fill] * size
        self.size = size

    @staticmethod
    def of(items: Iterable[int]) -> "Ints":
        made = Ints()
        for item in items:
            made.push(item)
        return made

    def __reduce__(self) -> tuple[object, ...]:
        return _restored, (array("q", self.tolist()),)

    def push(self, value: int) -> None:
        if self.size < len(self.data):
            self.data[self.size] = value
        else:
            self.data.append(value)
        self.size += 1

    def pop(self) -> int:
        self.size -= 1
        return self.data[self.size]

    def prefetch(self, index: int) -> None:
        """Tell the processor that an item, which need not exist, will soon be read."""

    def resize(self, size: int, fill: int) -> None:
        self.data[self.size :] = [fill] * (size - self.size)
        del self.data[size:]
        self.size = size

    def tolist(self) -> list[int]:
        return self.data[: self.size]

    def count_below(self, value: int, stop: int) -> int:
        """How many of the first ``stop`` items, which must be sorted, are below the value."""
        return bisect.bisect_left(self.data, value, 0, stop)


def _restored(items: Iterable[int]) -> Ints:
    return Ints.of(items)
