"""Cutting: the choice of the next part, in a sweep over time."""

import random
from collections import defaultdict
from collections.abc import Mapping, Sequence

from scheduling.structure.structure import Structure
from search.heuristics.windows.links import Links
from search.heuristics.windows.part import Cut
from search.heuristics.windows.timeline import Timeline

DEPTH = 6  # the least width of a window, in mean lengths of a task
MOST_MODES = 5  # of one task in a part
STRIDE = 0.5  # of a part's tasks, by which the sweep moves on


class Cutter:
    """A part is the tasks that start in a window of time. Where so much runs at once that a window
    of the right size would be too narrow, it is those on some machines that are near each other.

    A sweep goes forwards, so the room that one part gains is there for the next to use.
    """

    def __init__(self, links: Links, timeline: Timeline, seed: int, phase: float) -> None:
        self.links, self.timeline, self.structure = links, timeline, links.structure
        self.random = random.Random(seed)
        modes = self.structure.modes
        self.length = 1 + sum([mode.length[0] for mode in modes]) // len(modes)
        timeline.set_aside([])
        self.time = int(phase * timeline.last_end())  # at which the next window opens
        self.sweeps = 0

    def cut(self, size: int) -> Cut | None:
        """The next, of about so many tasks; None if there are none here that may change."""
        found, is_last = self._window(size, False)
        passed = found[int(STRIDE * min(size, len(found)))][0] if found else 0
        self.time = 0 if is_last else max(passed, self.time + 1)
        self.sweeps += is_last
        return self._cut(found, size, is_last)

    def last(self, size: int) -> Cut | None:
        """One at the end of the schedule."""
        return self._cut(self._window(size, True)[0], size, True)

    def _window(self, size: int, backwards: bool) -> tuple[list[tuple[int, int]], bool]:
        """The starts and the tasks in it, and whether it reaches the end."""
        self.timeline.set_aside([])
        last, depth = self.timeline.last_end(), DEPTH * self.length
        width = depth
        while True:
            first = last + 1 - width if backwards else self.time
            found = sorted(self.timeline.starting(first, first + width), reverse=backwards)
            is_all = first <= 0 if backwards else first + width > last
            if len(found) >= size or is_all:
                break
            width = max(2 * width, last * size // len(self.structure.tasks))
        count = max(size, sum(abs(start - found[0][0]) < depth for start, _ in found))
        return found[:count], is_all and len(found) <= size

    def _cut(self, found: Sequence[tuple[int, int]], size: int, is_last: bool) -> Cut | None:
        tasks = [task for _, task in found if self._may_change(task)]
        machines = None
        if len(tasks) > size:
            tasks, machines = self._cluster(tasks, size)
        setups = [each for task in tasks for each in self.links.setup_tasks.get(task, ())]
        times = [time for task in tasks + setups for time in self.timeline.times(task)]
        times = times or [self.time]
        opening = max(min(times) - self.length, 0)
        closing = min(max(times) + self.length * (DEPTH if is_last else 1), self.structure.latest)
        tasks += self._absent(opening, closing, 1 + size // 4)
        modes = {task: self._modes(task, machines) for task in tasks}
        modes |= {each: self._modes(each, None) for each in self._setups(modes)}
        return Cut(with_spans(self.links, modes), opening, closing) if tasks else None

    def _may_change(self, task: int) -> bool:
        """By itself: a span changes with its parts, and a setup with the task that it serves."""
        links = self.links
        return not (
            task in links.pinned or task in links.served or self.structure.tasks[task].parts
        )

    def _setups(self, modes: Mapping[int, Sequence[int]]) -> list[int]:
        """Those that the tasks need in one of their modes."""
        links = self.links
        return [
            setup
            for task, own in modes.items()
            for setup in links.setup_tasks.get(task, ())
            if setup not in links.pinned and any(n in links.served[setup].modes for n in own)
        ]

    def _machine(self, mode: int) -> int:
        """The first resource of a mode that does one thing at a time, or -1."""
        for number, _ in reversed(self.structure.modes[mode].uses):
            resource = self.structure.resources[number]
            if resource.disjunctive or resource.batching:
                return number
        return -1

    def _cluster(self, tasks: Sequence[int], size: int) -> tuple[list[int], set[int]]:
        """From a random machine to those of its tasks' neighbours and other modes, and so on. A
        task without a machine counts as one of its own."""
        lines, homes = defaultdict[int, list[int]](list), {}
        for task in tasks:
            machine = self._machine(mode_of(self.structure, task, self.timeline.values) or 0)
            homes[task] = machine if machine >= 0 else -2 - task
            lines[homes[task]].append(task)
        chosen, machines, near = list[int](), {-1}, list[int]()
        while len(chosen) < size:
            near = near or [homes[self.random.choice(tasks)]]
            machine = near.pop(self.random.randrange(len(near)))
            for task in lines.pop(machine, ()):
                chosen.append(task)
                ends = (point.task for lag in self.links.lags[task] for point in lag[:2])
                near += [homes[each] for each in ends if each != task and each in homes]
                near += [
                    x for x in map(self._machine, self.structure.tasks[task].modes) if x in lines
                ]
            machines.add(machine)
        return chosen, machines

    def _absent(self, opening: int, closing: int, most: int) -> list[int]:
        """Some that could run in the window, each with those that clauses tie to it."""
        absent, chosen = self.timeline.absent(), dict[int, None]()
        for first in self.random.sample(absent, min(len(absent), 20 * most)):
            window = self.structure.modes[self.structure.tasks[first].modes.start].window
            waiting = [first] if window.release < closing and opening < window.deadline else []
            while waiting and len(chosen) < most:
                task = waiting.pop()
                if task not in chosen and self._may_change(task) and not self.timeline.times(task):
                    chosen[task] = None
                    for clause in self.links.clauses.get(task, ()):
                        waiting += clause.one.task, clause.other.task
        return list(chosen)

    def _modes(self, task: int, machines: set[int] | None) -> Sequence[int]:
        """The one that it has, and a sample of the others."""
        modes: Sequence[int] = self.structure.tasks[task].modes
        own = mode_of(self.structure, task, self.timeline.values) if len(modes) > 1 else None
        if machines is not None and own is not None:
            modes = [each for each in modes if each == own or self._machine(each) in machines]
        if len(modes) > MOST_MODES:
            sample = self.random.sample(modes, MOST_MODES - 1)
            modes = sorted({*sample, sample[0] if own is None else own})
        return modes


def mode_of(structure: Structure, task: int, values: Sequence[int]) -> int | None:
    for mode in structure.tasks[task].modes:
        if structure.modes[mode].activities[-1].is_present(values):
            return mode
    return None


def with_spans(links: Links, modes: dict[int, Sequence[int]]) -> dict[int, Sequence[int]]:
    waiting = list(modes) if links.spans else []
    for task in waiting:
        for span in links.spans.get(task, ()):
            if span not in modes:
                modes[span] = links.structure.tasks[span].modes
                waiting.append(span)
    return modes
