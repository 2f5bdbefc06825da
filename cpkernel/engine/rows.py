"""A jagged array: many growable lists of integers in one block of memory."""

from cpkernel.engine.ints import Ints


class Rows:
    """Row ``r`` is the ``sizes[r]`` items of ``pool`` from ``starts[r]`` on.

    Extending a row may move that row and the pool, but never another row within the pool.
    """

    def __init__(self) -> None:
        self.pool = Ints()
        self.starts = Ints()
        self.sizes = Ints()
        self.rooms = Ints()

    def resize(self, rows: int) -> None:
        self.starts.resize(rows, 0)
        self.sizes.resize(rows, 0)
        self.rooms.resize(rows, 0)

    def extend(self, row: int, count: int) -> int:
        """Lengthen a row, and return the place in the pool of its first new item."""
        size = self.sizes.data[row]
        if size + count > self.rooms.data[row]:
            self._enlarge(row, count)
        self.sizes.data[row] = size + count
        return self.starts.data[row] + size

    def push(self, row: int, value: int) -> None:
        place = self.extend(row, 1)
        self.pool.data[place] = value

    def clear(self) -> None:
        self.resize(0)
        self.pool.size = 0

    def _enlarge(self, row: int, count: int) -> None:
        """The last row in the pool grows where it is. Any other moves there, with room to spare."""
        old, size = self.starts.data[row], self.sizes.data[row]
        is_last = size > 0 and old + self.rooms.data[row] == self.pool.size
        new = old if is_last else self.pool.size
        room = size + count if is_last else 2 * size + count
        self.pool.resize(new + room, 0)
        pool = self.pool.data
        for index in range(0 if is_last else size):
            pool[new + index] = pool[old + index]
        self.starts.data[row] = new
        self.rooms.data[row] = room
