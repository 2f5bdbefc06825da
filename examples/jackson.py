"""Jackson's preemptive schedule, which minimises the greatest lateness on one machine.

The available activity with the earliest due date runs (Baptiste 1994, 4.1.1.3). In a model, that
is: by due date, each activity ends as soon as it can.
"""

from cpkernel import maximum
from scheduling import Model
from search import solve
from search.goals import instantiate

TASKS = {  # release, duration, due date
    "A": (4, 6, 32),
    "B": (0, 8, 27),
    "C": (9, 4, 22),
    "D": (15, 5, 43),
    "E": (20, 8, 38),
    "F": (21, 8, 36),
}

model = Model()
machine = model.unary()
dues = {}
for name, (release, duration, due) in TASKS.items():
    activity = model.activity(duration, name=name, release=release, interruptible=True)
    activity.requires(machine)
    dues[activity] = due
lateness = maximum(activity.end - due for activity, due in dues.items())

by_due_date = sorted(dues, key=dues.__getitem__)
solution = solve(model, instantiate([activity.end for activity in by_due_date])).solution
assert solution is not None
for activity in solution[machine]:
    print(activity.name, "executed over", *solution[activity].pieces)

model.minimize(lateness)
best = solve(model)
print(f"greatest lateness: {solution[lateness]}; the least possible: {best.objective}")
