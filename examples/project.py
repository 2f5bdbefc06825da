"""Build a house with a crew that is short in the first week, and hire help where it pays."""

from scheduling import Model
from search import solve

# name: (days, workers, needs the crane, what comes first)
WORK = {
    "excavation": (4, 2, False, []),
    "foundation": (3, 3, True, ["excavation"]),
    "drains": (3, 2, False, ["excavation"]),
    "walls": (6, 3, True, ["foundation"]),
    "garage": (4, 2, True, ["foundation"]),
    "roof": (4, 3, True, ["walls"]),
    "plumbing": (5, 2, False, ["walls", "drains"]),
    "wiring": (4, 1, False, ["walls"]),
    "plaster": (3, 3, False, ["roof", "plumbing", "wiring"]),
    "garden": (5, 2, False, ["drains", "garage"]),
}

m = Model()
crew = m.cumulative({0: 3, 7: 4}, name="crew")
crane = m.unary(name="crane")
jobs = {name: m.activity(days, name=name) for name, (days, *_) in WORK.items()}
for name, (_, workers, lifted, earlier) in WORK.items():
    jobs[name].requires(crew, workers)
    if lifted:
        jobs[name].requires(crane)
    for other in earlier:
        jobs[other].precedes(jobs[name])

# One more worker can be hired for six days in a row.
hire = m.activity(6, name="hire", optional=True)
hire.provides(crew, 1)
m.minimize(m.makespan(), hire.present)

result = solve(m)
print(f"{result.status.value}: {result.objective} days")
assert result.solution is not None
for activity in m.activities:
    placed = result.solution[activity]
    if placed.present:
        print(f"{activity.name:11}{' ' * placed.start}{'#' * (placed.end - placed.start)}")
