"""Branching on non-insertability (Torres, Lopez and Esquirol, section 5)."""

from cpkernel.engine.constants import DECISION
from scheduling.resources.unary.task_intervals import AROUND, Lattice
from search.goals.agenda import Agenda
from search.goals.machine import Machine
from search.goals.ranking import RankFirst


class NonInsertable(RankFirst):
    """Puts a task before a set that it cannot run amid, or after it; ranks when there is none.

    The conditions are those of area 4 in the lattice of each machine, where no rule can tell the
    side. It takes the largest set that orders two open pairs or more, and tries the side with more
    room first. O(n³) per machine.
    """

    def __init__(self, agenda: Agenda, machines: list[Machine]) -> None:
        super().__init__(agenda, machines)
        self.lattices = [Lattice(agenda.engine, machine.tasks) for machine in machines]
        self.largest = self.node = self.task = 0  # of the best condition so far

    def run(self) -> None:
        self.largest, chosen = 1, -1
        for index in range(len(self.machines)):
            if self._search(self.machines[index], self.lattices[index]):
                chosen = index
        if chosen < 0:
            RankFirst.run(self)
            return
        lattice, node, task = self.lattices[chosen], self.node, self.task
        room_before = lattice.lct.data[node] - lattice.tasks.est.data[task]
        leads = room_before >= lattice.tasks.lct.data[task] - lattice.est.data[node]
        self.fork(-2 - chosen, 2 * (node * lattice.tasks.size + task) + (0 if leads else 1))
        self._order(self.machines[chosen], lattice, node, task, leads)

    def resume(self, first: int, second: int) -> None:
        if first < -1:
            lattice = self.lattices[-2 - first]
            lattice.build()
            node, task = (second >> 1) // lattice.tasks.size, (second >> 1) % lattice.tasks.size
            self._order(self.machines[-2 - first], lattice, node, task, second & 1 == 1)
        else:
            RankFirst.resume(self, first, second)

    def _search(self, machine: Machine, lattice: Lattice) -> bool:
        """Breadth first, for a condition on a larger set than the best so far."""
        if machine.size - self.trail.cell(machine.ranked) <= self.largest + 1:
            return False
        lattice.build()
        for node in range(lattice.size.size):
            if lattice.size.data[node] <= self.largest:
                break
            self.agenda.engine.spend(machine.size)
            for task in range(machine.size):
                if (
                    machine.tasks.present.data[task]
                    and not lattice.has_room(node, task)
                    and lattice.area(node, task) == AROUND
                    and self._count_open(machine, lattice, node, task) > 1
                ):
                    self.largest, self.node, self.task = lattice.size.data[node], node, task
                    return True
        return False

    def _count_open(self, machine: Machine, lattice: Lattice, node: int, task: int) -> int:
        count = 0
        for other in range(machine.size):
            if lattice.contains(node, other) and machine.is_open(task, other):
                count += 1
        return count

    def _order(self, machine: Machine, lattice: Lattice, node: int, task: int, leads: bool) -> None:
        for other in range(machine.size):
            if lattice.contains(node, other):
                flag = machine.before(task, other) if leads else machine.before(other, task)
                self.trail.set_flag(flag, DECISION)
