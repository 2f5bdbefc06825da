"""The order of the visits to each machine."""

from cpkernel.engine.ints import Ints
from search.heuristics.disjunctive.network import Network


class Chains:
    """Doubly linked lists of *seats*. An operation has a seat for each visit of its mode, from
    ``width`` times its number on. -1 stands for none."""

    def __init__(self, network: Network) -> None:
        self.network = network
        self.modes = Ints(network.size)
        seats = network.size * network.width
        self.owners = Ints.of([seat // network.width for seat in range(seats)])
        self.earlier, self.later = Ints(seats), Ints(seats)
        self.firsts, self.lasts = Ints(network.machine_count), Ints(network.machine_count)

    def clear(self) -> None:
        for seat in range(self.owners.size):
            self.earlier.data[seat] = self.later.data[seat] = -1
        for machine in range(self.firsts.size):
            self.firsts.data[machine] = self.lasts.data[machine] = -1

    def visit(self, seat: int) -> int:
        operation = self.owners.data[seat]
        return (self.modes.data[operation] - operation) * self.network.width + seat

    def machine(self, seat: int) -> int:
        return self.network.machines.data[self.visit(seat)]

    def setup(self, before: int, after: int) -> int:
        network = self.network
        if network.setups.size == 1 or after < 0:
            return 0
        if before < 0:
            return network.initial_setups.data[self.visit(after)]
        row = network.rows.data[self.visit(before)]
        return network.setups.data[row + network.columns.data[self.visit(after)]]

    def setup_cost(self, prices: Ints) -> int:
        total = 0
        for machine in range(self.firsts.size):
            seat = self.firsts.data[machine] if prices.data[machine] else -1
            while seat >= 0:
                total += prices.data[machine] * self.setup(self.earlier.data[seat], seat)
                seat = self.later.data[seat]
        return total

    def append(self, operation: int) -> None:
        """Put it last on its machines."""
        for seat in range(operation * self.network.width, (operation + 1) * self.network.width):
            if self.machine(seat) >= 0:
                self.insert(seat, self.lasts.data[self.machine(seat)])

    def insert(self, seat: int, before: int) -> None:
        machine = self.machine(seat)
        after = self.later.data[before] if before >= 0 else self.firsts.data[machine]
        self._link(machine, before, seat)
        self._link(machine, seat, after)

    def remove(self, seat: int) -> None:
        self._link(self.machine(seat), self.earlier.data[seat], self.later.data[seat])
        self.earlier.data[seat] = self.later.data[seat] = -1

    def _link(self, machine: int, before: int, after: int) -> None:
        if before >= 0:
            self.later.data[before] = after
        else:
            self.firsts.data[machine] = after
        if after >= 0:
            self.earlier.data[after] = before
        else:
            self.lasts.data[machine] = before
