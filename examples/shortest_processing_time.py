"""Preemptive shortest processing time, which minimises the mean end on one machine.

The activity that can end first does so, and propagation does the rest (Baptiste 1994, 3.3.2).
"""

from cpkernel import Store
from scheduling import Model
from search import solve
from search.goals import Goal, and_

DURATIONS, RELEASES = [10, 8, 3, 2, 1, 8], [0, 5, 6, 8, 5, 1]

model = Model()
machine = model.unary()
activities = [
    model.activity(duration, name=f"A{number}", release=release, interruptible=True)
    for number, (duration, release) in enumerate(zip(DURATIONS, RELEASES, strict=True), 1)
]
for activity in activities:
    activity.requires(machine)


def shortest_first(store: Store) -> Goal | None:
    ends = [activity.end for activity in activities if not store.is_fixed(activity.end)]
    if not ends:
        return None
    end = min(ends, key=store.min)
    return and_(end == store.min(end), shortest_first)


solution = solve(model, shortest_first).solution
assert solution is not None
for activity in activities:
    print(activity.name, "executed over", *solution[activity].pieces)
