"""An incremental sort, for keys that change a little between sorts."""

from cpkernel.engine.ints import Ints


class Ranking:
    """``order`` lists the items ``0 .. size - 1`` by rising key, as of the last ``sort``."""

    def __init__(self, size: int) -> None:
        self.order = Ints()
        self.spare = Ints()
        self.reset(size)

    def reset(self, size: int) -> None:
        self.order.size = 0
        for item in range(size):
            self.order.push(item)
        self.spare.resize(size, 0)

    def sort(self, keys: Ints) -> None:
        """Stable, O(n) if little moved and O(n log n) always: insertion gives way to merging."""
        order, key, size = self.order.data, keys.data, self.order.size
        moves = 8 * size
        for index in range(1, size):
            item = order[index]
            value = key[item]
            place = index
            while place > 0 and key[order[place - 1]] > value:
                order[place] = order[place - 1]
                place -= 1
            order[place] = item
            moves -= index - place
            if moves < 0:
                self._merge_sort(keys, 0, size)
                break

    def _merge_sort(self, keys: Ints, first: int, stop: int) -> None:
        if stop - first < 2:
            return
        middle = (first + stop) >> 1
        self._merge_sort(keys, first, middle)
        self._merge_sort(keys, middle, stop)
        order, spare, key = self.order.data, self.spare.data, keys.data
        for index in range(first, middle):
            spare[index] = order[index]
        left, right, place = first, middle, first
        while left < middle:
            if right < stop and key[order[right]] < key[spare[left]]:
                order[place] = order[right]
                right += 1
            else:
                order[place] = spare[left]
                left += 1
            place += 1
