"""The lattice of task intervals (Torres, Lopez and Esquirol, 3 and 4)."""

from cpkernel.engine.engine import Engine
from cpkernel.engine.ints import Ints
from scheduling.filtering.tasks import Tasks

# The four areas of the lattice for a task: how its window lies to that of an interval.
INSIDE, EARLIER, LATER, AROUND = 1, 2, 3, 4


class Lattice:
    """A node is the set of present tasks within a window that some of them open and close.

    Nodes are numbered breadth first: by how many tasks the largest has lost. The ``left`` son lacks
    the tasks that open the window and the ``right`` son those that close it; -1 is the empty set.
    It is built afresh from each state, in O(n²) space and O(n³) time at worst.
    """

    def __init__(self, engine: Engine, tasks: Tasks) -> None:
        self.engine, self.tasks = engine, tasks
        self.x, self.y = Ints(), Ints()  # the present tasks by rising est, and by falling lct
        self.est, self.lct, self.work, self.size = Ints(), Ints(), Ints(), Ints()
        self.left, self.right = Ints(), Ints()
        # A cell `i * n + j` is the paper's [X[i], Y[j]]. Those that wait are listed by size.
        self.nodes = Ints()  # per cell: 0 if unseen, -1 while it waits, then its node plus 1
        self.works, self.following, self.waiting = Ints(), Ints(), Ints()

    def build(self) -> None:
        """Loads the tasks."""
        self._clear()
        count = self.x.size
        work = 0
        for place in range(count):
            work += self.tasks.duration.data[self.x.data[place]]
        self._offer(0, work, count)
        for size in range(count, 0, -1):
            cell = self.waiting.data[size]
            while cell >= 0:
                self._add(cell, size)
                cell = self.following.data[cell]
        for node in range(self.size.size):
            self.left.data[node] = self._node_of(self.left.data[node])
            self.right.data[node] = self._node_of(self.right.data[node])

    def area(self, node: int, task: int) -> int:
        earlier = self.tasks.est.data[task] < self.est.data[node]
        if self.tasks.lct.data[task] > self.lct.data[node]:
            return AROUND if earlier else LATER
        return EARLIER if earlier else INSIDE

    def contains(self, node: int, task: int) -> bool:
        return self.tasks.present.data[task] != 0 and self.area(node, task) == INSIDE

    def has_room(self, node: int, task: int) -> bool:
        """Whether a task that is not in the set could run amid it."""
        needed = self.work.data[node] + self.tasks.duration.data[task]
        return self.lct.data[node] - self.est.data[node] >= needed

    def _clear(self) -> None:
        tasks = self.tasks
        tasks.load()
        tasks.by_est.sort(tasks.est)
        tasks.by_lct.sort(tasks.lct)
        self.x.size = self.y.size = 0
        for rank in range(tasks.size):
            if tasks.present.data[tasks.by_est.order.data[rank]]:
                self.x.push(tasks.by_est.order.data[rank])
            if tasks.present.data[tasks.by_lct.order.data[tasks.size - 1 - rank]]:
                self.y.push(tasks.by_lct.order.data[tasks.size - 1 - rank])
        self.est.size = self.lct.size = self.work.size = self.size.size = 0
        self.left.size = self.right.size = self.nodes.size = self.waiting.size = 0
        cells = self.x.size * self.x.size
        self.nodes.resize(cells, 0)
        self.works.resize(cells, 0)
        self.following.resize(cells, 0)
        self.waiting.resize(self.x.size + 1, -1)
        self.engine.spend(cells >> 2)

    def _offer(self, cell: int, work: int, size: int) -> None:
        if size and self.nodes.data[cell] == 0:
            self.nodes.data[cell], self.works.data[cell] = -1, work
            self.following.data[cell], self.waiting.data[size] = self.waiting.data[size], cell

    def _add(self, cell: int, size: int) -> None:
        est = self.tasks.est.data[self.x.data[cell // self.x.size]]
        lct = self.tasks.lct.data[self.y.data[cell % self.x.size]]
        self.est.push(est)
        self.lct.push(lct)
        self.work.push(self.works.data[cell])
        self.size.push(size)
        self.nodes.data[cell] = self.size.size
        self.left.push(self._son(cell, est + 1, lct))
        self.right.push(self._son(cell, est, lct - 1))

    def _son(self, cell: int, est: int, lct: int) -> int:
        """The cell of the last node's tasks that lie within a narrower window, or -1.

        It passes over all tasks with the same bound, as the sets between are not maximal (4.2.1),
        and over those outside the window, whose cells are no task intervals (4.2.2).
        """
        count, node, durations = self.x.size, self.size.size - 1, self.tasks.duration.data
        i, j = cell // count, cell % count
        work, size = self.work.data[node], self.size.data[node]
        while i < count and not self._is_within(self.x.data[i], est, lct):
            if self.tasks.est.data[self.x.data[i]] < est and self.contains(node, self.x.data[i]):
                work, size = work - durations[self.x.data[i]], size - 1
            i += 1
        while j < count and not self._is_within(self.y.data[j], est, lct):
            if self.tasks.lct.data[self.y.data[j]] > lct and self.contains(node, self.y.data[j]):
                work, size = work - durations[self.y.data[j]], size - 1
            j += 1
        self.engine.spend(8 + i + j - cell // count - cell % count)
        if size == 0:
            return -1
        self._offer(i * count + j, work, size)
        return i * count + j

    def _is_within(self, task: int, est: int, lct: int) -> bool:
        return self.tasks.est.data[task] >= est and self.tasks.lct.data[task] <= lct

    def _node_of(self, cell: int) -> int:
        return -1 if cell < 0 else self.nodes.data[cell] - 1
