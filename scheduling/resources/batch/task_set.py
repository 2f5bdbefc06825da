"""The consolidated processing time of a growing set of tasks (Vilím 2007, 4.2)."""

from cpkernel.engine.ints import Ints
from scheduling.resources.batch.side import Side


class TaskSet:
    """A set Ω. ``work`` is u(Ω), in which each family fills whole batches. All is O(1) per task.

    Past the tabled number of families, a setup bound adds up the cheapest way into every family
    but the first, or out of every family but the last.
    """

    def __init__(self, side: Side) -> None:
        self.members = Ints(side.tasks.size + 1)
        self.room = Ints(side.setups.count, -1)  # per family: in its last batch, -1 without one
        self.families = Ints(side.setups.count)
        self.family_count = 0
        self.clear(side)

    def clear(self, side: Side) -> None:
        for index in range(self.family_count):
            self.room.data[self.families.data[index]] = -1
        self.side = side
        self.size = self.family_count = self.work = self.mask = 0
        self.entering = self.dearest_entering = self.leaving = self.dearest_leaving = 0

    def add(self, task: int) -> None:
        family, amount = self.side.family.data[task], self.side.amount.data[task]
        room = self.room.data[family]
        if room < amount:
            if room < 0:
                self._add_family(family)
                room = 0
            room += self.side.capacity
            self.work += self.side.duration.data[family]
        self.room.data[family] = room - amount
        self.members.data[self.size] = task
        self.size += 1

    def gather(self, side: Side, est: int, lct: int) -> None:
        """Become the present tasks within a window."""
        tasks = side.tasks
        self.clear(side)
        for task in range(tasks.size):
            if tasks.est.data[task] >= est and tasks.lct.data[task] <= lct:  # noqa: SIM102
                if tasks.present.data[task]:
                    self.add(task)

    def work_with(self, task: int) -> int:
        """u(Ω ∪ {task})."""
        family = self.side.family.data[task]
        if self.room.data[family] < self.side.amount.data[task]:
            return self.work + self.side.duration.data[family]
        return self.work

    def setup(self) -> int:
        """s(φ), for the set's families φ."""
        if self.side.setups.tabled:
            return self.side.setups.least.data[self.mask]
        return max(self.entering - self.dearest_entering, self.leaving - self.dearest_leaving)

    def setup_with(self, family: int) -> int:
        """s(φ ∪ {f})."""
        setups = self.side.setups
        if setups.tabled:
            return setups.least.data[self.mask | (1 << family)]
        if self.room.data[family] >= 0:
            return self.setup()
        return max(
            self.entering - max(self.dearest_entering - setups.entering.data[family], 0),
            self.leaving - max(self.dearest_leaving - setups.leaving.data[family], 0),
        )

    def setup_from(self, family: int) -> int:
        """s(f, φ ∪ {f})."""
        setups = self.side.setups
        if setups.tabled:
            return setups.starting.data[(self.mask | (1 << family)) * setups.count + family]
        own = setups.entering.data[family] if self.room.data[family] >= 0 else 0
        return max(self.entering - own, self.setup_with(family))

    def setup_to(self, family: int) -> int:
        """s(φ ∪ {f}, f)."""
        setups = self.side.setups
        if setups.tabled:
            return setups.ending.data[(self.mask | (1 << family)) * setups.count + family]
        own = setups.leaving.data[family] if self.room.data[family] >= 0 else 0
        return max(self.leaving - own, self.setup_with(family))

    def trim(self, newcomer: int) -> None:
        """Drop members that change no time of the set, nor that of the set with ``newcomer``,
        which may be -1. It makes a reason shorter."""
        side, room = self.side, self.room.data
        kept = 0
        for index in range(self.size):
            task = self.members.data[index]
            family, amount = side.family.data[task], side.amount.data[task]
            limit = side.capacity
            if newcomer >= 0 and side.family.data[newcomer] == family:  # noqa: SIM102
                if room[family] < side.amount.data[newcomer]:
                    limit = side.amount.data[newcomer]
            if room[family] + amount < limit:
                room[family] += amount
            else:
                self.members.data[kept] = task
                kept += 1
        self.size = kept

    def because_within(self, est: int, lct: int) -> None:
        """The members are present and lie in this window."""
        tasks = self.side.tasks
        for index in range(self.size):
            tasks.because_runs(self.members.data[index])
            tasks.because_est(self.members.data[index], est)
            tasks.because_lct(self.members.data[index], lct)

    def _add_family(self, family: int) -> None:
        setups = self.side.setups
        self.families.data[self.family_count] = family
        self.family_count += 1
        if setups.tabled:
            self.mask |= 1 << family
        else:
            self.entering += setups.entering.data[family]
            self.leaving += setups.leaving.data[family]
            self.dearest_entering = max(self.dearest_entering, setups.entering.data[family])
            self.dearest_leaving = max(self.dearest_leaving, setups.leaving.data[family])
