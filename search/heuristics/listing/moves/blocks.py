"""Moves of single blocks."""

from search.heuristics.listing.moves.move import Move


class Shift(Move):
    """A block goes to another place, and half of the time the scheduler chooses its way there."""

    def make(self, place: int) -> bool:
        target = self.near(place)
        if self.random.below(2):
            self.free(place)
        self.editor.shift(place, target)
        return target != place


class Overtake(Move):
    """A critical task gets ahead of the one that it waits for, or of a few in that chain."""

    def make(self, place: int) -> bool:
        task, blockers = self.critical_task(place), self.plan.blockers.data
        blocks = self.network.blocks.data
        other = blockers[task]
        for _ in range(self.distance(8) - 1):
            if other >= 0 and blockers[other] >= 0:
                other = blockers[other]
        if other < 0 or blocks[other] < self.network.fixed or blocks[other] == blocks[task]:
            return False
        later, earlier = self.editor.place_of(task), self.editor.place_of(other)
        origin, target = (later, earlier) if self.random.below(2) else (earlier, later)
        if self.random.below(2):
            self.free(origin)
        self.editor.shift(origin, target)
        return self.editor.place_of(task) < self.editor.place_of(other)


class Swap(Move):
    """Two blocks change places, and machines where they can."""

    def make(self, place: int) -> bool:
        one = self.critical_task(place) if self.random.below(2) else self.task_at(place)
        machine, place = self.machine_of(one), self.editor.place_of(one)
        for _ in range(8):
            target = self.near(place)
            other = self.task_at(target)
            if self.send_to(other, machine):
                break
        if not self.send_to(one, self.machine_of(other)):
            self.free(place)
        self.editor.shift(place, target)
        self.editor.shift(self.editor.place_of(other), place)
        return target != place


class Reinsert(Move):
    """A few blocks near each other are taken out, and come back a little later in another order,
    each where the scheduler finds best."""

    def make(self, place: int) -> bool:
        count = 1 + self.distance(7)
        width = min(count + self.stride(self.network.count), self.network.count - place)
        for _ in range(count):
            origin = place + self.random.below(width)
            self.free(origin)
            self.editor.shift(origin, place + self.random.below(width))
        return width > 1


class Reorder(Move):
    """A task goes to another place within its block."""

    keeps_jobs = True

    def applies(self) -> bool:
        return self.network.count < self.network.size

    def make(self, place: int) -> bool:
        firsts, block, members = (
            self.network.members.firsts.data,
            self.plan.order.data[place],
            self.plan.members.data,
        )
        count = firsts[block + 1] - firsts[block]
        origin = firsts[block] + self.random.below(count)
        step = 2 * self.random.below(2) - 1
        target = max(
            firsts[block], min(origin + step * self.distance(count), firsts[block + 1] - 1)
        )
        self.editor.touch(place)
        moved = origin != target
        while origin != target:
            members[origin], members[origin + step] = members[origin + step], members[origin]
            origin += step
        return moved
