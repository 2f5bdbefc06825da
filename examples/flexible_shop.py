"""A flexible job shop: each operation picks a machine, and its duration depends on the pick."""

import itertools

from scheduling import Model
from search import solve

JOBS = {
    "shaft": [{"lathe": 3, "mill": 5}, {"mill": 4, "drill": 6}, {"lathe": 2, "drill": 1}],
    "gear": [{"lathe": 2, "drill": 4}, {"mill": 3}, {"lathe": 4, "mill": 2, "drill": 5}],
    "housing": [{"mill": 2, "drill": 3}, {"lathe": 5, "drill": 4}, {"lathe": 3, "mill": 3}],
}

model = Model()
machines = {name: model.unary(name=name) for name in ("lathe", "mill", "drill")}
for job, steps in JOBS.items():
    operations = [
        model.flexible_activity(
            {machines[name]: duration for name, duration in step.items()}, name=f"{job}.{number}"
        )
        for number, step in enumerate(steps, 1)
    ]
    for before, after in itertools.pairwise(operations):
        before.precedes(after)
model.minimize(model.makespan())

result = solve(model, time_limit=10)
solution = result.solution
assert solution is not None
print(f"{result.status.value}: makespan {result.objective}")
for machine in machines.values():
    for activity in solution[machine]:
        print(f"{activity.name:18}{solution[activity].start:3} to {solution[activity].end}")
