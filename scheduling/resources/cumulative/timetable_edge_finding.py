"""Timetable edge finding (Vilím 2011, sections 2 and 3)."""

from cpkernel.engine.constants import INFINITY, QUADRATIC
from cpkernel.engine.engine import Engine
from cpkernel.engine.ints import Ints
from scheduling.filtering.rule import Rule
from scheduling.filtering.tasks import Tasks
from scheduling.resources.cumulative.energy_rule import EnergyRule
from scheduling.resources.cumulative.usage import Usage


class TimetableEdgeFinding(EnergyRule):
    """Fails if the timetable and the free parts within a window overload it, and raises the est of
    a task whose free part would. O(n²), and monotonic together with timetabling.

    ``improved`` adds section 3, which is not monotonic: a task that sticks out on the right counts
    for what surely lies inside, and a pushed task follows the first of the others to end. Without
    ``pushing`` it only checks for overloads (Algorithms 1 and 3).

    Algorithm 2 makes three passes over all windows. This makes one: as the window's start falls,
    it keeps for each end the energy so far and the best task in position Inside or Right. Left and
    Through are looked at only for a start at which some reserve is small.
    """

    def __init__(
        self, engine: Engine, usage: Usage, improved: bool = False, pushing: bool = True
    ) -> None:
        super().__init__(engine, usage, QUADRATIC)
        self.improved = improved
        self.pushing = pushing
        size = self.size
        self.free = Ints(size)  # per task: the length of its free part
        self.reach = Ints(size)  # per task: how many ends its free part reaches, from its est
        self.count = 0  # of the distinct lcts of free parts, which index the next arrays
        self.lcts = Ints(size)
        self.rooms = Ints(size)  # what the timetable leaves up to the end, less the free parts
        self.inside, self.adds = Ints(size), Ints(size)
        self.left, self.through = Ints(size + 1), Ints(size + 1)
        self.steps = 0  # of the timetable, each with the room on it and the area of that before it
        self.times, self.slopes = Ints(2 * size + 1), Ints(2 * size + 1)
        self.areas = Ints(2 * size + 1)

    def propagate(self) -> bool:
        if self.pushing:
            return Rule.propagate(self)
        self.forward.load()
        return self.filter(self.forward)

    def adjust(self, tasks: Tasks) -> bool:
        self._integrate(tasks)
        largest = self._split(tasks)
        first = self.count
        for rank in range(self.size - 1, -1, -1):
            task = tasks.by_est.order.data[rank]
            if self.free.data[task]:
                begin = tasks.est.data[task]
                while first > 0 and self.lcts.data[first - 1] > begin:
                    first -= 1
                self.engine.spend(2 * (self.count - first))
                base = self._area_before(begin)
                tightest = self._take(tasks, task, first)
                reserve = self.rooms.data[tightest] - base
                if reserve < 0:
                    return self.overload(tasks, begin, self.lcts.data[tightest])
                if reserve < largest and self.pushing:
                    self._adjust_from(tasks, rank, first, base)
        return True

    def commit(self, tasks: Tasks, task: int) -> bool:
        begin, end = self.begins.data[task], self.ends.data[task]
        target = self.targets.data[task]
        if self.improved:
            ect = INFINITY
            for other in range(self.size):
                if other != task and self.sure_overlap(tasks, other, begin, end):
                    ect = min(ect, tasks.ect.data[other])
            if ect > target:
                return self.follow(tasks, task, begin, end, end - target, ect)
        return self.push(tasks, task, begin, end, end - target)

    def _split(self, tasks: Tasks) -> int:
        """Find the free parts and the ends of the windows, and return the largest free energy."""
        largest, count = 0, 0
        for rank in range(self.size):
            task = tasks.by_lct.order.data[rank]
            free, lct = tasks.duration.data[task], tasks.lct.data[task]
            if self.amounts.data[task] == 0:
                free = 0
            elif tasks.present.data[task]:
                free = min(free, tasks.lst.data[task] - tasks.est.data[task])
            self.free.data[task], self.reach.data[task] = free, -1
            largest = max(largest, free * self.amounts.data[task])
            if free and (count == 0 or self.lcts.data[count - 1] < lct):
                self.lcts.data[count], self.rooms.data[count] = lct, self._area_before(lct)
                self.adds.data[count] = 0
                count += 1
        self.count = count
        return largest

    def _take(self, tasks: Tasks, task: int, first: int) -> int:
        """Let the windows start with a task, and return the end with the least reserve."""
        lcts, rooms, adds = self.lcts.data, self.rooms.data, self.adds.data
        amount, free = self.amounts.data[task], self.free.data[task]
        est, lct, present = tasks.est.data[task], tasks.lct.data[task], tasks.present.data[task]
        tightest = first
        for end in range(first, self.count):
            if present and lct <= lcts[end]:
                rooms[end] -= amount * free
            else:
                sure = max(0, lcts[end] - lct + free) if present and self.improved else 0
                rooms[end] -= amount * sure
                add = amount * (min(free, lcts[end] - est) - sure)
                if add > adds[end]:
                    adds[end], self.inside.data[end] = add, task
            if rooms[end] < rooms[tightest]:
                tightest = end
        return tightest

    def _adjust_from(self, tasks: Tasks, rank: int, first: int, base: int) -> None:
        """For each window from this start, try the task that adds most in each position."""
        begin = tasks.est.data[tasks.by_est.order.data[rank]]
        self._file_earlier(tasks, rank, first, begin)
        self._try_inside_and_left(tasks, first, begin, base)
        self._try_through(tasks, first, begin, base)
        self.engine.work += rank + 4 * (self.count - first)

    def _file_earlier(self, tasks: Tasks, rank: int, first: int, begin: int) -> None:
        """Of the free parts that at their est reach over ``begin``, keep by ``reach`` the best for
        position Left, which is in the later windows, and for Through, in the earlier ones."""
        amounts, left, through = self.amounts.data, self.left.data, self.through.data
        for end in range(first, self.count + 1):
            left[end], through[end] = -1, -1
        for earlier in range(rank):
            task = tasks.by_est.order.data[earlier]
            finish = tasks.est.data[task] + self.free.data[task]
            if tasks.est.data[task] < begin < finish:
                if self.reach.data[task] < 0:
                    self.reach.data[task] = self.lcts.count_below(finish + 1, self.count)
                end = self.reach.data[task]
                if self._left_add(tasks, task, begin) > self._left_add(tasks, left[end], begin):
                    left[end] = task
                if through[end] < 0 or amounts[task] > amounts[through[end]]:
                    through[end] = task

    def _try_inside_and_left(self, tasks: Tasks, first: int, begin: int, base: int) -> None:
        left = self.left.data
        task, most = -1, 0
        for end in range(first, self.count):
            reserve = self.rooms.data[end] - base
            if self.adds.data[end] > reserve:
                self._exceed(tasks, self.inside.data[end], begin, end, self.adds.data[end], reserve)
            if left[end] >= 0 and self._left_add(tasks, left[end], begin) > most:
                task, most = left[end], self._left_add(tasks, left[end], begin)
            if most > reserve:
                self._exceed(tasks, task, begin, end, most, reserve)

    def _try_through(self, tasks: Tasks, first: int, begin: int, base: int) -> None:
        amounts, through = self.amounts.data, self.through.data
        task, most = -1, 0
        for end in range(self.count - 1, first - 1, -1):
            if through[end + 1] >= 0 and amounts[through[end + 1]] > most:
                task, most = through[end + 1], amounts[through[end + 1]]
            add, reserve = most * (self.lcts.data[end] - begin), self.rooms.data[end] - base
            if add > reserve:
                self._exceed(tasks, task, begin, end, add, reserve)

    def _left_add(self, tasks: Tasks, task: int, begin: int) -> int:
        if task < 0:
            return 0
        return self.amounts.data[task] * (tasks.est.data[task] + self.free.data[task] - begin)

    def _exceed(
        self, tasks: Tasks, task: int, begin: int, end: int, add: int, reserve: int
    ) -> None:
        """At its est, the task would add more than the reserve."""
        lct, amount = self.lcts.data[end], self.amounts.data[task]
        overlap = min(tasks.ect.data[task], lct) - max(tasks.est.data[task], begin)
        self.propose(task, begin, lct, overlap + (reserve - add) // amount)

    def _integrate(self, tasks: Tasks) -> None:
        tasks.by_lst.sort(tasks.lst)
        tasks.by_ect.sort(tasks.ect)
        times, slopes, areas = self.times.data, self.slopes.data, self.areas.data
        lst, ect = tasks.lst.data, tasks.ect.data
        times[0], slopes[0], areas[0] = -self.span, self.capacity, 0
        started, ended, last, room = 0, 0, 0, self.capacity
        while ended < self.size:
            task = tasks.by_ect.order.data[ended]
            time, sign = ect[task], 1
            if started < self.size and lst[tasks.by_lst.order.data[started]] < time:
                task = tasks.by_lst.order.data[started]
                time, sign = lst[task], -1
                started += 1
            else:
                ended += 1
            if self.energies.data[task] and lst[task] < ect[task]:
                room += sign * self.amounts.data[task]
                areas[last + 1] = areas[last] + slopes[last] * (time - times[last])
                last += 1
                times[last], slopes[last] = time, max(room, 0)
        self.steps = last + 1

    def _area_before(self, time: int) -> int:
        step = self.times.count_below(time + 1, self.steps) - 1
        return self.areas.data[step] + self.slopes.data[step] * (time - self.times.data[step])
