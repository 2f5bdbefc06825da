"""Bounds on the total setup time of a unary resource, from the times of its tasks."""

from cpkernel.engine.ints import Ints
from scheduling.filtering.changeovers import Changeovers
from scheduling.filtering.tasks import Tasks
from scheduling.resources.unary.placed import Placed


class SetupBounds(Placed):
    """The fixed tasks that nothing else can precede pay their setups. Any other present task
    pays at least its cheapest, and one of each family pays for a change of family.

    O(n log n), monotonic. ``total`` is a slot.
    """

    def __init__(self, tasks: Tasks, setups: Changeovers, total: int) -> None:
        super().__init__(tasks, [total, total ^ 1])
        self.setups = setups
        self.total = total
        self.counted = Ints()  # per task
        self.entered = Ints()  # per kind

    def filter(self) -> bool:
        tasks, setups = self.tasks, self.setups
        self.counted.size = self.entered.size = 0
        self.counted.resize(tasks.size, 0)
        self.entered.resize(setups.count, 0)
        paid, last = 0, setups.origin
        for index in range(self.chain.size):
            task = self.chain.data[index]
            if tasks.est.data[task] >= self.frontier:
                break
            paid += setups.direct(last, task)
            self.counted.data[task] = self.entered.data[setups.kinds.data[task]] = 1
            last = task
        least, most, saving = paid, paid, 0
        for task in range(tasks.size):
            if self.counted.data[task] or tasks.absent.data[task]:
                continue
            most += setups.longest
            kind = setups.kinds.data[task]
            if tasks.present.data[task] and self.entered.data[kind]:
                least += setups.leads.data[kind]
            elif tasks.present.data[task]:
                self.entered.data[kind] = 1
                least += setups.entries.data[kind]
                saving = max(saving, setups.entries.data[kind] - setups.direct(setups.origin, task))
        if last == setups.origin:
            return self._raise_by_presence(least - saving) and self._set(self.total ^ 1, -most)
        return self._set(self.total, least) and self._set(self.total ^ 1, -most)

    def _set(self, slot: int, value: int) -> bool:
        """Without reasons, this may also run outside the queue."""
        if self.trail.explaining:
            return self.trail.infer(slot, value)
        return self.trail.deduce(slot, value)

    def _raise_by_presence(self, least: int) -> bool:
        for task in range(self.tasks.size):
            if self.tasks.present.data[task]:
                self.trail.because_flag(self.tasks.flags.data[task])
        return self.trail.deduce(self.total, least)
