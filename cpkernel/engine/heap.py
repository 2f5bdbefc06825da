"""A priority queue."""

from cpkernel.engine.ints import Ints


class Heap:
    """Items with the greatest key on top. The owner changes keys, then calls ``lift``."""

    def __init__(self, keys: Ints) -> None:
        self.keys = keys
        self.items = Ints()
        self.places = Ints(keys.size, -1)

    def clear(self) -> None:
        while self.items.size:
            self.places.data[self.items.pop()] = -1

    def insert(self, item: int) -> None:
        if self.places.data[item] < 0:
            self.places.data[item] = self.items.size
            self.items.push(item)
            self.lift(item)

    def lift(self, item: int) -> None:
        """Restore the order after the key of an item, which need not be here, has risen."""
        items, places, keys = self.items.data, self.places.data, self.keys.data
        place = places[item]
        if place > 0:
            while place > 0 and keys[items[(place - 1) >> 1]] < keys[item]:
                items[place] = items[(place - 1) >> 1]
                places[items[place]] = place
                place = (place - 1) >> 1
            items[place], places[item] = item, place

    def pop(self) -> int:
        items, places, keys = self.items.data, self.places.data, self.keys.data
        top, item = items[0], self.items.pop()
        place, child = 0, 1
        while child < self.items.size:
            if child + 1 < self.items.size and keys[items[child + 1]] > keys[items[child]]:
                child += 1
            if keys[items[child]] <= keys[item]:
                break
            items[place] = items[child]
            places[items[place]] = place
            place, child = child, 2 * child + 1
        items[place], places[item] = item, place
        places[top] = -1
        return top
