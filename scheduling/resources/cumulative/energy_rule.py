"""The base of the rules that compare the energy in a window of time with the room for it."""

from cpkernel.engine.constants import INFINITY, TRUE
from cpkernel.engine.engine import Engine
from cpkernel.engine.ints import Ints
from scheduling.filtering.rule import Rule
from scheduling.filtering.tasks import Tasks, both_ways
from scheduling.resources.cumulative.usage import Usage


class EnergyRule(Rule):
    """Sees each task at its least duration and amount, and the capacity at its greatest, with
    every provider at work. Closures are tasks. All rules share one kind of reason: how long each
    task surely spends in the window.

    Where capacity times horizon could overflow, amounts and capacity are counted in a coarser
    ``unit``, rounded down. Whatever fits still does, so that only loses some pruning.
    """

    def __init__(self, engine: Engine, usage: Usage, priority: int) -> None:
        uses = [*usage.uses, *usage.closures]
        forward, backward = both_ways(engine.trail, [use.interval for use in uses])
        super().__init__(forward, backward, priority, 16 * len(uses))
        self.engine = engine
        self.size = size = len(uses)
        self.span = usage.span
        self.unit = 1 + (usage.ceiling * (usage.span + 1) >> 59)
        self.capacity_slot = usage.capacity.slot ^ 1
        self.capacity_offset = usage.capacity.offset + sum(usage.most_provided)
        self.amount_slots = Ints.of([use.amount.slot for use in uses])
        self.amount_offsets = Ints.of([use.amount.offset for use in uses])
        self.watched = sorted({*self.watched, self.capacity_slot, *self.amount_slots.tolist()})
        self.capacity = 0
        self.amounts = Ints(size)  # 0 for a task that may use nothing
        self.energies = Ints(size)  # 0 unless it is present
        self.reserves = Ints(size)
        self.overlaps = Ints(size)
        self.targets, self.begins, self.ends = Ints(size), Ints(size), Ints(size)  # see `propose`

    def filter(self, tasks: Tasks) -> bool:
        bounds, unit = self.trail.bounds.data, self.unit
        self.capacity = (self.capacity_offset - bounds[self.capacity_slot]) // unit
        for task in range(self.size):
            amount = bounds[self.amount_slots.data[task]] + self.amount_offsets.data[task]
            est, duration = tasks.est.data[task], tasks.duration.data[task]
            if tasks.absent.data[task] or duration == 0 or est > tasks.lst.data[task]:
                amount = 0
            amount = min(amount if unit == 1 else amount // unit, self.capacity)
            self.amounts.data[task] = amount
            self.energies.data[task] = amount * duration * tasks.present.data[task]
            self.targets.data[task] = est
        tasks.by_est.sort(tasks.est)
        tasks.by_lct.sort(tasks.lct)
        if not self.adjust(tasks):
            return False
        for task in range(self.size):
            if self.targets.data[task] > tasks.est.data[task] and not self.commit(tasks, task):
                return False
        return True

    def adjust(self, tasks: Tasks) -> bool:
        """The rule itself, with ``by_est`` and ``by_lct`` sorted."""
        raise NotImplementedError

    def measure(self, tasks: Tasks, end: int) -> bool:
        """By rank in ``by_est``, set the reserves of the task intervals that close at ``end``, and
        fail if one is negative. Of equal starts, the first has the whole interval."""
        energy = 0
        self.engine.spend(2 * self.size)
        for rank in range(self.size - 1, -1, -1):
            task = tasks.by_est.order.data[rank]
            begin = tasks.est.data[task]
            self.reserves.data[rank] = INFINITY
            if begin < end and self.amounts.data[task]:
                if tasks.lct.data[task] <= end:
                    energy += self.energies.data[task]
                self.reserves.data[rank] = self.capacity * (end - begin) - energy
                if self.reserves.data[rank] < 0:
                    return self.overload(tasks, begin, end)
        return True

    def sure_overlap(self, tasks: Tasks, task: int, begin: int, end: int) -> int:
        """The least time that a task spends in a window; 0 unless it has energy."""
        if self.energies.data[task] == 0:
            return 0
        longest = min(tasks.duration.data[task], end - begin)
        return max(0, min(longest, tasks.ect.data[task] - begin, end - tasks.lst.data[task]))

    def overload(self, tasks: Tasks, begin: int, end: int) -> bool:
        if self.trail.explaining:
            self._because_energy(tasks, begin, end, -1, 0, begin)
        return self.trail.fail()

    def propose(self, task: int, begin: int, end: int, most: int) -> None:
        """The others leave a task at most so much time in a window, and at its est it would take
        more. The best proposal for each task is carried out after ``adjust``."""
        if end - most > self.targets.data[task]:
            self.targets.data[task] = end - most
            self.begins.data[task], self.ends.data[task] = begin, end

    def commit(self, tasks: Tasks, task: int) -> bool:
        begin, end = self.begins.data[task], self.ends.data[task]
        return self.push(tasks, task, begin, end, end - self.targets.data[task])

    def push(self, tasks: Tasks, task: int, begin: int, end: int, most: int) -> bool:
        """Like ``propose``, but at once."""
        self.because_crowded(tasks, task, begin, end, most, begin)
        return tasks.raise_est(task, end - most)

    def follow(self, tasks: Tasks, task: int, begin: int, end: int, most: int, ect: int) -> bool:
        """The tasks that cannot end before ``ect`` leave another at most so much time in a window,
        and it ends more than that after ``begin``. So it starts after one of them."""
        self.because_crowded(tasks, task, begin, end, most, ect)
        return tasks.raise_est(task, ect)

    def because_crowded(
        self, tasks: Tasks, task: int, begin: int, end: int, most: int, ect: int
    ) -> None:
        """The premises of ``follow``, which with ``ect`` at ``begin`` are those of ``push``."""
        if self.trail.explaining:
            self._because_energy(tasks, begin, end, task, self.amounts.data[task] * (most + 1), ect)
            tasks.because_est(task, begin + most + 1 - tasks.duration.data[task])
            tasks.because_duration(task)
            self._because_amount(task)

    def _because_energy(
        self, tasks: Tasks, begin: int, end: int, skipped: int, extra: int, ect: int
    ) -> None:
        """With ``extra``, the tasks that cannot end before ``ect`` overload the window. Energy to
        spare drops tasks from the reason, then widens the bounds of those that stay."""
        overlaps, amounts = self.overlaps.data, self.amounts.data
        slack = extra - self.capacity * (end - begin) - 1
        for task in range(self.size):
            overlaps[task] = 0
            if task != skipped and tasks.ect.data[task] >= ect and slack < INFINITY >> 1:
                overlaps[task] = self.sure_overlap(tasks, task, begin, end)
                slack += amounts[task] * overlaps[task]
        for task in range(self.size):
            if tasks.start_slots.data[task] > TRUE and amounts[task] * overlaps[task] <= slack:
                slack -= amounts[task] * overlaps[task]
                overlaps[task] = 0
        for task in range(self.size):
            if overlaps[task] and tasks.start_slots.data[task] > TRUE:
                overlap = overlaps[task] - slack // amounts[task]
                slack %= amounts[task]
                duration = tasks.duration.data[task]
                tasks.because_est(task, max(begin + overlap, ect) - duration)
                tasks.because_lct(task, end - overlap + duration)
                tasks.because_runs(task)
                self._because_amount(task)
        most = (self.capacity + 1) * self.unit - 1
        self.trail.because(self.capacity_slot, self.capacity_offset - most)
        self.engine.work += 8 * self.size

    def _because_amount(self, task: int) -> None:
        least = self.amounts.data[task] * self.unit
        self.trail.because(self.amount_slots.data[task], least - self.amount_offsets.data[task])
