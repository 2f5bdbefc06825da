"""The papers' rules, word for word over all subsets or all windows.

Each takes the capacity and the tasks, and yields (task, new est). A task of None is a failure.
"""

import itertools
from typing import NamedTuple


class Task(NamedTuple):
    est: int
    lct: int
    duration: int
    amount: int

    @property
    def ect(self):
        return self.est + self.duration

    @property
    def lst(self):
        return self.lct - self.duration


class Set(NamedTuple):
    members: tuple[int, ...]
    est: int
    lct: int
    energy: int


def subsets(tasks, among=None):
    among = range(len(tasks)) if among is None else among
    for size in range(1, len(among) + 1):
        for members in itertools.combinations(among, size):
            chosen = [tasks[each] for each in members]
            energy = sum(each.amount * each.duration for each in chosen)
            yield Set(members, min(e.est for e in chosen), max(e.lct for e in chosen), energy)


def outsiders(tasks, omega):
    return [(index, task) for index, task in enumerate(tasks) if index not in omega.members]


def overlap(start, end, begin, until):
    return max(0, min(end, until) - max(start, begin))


def timetable(capacity, tasks):
    for index, task in enumerate(tasks):
        others = tasks[:index] + tasks[index + 1 :]
        for time in range(task.est, task.ect):
            if task.amount + sum(e.amount for e in others if e.lst <= time < e.ect) > capacity:
                yield index, time + 1


def overload(capacity, tasks):
    if any(each.energy > capacity * (each.lct - each.est) for each in subsets(tasks)):
        yield None, 0


def update(capacity, tasks, index, omega):
    amount = tasks[index].amount
    yield index, omega.lct + 1 - tasks[index].duration
    for part in subsets(tasks, omega.members):
        if part.energy > (capacity - amount) * (part.lct - part.est):
            yield index, part.lct - (capacity * (part.lct - part.est) - part.energy) // amount


def edge_finding(capacity, tasks):
    yield from overload(capacity, tasks)
    for omega in subsets(tasks):
        for index, task in outsiders(tasks, omega):
            room = capacity * (omega.lct - min(omega.est, task.est))
            if room < omega.energy + task.amount * task.duration:
                yield from update(capacity, tasks, index, omega)


def extended_edge_finding(capacity, tasks):
    yield from edge_finding(capacity, tasks)
    for omega in subsets(tasks):
        for index, task in outsiders(tasks, omega):
            energy = omega.energy + task.amount * (task.ect - omega.est)
            if task.est < omega.est < task.ect and capacity * (omega.lct - omega.est) < energy:
                yield from update(capacity, tasks, index, omega)


def not_first(capacity, tasks):
    yield from overload(capacity, tasks)
    for omega in subsets(tasks):
        for index, task in outsiders(tasks, omega):
            energy = omega.energy + task.amount * (min(omega.lct, task.ect) - omega.est)
            if capacity * (omega.lct - omega.est) < energy:
                yield index, min(tasks[each].ect for each in omega.members)


def task_intervals(capacity, tasks):
    yield from overload(capacity, tasks)
    for omega in subsets(tasks):
        slack = capacity * (omega.lct - omega.est) - omega.energy
        for index, task in outsiders(tasks, omega):
            if task.amount * overlap(task.est, task.ect, omega.est, omega.lct) > slack:
                yield index, omega.lct - slack // task.amount


def timetable_edge_finding(capacity, tasks, improved=False, pushing=True):
    free = [task.duration - max(0, task.ect - task.lst) for task in tasks]
    movable = [index for index in range(len(tasks)) if free[index]]
    for members, est, lct, _ in subsets(tasks, movable):
        fixed = [overlap(task.lst, task.ect, est, lct) for task in tasks]
        for index, task in enumerate(tasks):
            if index in members:
                fixed[index] += free[index]
            elif improved and task.est >= est and task.lct > lct:
                fixed[index] += max(0, lct - (task.lct - free[index]))
        energy = sum(task.amount * length for task, length in zip(tasks, fixed, strict=True))
        reserve = capacity * (lct - est) - energy
        if reserve < 0:
            yield None, 0
        for index in set(movable) - set(members) if pushing else ():
            task = tasks[index]
            if reserve < task.amount * (overlap(task.est, task.ect, est, lct) - fixed[index]):
                yield index, lct - fixed[index] - reserve // task.amount


def energetic(capacity, tasks):
    times = range(min(task.est for task in tasks), max(task.lct for task in tasks) + 1)
    for begin, end in itertools.combinations(times, 2):
        early = [task.amount * overlap(task.est, task.ect, begin, end) for task in tasks]
        late = [task.amount * overlap(task.lst, task.lct, begin, end) for task in tasks]
        least = list(map(min, early, late))
        for index, task in enumerate(tasks):
            room = capacity * (end - begin) - sum(least) + least[index]
            if room < 0:
                yield None, 0
            elif early[index] > room:
                yield index, end - room // task.amount


def fixpoint(rules, capacity, tasks):
    """The tasks once no rule moves one in either direction of time; None after a failure."""
    before = None
    while tasks != before:
        before = tasks
        for _ in range(2):
            moved = list(tasks)
            for index, est in itertools.chain(*(rule(capacity, tasks) for rule in rules)):
                if index is None or est > tasks[index].lst:
                    return None
                moved[index] = moved[index]._replace(est=max(est, moved[index].est))
            tasks = [task._replace(est=-task.lct, lct=-task.est) for task in moved]
    return tasks
