"""Small random problems with calendars and interruptions, and their schedules unit by unit.

The oracle shares no code with the product: an activity's work is any set of units of time.
"""

import itertools
from types import SimpleNamespace

from scheduling import Calendar, Interruptions, Model

OPTIONS = [
    "optional",
    "range",
    "dates",
    "required",
    "forbidden",
    "length",
    "piece",
    "count",
    "keep",
    "cumulative",
    "several",
    "calendar",
    "own calendar",
    "precedence",
    "lags",
    "instant",
]


def draw(dice, options, kinds=("interruptible", "interruptible", "solid"), size=3, horizon=8):
    def chance(option, odds=0.5):
        return option in options and dice.random() < odds

    def stretch():
        start = dice.randrange(horizon - 1)
        return start, start + dice.randint(1, 2)

    def calendar():
        if dice.random() < 0.4:
            return {"closed": [stretch() for _ in range(dice.randint(1, 2))]}
        period, start = dice.choice([3, 4, 5]), dice.randrange(5)
        shifts = [(start, start + period - dice.choice([1, 1, 2]))]
        return {"shifts": shifts, "period": period, "closed": [stretch()][: dice.random() < 0.3]}

    def limits(least):
        low = least + dice.randint(0, 1)
        return low, dice.choice([None, low, low + 1])

    resources = []
    for _ in range(2):
        capacity = None
        if chance("cumulative", 0.7):
            capacity = dice.choice([{0: 2}, {0: 3}, {0: 2, 3: dice.randint(0, 1), 5: 2}])
        own = calendar() if chance("calendar", 0.7) else {}
        resources.append(SimpleNamespace(capacity=capacity, calendar=own))
    tasks = []
    for _ in range(size):
        kind, low = dice.choice(kinds), dice.choice([1, 2, 2, 3])
        if kind != "pausable" and chance("instant", 0.3):
            low = 0
        used = [0, 1] if chance("several") else dice.choice([[0], [0], [0], [0], [1], []])
        rules = {}
        for name, least in (("count", 0), ("length", 1), ("piece", 1)):
            if kind == "interruptible" and chance(name):
                rules[name] = limits(least)
        tasks.append(
            SimpleNamespace(
                kind=kind,
                duration=(low, low + chance("range")),
                optional=chance("optional"),
                release=dice.randint(0, 3) if chance("dates") else 0,
                deadline=horizon - dice.randint(0, 3) if chance("dates") else horizon,
                calendar=calendar() if chance("own calendar") else {},
                required=[stretch()] if chance("required", 0.4) else [],
                forbidden=[stretch()] if chance("forbidden") else [],
                rules=rules,
                uses=[
                    (r, dice.randint(1, 2) if resources[r].capacity else 1, chance("keep"))
                    for r in used
                ],
            )
        )
    links = []
    for first, second in itertools.permutations(range(size), 2):
        if first < second and chance("precedence", 0.3):
            links.append((first, 1, second, 0, 0))
        if chance("lags", 0.2):
            links.append((first, dice.randrange(2), second, dice.randrange(2), dice.randint(-3, 1)))
    return SimpleNamespace(horizon=horizon, resources=resources, tasks=tasks, links=links)


def build(problem, horizon=True):
    m = Model(horizon=problem.horizon if horizon else None)
    resources = [
        m.unary(calendar=Calendar(**each.calendar))
        if each.capacity is None
        else m.cumulative(each.capacity, calendar=Calendar(**each.calendar))
        for each in problem.resources
    ]
    activities = []
    for task in problem.tasks:
        activity = m.activity(
            task.duration,
            release=task.release,
            deadline=task.deadline if task.deadline < problem.horizon else None,
            optional=task.optional,
            calendar=Calendar(**task.calendar),
            pausable=task.kind == "pausable",
            interruptible=task.kind == "interruptible" and Interruptions(**task.rules),
        )
        for resource, amount, keep in task.uses:
            activity.requires(resources[resource], amount, keep=keep)
        for each in task.required:
            activity.runs_during(*each)
        for each in task.forbidden:
            activity.avoids(*each)
        activities.append(activity)
    methods = [["starts_before_start", "starts_before_end"], ["precedes", "ends_before_end"]]
    for first, own, second, theirs, delay in problem.links:
        getattr(activities[first], methods[own][theirs])(activities[second], delay)
    return m, activities


def is_open(calendar, time):
    period = calendar.get("period", 1)
    return not any(start <= time < end for start, end in calendar.get("closed", ())) and any(
        (time - start) % period < end - start for start, end in calendar.get("shifts", [(0, 1)])
    )


def runs(units):
    groups = itertools.groupby(enumerate(units), lambda pair: pair[1] - pair[0])
    return tuple((run[0][1], run[-1][1] + 1) for run in (list(group) for _, group in groups))


def placements(problem, task):
    """Each (start, end, pieces) that the task allows on its own, and None if it may be absent."""
    calendars = [task.calendar, {"closed": task.forbidden}]
    calendars += [problem.resources[resource].calendar for resource, _, _ in task.uses]
    window = range(task.release, task.deadline)
    usable = [time for time in window if all(is_open(each, time) for each in calendars)]
    required = {time for each in task.required for time in range(*each)}
    found = [None] if task.optional else []
    for duration in range(task.duration[0], task.duration[1] + 1):
        for units in itertools.combinations(usable, duration):
            pieces = runs(units)
            gaps = [later[0] - earlier[1] for earlier, later in itertools.pairwise(pieces)]
            sizes = {"count": [len(gaps)], "length": gaps, "piece": [b - a for a, b in pieces]}
            if not required <= set(units) or not all(
                low <= size and (high is None or size <= high)
                for name, (low, high) in task.rules.items()
                for size in sizes[name]
            ):
                continue
            if not units:
                found += [(time, time, ()) for time in range(task.release, task.deadline + 1)]
            elif (
                task.kind == "interruptible"
                or not gaps
                or (
                    task.kind == "pausable"
                    and usable.index(units[0]) + duration - 1 == usable.index(units[-1])
                )
            ):
                found.append((units[0], units[-1] + 1, pieces))
    return found


def fits(problem, placed):
    for first, own, second, theirs, delay in problem.links:
        both = max(first, second) < len(placed) and placed[first] and placed[second]
        if both and placed[first][own] + delay > placed[second][theirs]:
            return False
    for number, resource in enumerate(problem.resources):
        held = []
        for task, place in zip(problem.tasks, placed, strict=False):
            for used, amount, keep in task.uses if place else ():
                spans = place[2] if task.kind == "interruptible" and not keep else [place[:2]]
                held += [(*span, amount) for span in spans if used == number]
        if resource.capacity is None:
            if any(a[0] < b[1] and b[0] < a[1] for a, b in itertools.combinations(held, 2)):
                return False
            continue
        for time in range(problem.horizon):
            capacity = resource.capacity[max(each for each in resource.capacity if each <= time)]
            if sum(amount for start, end, amount in held if start <= time < end) > capacity:
                return False
    return True


def schedules(problem):
    found = [()]
    for task in problem.tasks:
        own = placements(problem, task)
        found = [(*rest, each) for rest in found for each in own if fits(problem, (*rest, each))]
    return set(found)


def read(solution, activities):
    placed = (solution[activity] for activity in activities)
    return tuple((p.start, p.end, tuple(p.pieces)) if p.present else None for p in placed)
