"""Breaking symmetry: of all solutions that differ only in the names of things, one is searched."""

import itertools
from collections.abc import Iterable, Iterator, Sequence

from cpkernel.expressions import IntVar
from cpkernel.loading.loader import Loader
from scheduling import Activity
from scheduling.structure.polling import Poll
from scheduling.structure.structure import Structure
from search.learning.likeness import Likeness

MAX_RANKED = 40  # the longest tasks of a set of machines, which decide the order of those

Modes = list[int]


class Symmetry:
    """Jobs that are alike start in the order in which they were made, the absent ones last. Of
    machines that are alike, none has a longer task than the one before it (value precedence).

    Sorting the jobs and then the machines turns any solution into such a one at the same costs.
    """

    def __init__(self, structure: Structure, poll: Poll = lambda: None) -> None:
        self.structure = structure
        likeness = Likeness(structure, poll)
        self.jobs, self.machines = list(likeness.jobs()), list(likeness.machines())

    def post(self, loader: Loader) -> None:
        structure = self.structure
        for jobs in self.jobs:
            task = structure.tasks[jobs[0][0]]
            modes = structure.modes[task.modes.start : task.modes.stop]
            shared = set.intersection(*({use.resource for use in mode.uses} for mode in modes))
            in_turn = any(structure.resources[each].disjunctive for each in shared)
            delay = min(mode.length[0] for mode in modes) if in_turn else 0
            firsts = [structure.tasks[job[0]].activity.interval(loader) for job in jobs]
            for earlier, later in itertools.pairwise(firsts):
                loader.add_clause([later.present ^ 1, earlier.present])
                loader.add_arc(earlier.start, later.start, delay, later.present)
        for machines in self.machines:
            for one, other in itertools.pairwise(machines):
                taken: list[int] = []
                for own, theirs in zip(self._ranked(one), self._ranked(other), strict=True):
                    for mode in theirs:
                        loader.add_clause([self._flag(loader, mode) ^ 1, *taken])
                    taken += [self._flag(loader, mode) for mode in own]

    def canonical(self, solution: Sequence[int]) -> list[int]:
        """The like of a solution among those that are searched."""
        tasks, modes, values = self.structure.tasks, self.structure.modes, list(solution)

        def start(job: list[int]) -> tuple[bool, int]:
            activity = tasks[job[0]].activity
            return not activity.is_present(values), values[activity.start.index]

        def spelled(job: list[int]) -> list[int]:
            return [mode for task in job for mode in tasks[task].modes]

        def rank(machine: list[int]) -> list[bool]:
            ranked = self._ranked(machine)
            return [
                not any(modes[m].activities[-1].is_present(values) for m in own) for own in ranked
            ]

        for jobs in self.jobs:
            self._move(values, map(spelled, sorted(jobs, key=start)), map(spelled, jobs))
        for machines in self.machines:
            self._move(values, sorted(machines, key=rank), machines)
        return values

    def _ranked(self, machine: list[int]) -> list[list[int]]:
        """Its modes by task, the longest first."""
        modes = self.structure.modes
        by_task = [list(own) for _, own in itertools.groupby(machine, lambda m: modes[m].task)]
        by_task.sort(
            key=lambda own: (
                -min(modes[m].length[0] for m in self.structure.tasks[modes[own[0]].task].modes)
            )
        )
        return by_task[:MAX_RANKED]

    def _flag(self, loader: Loader, mode: int) -> int:
        return self.structure.modes[mode].activities[-1].interval(loader).present

    def _move(self, values: list[int], sources: Iterable[Modes], targets: Iterable[Modes]) -> None:
        """Give the values of each list of modes to the matching one."""
        modes, moved = self.structure.modes, {}
        for source, target in zip(
            itertools.chain(*sources), itertools.chain(*targets), strict=True
        ):
            for one, other in zip(modes[source].activities, modes[target].activities, strict=True):
                for old, new in zip(_variables(one), _variables(other), strict=True):
                    moved[new] = values[old]
        for index, value in moved.items():
            values[index] = value


def _variables(activity: Activity) -> Iterator[int]:
    for each in activity.present, activity.start, activity.end, activity.duration:
        if isinstance(each, IntVar):
            yield each.index
