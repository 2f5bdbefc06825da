"""The papers' rules as formulas over all subsets, and ways to compare propagators with them."""

import itertools
from typing import NamedTuple

from cpkernel.loading.loader import Loader
from cpkernel.testing.probe import Probe
from scheduling import Model

HORIZON = 100


class Task(NamedTuple):
    est: int
    lct: int
    p: int
    present: bool = True  # else undecided; an absent task is None
    number: int = 0

    @property
    def ect(self):
        return self.est + self.p

    @property
    def lst(self):
        return self.lct - self.p


def random_tasks(random, most=6):
    """Windows around a schedule that is feasible or nearly so, where the rules have work."""
    tasks, now = [], random.randint(0, 3)
    optional, slack = random.choice([0, 0.3]), random.randint(2, 9)
    for _ in range(random.randint(3, most)):
        p = random.choice([0, 1, 1, 2, 2, 3, 3, 4, 5])
        est, lct = max(0, now - random.randint(0, slack)), now + p + random.randint(0, slack)
        tasks.append(Task(est, min(lct, HORIZON), p, random.random() >= optional))
        now = max(0, now + p + random.choice([-2, -1, 0, 0, 0, 1])) if tasks[-1].present else now
    random.shuffle(tasks)
    return numbered(tasks)


def numbered(tasks):
    return [Task(*task)._replace(number=number) for number, task in enumerate(tasks)]


def subsets(tasks):
    sizes = range(1, len(tasks) + 1)
    return itertools.chain.from_iterable(itertools.combinations(tasks, size) for size in sizes)


def work(tasks):
    return sum(task.p for task in tasks)


def est(tasks):
    return min(task.est for task in tasks)


def lct(tasks):
    return max(task.lct for task in tasks)


def ect(tasks):
    return max((est(each) + work(each) for each in subsets(tasks)), default=-HORIZON)


# A rule yields lower bounds on the start of a task, given the other present ones. HORIZON + 1
# rules the task out.


def overload(i, others):
    if any(est((*s, i)) + work(s) + i.p > lct((*s, i)) for s in subsets(others)):
        yield HORIZON + 1


def edge_finding(i, others):
    yield from (ect(s) for s in subsets(others) if est((*s, i)) + work(s) + i.p > lct(s))
    if i.present:
        yield from overload(i, others)


def not_first(i, others):
    return (min(j.ect for j in s) for s in subsets(others) if i.ect + work(s) > lct(s))


def detectable(i, others):
    yield ect([j for j in others if i.ect > j.lst])


def pairwise(i, others):
    return (j.ect for j in others if i.ect > j.lst)


def order_literals(i, others):
    """The pairwise rule, but an undecided task is only ruled out."""
    if i.present:
        return pairwise(i, others)
    return (HORIZON + 1 for j in others if i.ect > j.lst and j.ect > i.lst)


def ordering_edge_finding(i, others):
    return itertools.chain(edge_finding(i, others), order_literals(i, others))


def time_table(i, others):
    return (j.ect for j in others if j.lst < j.ect and j.lst < i.ect)


def energy(tasks, start, end):
    return sum(max(0, min(j.p, end - start, j.ect - start, end - j.lst)) for j in tasks)


def energetic(i, others):
    for j in others:
        if j.lct - i.est < energy([k for k in others if k != j], i.est, j.lct) + i.p + j.p:
            yield j.ect
    for j in [*others, i] if i.present else others:
        for x in (j.est, j.ect, j.lst, j.lct):
            if i.est < x <= i.lct and x - i.est < energy(others, i.est, x) + min(i.p, x - i.est):
                yield i.est + energy(others, i.est, x)


def iterated_energetic(i, others):
    def distance(a, b, rest, w=0):
        more = energy(rest, min(a.lst, b.lst - w - a.p), max(b.ect, a.ect + w + b.p))
        return w if more == w or a.ect + w > b.lst else distance(a, b, rest, more)

    for j in others:
        rest = [k for k in others if k != j]
        if i.ect + distance(i, j, rest) > j.lst:
            yield j.ect + distance(j, i, rest)


def mirrored(tasks):
    return [
        each and each._replace(est=HORIZON - each.lct, lct=HORIZON - each.est) for each in tasks
    ]


def fixpoint(tasks, rule, mirror_rule=None):
    """None on a failure. Fixed tasks that overlap fail under any rule."""
    while True:
        before = tasks
        for each in (rule, mirror_rule or rule):
            tasks = list(tasks)
            for i in filter(None, list(tasks)):
                others = [j for j in tasks if j and j.present and j.number != i.number]
                raised = i._replace(est=max([i.est, *each(i, others)]))
                if raised.ect > i.lct and i.present:
                    return None
                tasks[i.number] = raised if raised.ect <= i.lct else None
            tasks = mirrored(tasks)
        if tasks == before:
            fixed = [each for each in tasks if each and each.present and each.est == each.lst]
            pairs = itertools.combinations(fixed, 2)
            return None if any(i.est < j.lct and j.est < i.lct for i, j in pairs) else tasks


def model_of(tasks, rules, windows=True):
    model = Model(horizon=HORIZON)
    machine = model.unary(rules=rules)
    for task in tasks:
        dates = {"release": task.est, "deadline": task.lct} if windows else {}
        model.activity(task.p, optional=not task.present, **dates).requires(machine)
    return model


def read_tasks(loader, tasks):
    intervals = [activity.interval(loader) for activity in loader.model.activities]
    return [
        None
        if loader.trail.holds(each.present ^ 1)
        else task._replace(est=loader.min(each.start), lct=loader.max(each.end))
        for task, each in zip(tasks, intervals, strict=True)
    ]


def propagated(model, tasks):
    loader = Loader(model)
    return read_tasks(loader, tasks) if loader.engine.propagate() else None


def narrowed(model, tasks):
    """A probe that keeps reasons, after one level that imposes the tasks on wide activities."""
    probe, literals = Probe(model, learning=False), []
    for task, activity in zip(tasks, model.activities, strict=True):
        start, end, duration, present = activity.interval(probe.loader)
        literals += [start.at_least(task.est), end.at_most(task.lct), duration.at_least(task.p)]
        if task.present:
            literals.append((present, 1 - (present & 1)))
    probe.step(literals)
    return probe


def fits(windows, now=0):
    """Whether some order of the (est, lct, p) triples is a schedule."""
    return not windows or (
        all(max(now, est) + p <= lct for est, lct, p in windows)
        and any(
            fits(windows[:index] + windows[index + 1 :], max(now, est) + p)
            for index, (est, _, p) in enumerate(windows)
        )
    )
