"""Plan a product launch in which most tasks can be done faster with more people or more money."""

from scheduling import Model
from search import solve

# name: (modes as (weeks, engineers, cost), what comes first)
WORK = {
    "design": ([(6, 2, 0), (4, 3, 2), (3, 2, 6)], []),
    "supply": ([(5, 1, 0), (2, 1, 4)], []),
    "hardware": ([(7, 2, 1), (5, 3, 2), (3, 1, 9)], ["design", "supply"]),
    "software": ([(8, 2, 0), (5, 4, 1), (4, 2, 7)], ["design"]),
    "manual": ([(4, 1, 0), (2, 0, 3)], ["design"]),
    "trials": ([(4, 2, 1), (2, 4, 3)], ["hardware", "software"]),
}

m = Model()
engineers = m.cumulative(4, name="engineers")
money = m.stock(14, name="money")
tasks, modes = {}, {}
for name, (ways, earlier) in WORK.items():
    lengths = [weeks for weeks, _, _ in ways]
    tasks[name] = m.activity((min(lengths), max(lengths)), name=name)
    modes[name] = []
    for weeks, people, cost in ways:
        mode = m.activity(weeks, name=f"{name} in {weeks}", optional=True)
        mode.requires(engineers, people)
        mode.drains(money, cost)
        modes[name].append(mode)
    m.alternative(tasks[name], modes[name])
    for other in earlier:
        tasks[other].precedes(tasks[name])
m.minimize(m.makespan())

result = solve(m)
print(f"{result.status.value}: {result.objective} weeks")
assert result.solution is not None
for name, (ways, _) in WORK.items():
    for mode, (_, people, cost) in zip(modes[name], ways, strict=True):
        placed = result.solution[mode]
        if placed.present:
            print(f"{name:9}weeks {placed.start} to {placed.end}, {people} engineers, cost {cost}")
