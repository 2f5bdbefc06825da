"""Three paint lines whose changeovers each need one of two setters, and waste solvent."""

import itertools

from scheduling import Model
from search import solve

SHADES = {"white": 0, "yellow": 1, "red": 2, "black": 3}
CHANGES = list(itertools.permutations(SHADES, 2))
# Going lighter takes longer, and takes more solvent.
MINUTES = {(a, b): 10 + 10 * max(SHADES[a] - SHADES[b], 0) for a, b in CHANGES}
LITRES = {(a, b): 2 + 5 * max(SHADES[a] - SHADES[b], 0) for a, b in CHANGES}
LOTS = [  # name, colour, minutes, deadline
    ("doors", "black", 30, 50),
    ("frames", "white", 25, None),
    ("panels", "red", 20, 50),
    ("rails", "black", 15, None),
    ("sills", "white", 30, 90),
    ("signs", "yellow", 20, None),
    ("posts", "red", 25, None),
]

model = Model()
setters = model.cumulative(2, name="setters")
filling = dict.fromkeys(SHADES, 15)
lines = [model.unary(name=f"line {n}", setups=MINUTES, initial_setups=filling) for n in (1, 2, 3)]
for name, colour, minutes, deadline in LOTS:
    durations = dict.fromkeys(lines, minutes)
    lot = model.flexible_activity(durations, name=name, family=colour, deadline=deadline)
    for line in lines:
        line.setup_before(lot).requires(setters)
solvent = sum(line.total_setup(LITRES) for line in lines)
model.minimize(5 * solvent + model.makespan())

result = solve(model, time_limit=10)
plan = result.solution
assert plan is not None
print(f"{result.status.value}: {plan[solvent]} litres, done by minute {plan[model.makespan()]}")
for line in lines:
    for lot in plan[line]:
        setup = plan[line.setup_before(lot)]
        print(f"{lot.name:15} set up from {setup.start:2}, paint {setup.end} to {plan[lot].end}")
