"""Moves of whole jobs."""

from search.heuristics.listing.moves.move import Move

MAX_SHIFTED = 100  # blocks


class JobMove(Move):
    keeps_jobs = True

    def applies(self) -> bool:
        jobs = self.network.job_blocks.firsts.size - 1
        return self.network.fixed + 1 < jobs < self.network.count

    def job_at(self, place: int) -> int:
        return self.network.jobs.data[self.plan.order.data[place]]

    def size_of(self, job: int) -> int:
        firsts = self.network.job_blocks.firsts.data
        return firsts[job + 1] - firsts[job]

    def place_in(self, job: int, index: int) -> int:
        table = self.network.job_blocks
        return self.plan.places.data[table.items.data[table.firsts.data[job] + index]]


class JobShift(JobMove):
    """All blocks of a job go the same distance along the list, which keeps its waiting times."""

    keeps_jobs = False

    def make(self, place: int) -> bool:
        job = self.job_at(
            self.editor.place_of(self.critical_task(place)) if self.random.below(2) else place
        )
        size, distance = self.size_of(job), self.stride(self.network.count)
        later, freeing = self.random.below(2), self.random.below(2)
        if size > MAX_SHIFTED:
            return False
        for index in range(size):
            origin = self.place_in(job, size - 1 - index if later else index)
            if freeing:
                self.free(origin)
            target = origin + distance if later else origin - distance
            self.editor.shift(origin, max(self.network.fixed, min(target, self.network.count - 1)))
        return True


class JobSwap(JobMove):
    """Two jobs of one size change places block by block, and machines where they can."""

    def make(self, place: int) -> bool:
        one = self.job_at(place)
        for _ in range(4):
            other = self.job_at(self.near(place))
            if other != one:
                break
        if other == one or self.size_of(one) != self.size_of(other):
            return False
        for index in range(self.size_of(one)):
            first, second = self.place_in(one, index), self.place_in(other, index)
            self._trade_machines(first, second)
            self.editor.exchange(first, second)
        for index in range(self.size_of(one)):
            if not self.editor.is_in_order(self.place_in(one, index)):
                return False
            if not self.editor.is_in_order(self.place_in(other, index)):
                return False
        return True

    def _trade_machines(self, first: int, second: int) -> None:
        one, other = self.task_at(first), self.task_at(second)
        self.free(first)
        self.free(second)
        if self.trial.sticky:
            self.send_to(one, self.machine_of(other))
            self.send_to(other, self.machine_of(one))


class JobInsert(JobMove):
    """The blocks of a job that stand together go between two other jobs."""

    def make(self, place: int) -> bool:
        first, stop = self._edge(place, -1), self._edge(place, 1) + 1
        for index in range(first, stop):
            self.free(index)
        if self.random.below(2) and stop < self.network.count:
            last = self._edge(stop - 1 + self.stride(self.network.count - stop), 1)
            self.editor.rotate(first, stop, last + 1)
        elif first > self.network.fixed:
            self.editor.rotate(
                self._edge(first - self.stride(first - self.network.fixed), -1),
                first,
                stop,
            )
        return self._is_in_order()

    def _edge(self, place: int, step: int) -> int:
        job = self.job_at(place)
        while (
            self.network.fixed <= place + step < self.network.count
            and self.job_at(place + step) == job
        ):
            place += step
        return place

    def _is_in_order(self) -> bool:
        for place in range(self.editor.first, self.editor.stop):
            if not self.editor.is_in_order(place):
                return False
        return True
