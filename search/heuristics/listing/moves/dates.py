"""Moves in time: of work to cheaper hours, and of the opening of a machine that is never idle."""

from cpkernel.engine.constants import INFINITY
from cpkernel.engine.ints import Ints
from cpkernel.engine.random import Random
from search.heuristics.listing.constants import FREE
from search.heuristics.listing.editor import Editor
from search.heuristics.listing.moves.blocks import Shift, Swap
from search.heuristics.listing.moves.genes import GeneMove, Reassign, Switch
from search.heuristics.listing.moves.jobs import JobShift, JobSwap
from search.heuristics.listing.moves.move import Move
from search.heuristics.listing.openings import put_off
from search.heuristics.listing.trial import Trial

MAX_CARRIED = 32  # blocks of a job, for all of it to move along


class TariffMove(GeneMove):
    """A move for the tasks whose cost follows a tariff."""

    keeps_jobs = False

    def __init__(self, trial: Trial, editor: Editor, random: Random) -> None:
        self.trial = trial
        metering = self.trial.scheduler.objective.metering
        self.curves, self.signs = (
            metering.curves,
            Ints.of([max(-1, min(x, 1)) for x in metering.weights]),
        )
        super().__init__(trial, editor, random)

    def suits(self, task: int) -> bool:
        return self.signs.data[task] != 0

    def carry(self, task: int, start: int, hold: int) -> None:
        """Hold a task back to a time, and put it in the list with those that begin at ``start``."""
        network, plan = self.network, self.plan
        job, delay = network.jobs.data[network.blocks.data[task]], start - plan.times.data[2 * task]
        first, stop = network.job_blocks.firsts.data[job], network.job_blocks.firsts.data[job + 1]
        whole = stop - first <= MAX_CARRIED and self.random.below(4) > 0
        for step in range(stop - first if whole else 0):
            index = stop - 1 - step if delay > 0 else first + step
            self._carry_block(network.job_blocks.items.data[index], delay)
        if not whole:
            self._carry_block(network.blocks.data[task], delay)
        self.editor.hold(task, hold)

    def _carry_block(self, block: int, delay: int) -> None:
        plan, members = self.plan, self.network.members
        for index in range(members.firsts.data[block], members.firsts.data[block + 1]):
            task = members.items.data[index]
            if plan.holds.data[task]:
                self.editor.hold(task, plan.holds.data[task] + delay)
        origin = target = plan.places.data[block]
        time, step = self._start_at(origin) + delay, 1 if delay > 0 else -1
        while self.network.fixed <= target + step < self.network.count:
            other = self._start_at(target + step)
            if other != INFINITY and (other < time) != (step > 0):
                break
            target += step
        if target != origin:
            self.editor.shift(origin, target)

    def _start_at(self, place: int) -> int:
        task = self.plan.members.data[self.network.members.firsts.data[self.plan.order.data[place]]]
        return self.plan.times.data[2 * task] if self.plan.ways.data[task] >= 0 else INFINITY


class Bargain(TariffMove):
    """A task goes to where a period begins or ends: of a few such starts, the cheapest."""

    def make(self, place: int) -> bool:
        task = self.pick(place)
        curve = self.curves[task]
        if self.plan.ways.data[task] < 0 or curve is None:
            return False
        way = self.network.ways[self.plan.ways.data[task]]
        now = self.plan.times.data[2 * task]
        own, best, least = curve.xs.count_below(now, curve.xs.size), now, INFINITY
        for _ in range(1 + self.random.below(4)):
            offset = self.offset(curve.xs.size)
            point = max(0, min(own + (offset - 1 if offset > 0 else offset), curve.xs.size - 1))
            start = max(way.release, min(curve.xs.data[point], way.latest_start))
            if start != now and self.signs.data[task] * curve.at(start) < least:
                best, least = start, self.signs.data[task] * curve.at(start)
        if best == now:
            return False
        self.carry(task, best, best)
        if self.random.below(2):
            self.editor.wish(task, FREE)
        return True


class Trade(TariffMove):
    """Two tasks exchange their times, and their machines if they can."""

    def make(self, place: int) -> bool:
        one, other, plan = self.pick(place), self.pick(self.near(place)), self.plan
        first, second = plan.times.data[2 * one], plan.times.data[2 * other]
        if first == second or min(plan.ways.data[one], plan.ways.data[other]) < 0:
            return False
        machine, hold, later = self.machine_of(one), plan.holds.data[one], plan.holds.data[other]
        if not (self.send_to(one, self.machine_of(other)) and self.send_to(other, machine)):
            return False
        self.carry(one, second, later)
        self.carry(other, first, hold)
        return True


class Reopen(Move):
    """Another move, after which the machines that are never idle open as early as they then can."""

    def __init__(self, trial: Trial, editor: Editor, random: Random) -> None:
        super().__init__(trial, editor, random)
        self.count = len(self.trial.scheduler.remainder.lines)
        kinds = Shift, Swap, JobShift, JobSwap, Reassign, Switch
        moves = [kind(trial, editor, random) for kind in kinds] if self.count else []
        self.moves = [move for move in moves if move.applies()]
        self.reach = int(min(2 * self.network.total_length / self.network.size, 1e12)) + 1

    def applies(self) -> bool:
        return len(self.moves) > 0

    def make(self, place: int) -> bool:
        move, scheduler = self.moves[self.random.below(len(self.moves))], self.trial.scheduler
        move.scale = self.scale
        if not move.make(place):
            return False
        settings = self.plan.settings
        for index in range(settings.size - self.count, settings.size):
            settings.data[index] = max(settings.data[index] - self.reach, 0)
        for _ in range(self.count):  # the trial makes one more pass
            scheduler.schedule()
            if not put_off(scheduler):
                break
        self.editor.touch(0)
        self.editor.touch(self.network.count - 1)
        return True
