"""Values that depend on a task's direct predecessor, from the times of the tasks."""

from collections.abc import Sequence

from cpkernel.engine.constants import INFINITY, LOG_LINEAR
from cpkernel.engine.ints import Ints
from cpkernel.engine.propagator import Propagator
from scheduling.filtering.changeovers import Changeovers
from scheduling.filtering.tasks import Tasks

# A task, the slot of its result, where its values begin in the table, and its value if absent.
Row = tuple[int, int, int, int]


class Adjacency(Propagator):
    """Keeps the result of each row to the values of the *cases* that are left for its task.

    A case is a predecessor, or ``size`` for none, or ``size + 1`` for absence. One task can come
    directly before another if it can come before it, and after all that surely do. With the setups
    ``touching``, it must also be able to end no more than its setup before the other starts.

    O(n log n), and O(n) for each row that has lost a case that supported it. Monotonic. Instants
    that coincide are in the order of their numbers.
    """

    def __init__(
        self, tasks: Tasks, rows: Sequence[Row], table: Ints, touching: Changeovers | None = None
    ) -> None:
        slots = [row[1] ^ side for row in rows for side in (0, 1)]
        slots += [flag ^ 1 for flag in tasks.flags.tolist()]
        cost = 12 * tasks.size + 6 * len(rows)
        super().__init__(tasks.trail, [*tasks.watched, *slots], LOG_LINEAR, cost)
        self.tasks, self.table, self.touching = tasks, table, touching
        self.rows = Ints.of([number for row in rows for number in row])
        self.supports = Ints(self.rows.size)  # per row: the cases for its bounds, and its presence
        # One task can come before another if its key in `ends` is below the other's in `starts`.
        self.ends, self.starts = Ints(tasks.size), Ints(tasks.size)
        self.leaders = Ints(2 * tasks.size)  # of those surely before each, the two that end last

    def propagate(self) -> bool:
        self._load()
        self._find_leaders()
        for row in range(0, self.rows.size, 4):
            if not (self._bound(row, 0) and self._bound(row, 1) and self._decide_presence(row)):
                return False
        return True

    def _load(self) -> None:
        tasks, scale = self.tasks, self.tasks.size + 2
        tasks.load()
        for task in range(tasks.size):
            lasting = tasks.duration.data[task] > 0
            self.ends.data[task] = tasks.ect.data[task] * scale + (0 if lasting else task + 1)
            self.starts.data[task] = tasks.lst.data[task] * scale + (
                scale - 1 if lasting else task + 1
            )
        tasks.by_ect.sort(self.ends)
        tasks.by_lst.sort(self.starts)

    def _find_leaders(self) -> None:
        tasks, by_start = self.tasks, self.tasks.by_lst.order.data
        passed, first, second, third = 0, -1, -1, -1
        for rank in range(tasks.size):
            task = tasks.by_ect.order.data[rank]
            while (
                passed < tasks.size and self.starts.data[by_start[passed]] <= self.ends.data[task]
            ):
                other = by_start[passed]
                passed += 1
                if self._ends_later(other, first):
                    first, second, third = other, first, second
                elif self._ends_later(other, second):
                    second, third = other, second
                elif self._ends_later(other, third):
                    third = other
            self.leaders.data[2 * task] = second if first == task else first
            self.leaders.data[2 * task + 1] = third if task in (first, second) else second

    def _ends_later(self, task: int, other: int) -> bool:
        if not self.tasks.present.data[task]:
            return False
        return other < 0 or self.ends.data[task] > self.ends.data[other]

    def _between(self, case: int, task: int) -> int:
        """A task that surely comes after a predecessor and before the task, or -1."""
        leader = self.leaders.data[2 * task]
        if leader == case:
            leader = self.leaders.data[2 * task + 1]
        if leader < 0 or case == self.tasks.size:
            return leader
        return leader if self.ends.data[leader] >= self.starts.data[case] else -1

    def _is_too_early(self, case: int, task: int) -> bool:
        if self.touching is None:
            return False
        reach = self.tasks.lct.data[case] + self.touching.direct(case, task)
        return reach < self.tasks.est.data[task]

    def _is_possible(self, case: int, task: int) -> bool:
        tasks = self.tasks
        if case > tasks.size:
            return not tasks.present.data[task]
        if case == task or tasks.absent.data[task]:
            return False
        if case < tasks.size and (
            tasks.absent.data[case]
            or self.ends.data[case] >= self.starts.data[task]
            or self._is_too_early(case, task)
        ):
            return False
        return self._between(case, task) < 0

    def _because_impossible(self, case: int, task: int) -> None:
        tasks, trail = self.tasks, self.trail
        if case == task:
            pass
        elif case > tasks.size:
            trail.because_flag(tasks.flags.data[task])
        elif tasks.absent.data[task]:
            trail.because_flag(tasks.flags.data[task] ^ 1)
        elif case < tasks.size and tasks.absent.data[case]:
            trail.because_flag(tasks.flags.data[case] ^ 1)
        elif case < tasks.size and self.ends.data[case] >= self.starts.data[task]:
            self._because_not_before(case, task)
        elif case < tasks.size and self._is_too_early(case, task):
            tasks.because_lct(case, tasks.lct.data[case])
            tasks.because_est(task, tasks.est.data[task])
        else:
            middle = self._between(case, task)
            trail.because_flag(tasks.flags.data[middle])
            self._because_not_before(task, middle)
            if case < tasks.size:
                self._because_not_before(middle, case)

    def _because_not_before(self, one: int, other: int) -> None:
        tasks = self.tasks
        late = tasks.lst.data[other] + 1 - tasks.duration.data[one]
        tasks.because_est(one, min(late, tasks.est.data[one]))
        tasks.because_lct(other, tasks.lct.data[other])
        tasks.because_duration(one)
        tasks.because_duration(other)

    def _value(self, row: int, case: int) -> int:
        if case > self.tasks.size:
            return self.rows.data[row + 3]
        return self.table.data[self.rows.data[row + 2] + case]

    def _fits(self, row: int, case: int) -> bool:
        slot = self.rows.data[row + 1]
        return self.trail.bound(slot) <= self._value(row, case) <= -self.trail.bound(slot ^ 1)

    def _bound(self, row: int, side: int) -> bool:
        """Side 1 is the upper bound, as the lower one of the negated result."""
        task, slot, sign = self.rows.data[row], self.rows.data[row + 1] ^ side, 1 - 2 * side
        low, least, support = self.trail.bound(slot), INFINITY, self.supports.data[row + side]
        if sign * self._value(row, support) == low and self._is_possible(support, task):
            return True
        for case in range(self.tasks.size + 2):
            value = sign * self._value(row, case)
            if low <= value < least and self._is_possible(case, task):
                least, self.supports.data[row + side] = value, case
        if least == low:
            return True
        least = min(least, 1 - self.trail.bound(slot ^ 1))
        self.trail.because(slot, low)
        for case in range(self.tasks.size + 2 if self.trail.explaining else 0):
            if low <= sign * self._value(row, case) < least:
                self._because_impossible(case, task)
        return self.trail.deduce(slot, least)

    def _decide_presence(self, row: int) -> bool:
        tasks, task, slot = self.tasks, self.rows.data[row], self.rows.data[row + 1]
        if tasks.present.data[task] or tasks.absent.data[task]:
            return True
        flag = tasks.flags.data[task]
        if self._fits(row, tasks.size + 1):
            if self._can_be_present(row):
                return True
            flag ^= 1
            for case in range(tasks.size + 1):
                if self._fits(row, case):
                    self._because_impossible(case, task)
        self.trail.because_bound(slot)
        self.trail.because_bound(slot ^ 1)
        return self.trail.deduce_flag(flag)

    def _can_be_present(self, row: int) -> bool:
        case, task = self.supports.data[row + 2], self.rows.data[row]
        for _ in range(self.tasks.size + 1):
            if self._fits(row, case) and self._is_possible(case, task):
                self.supports.data[row + 2] = case
                return True
            case = case + 1 if case < self.tasks.size else 0
        return False
