"""A foundry that melts when power is cheap. Times are hours, and rates are per megawatt hour."""

from scheduling import Model, cost_over_time
from search import solve

RATES = {0: 40, 6: 90, 8: 150, 12: 90, 17: 180, 21: 60}
HEATS = [  # name, hours to melt, megawatts, when it must be poured by
    ("pumps", 4, 6, 12),
    ("valves", 3, 4, 12),
    ("gears", 2, 5, 24),
    ("housings", 5, 7, 24),
    ("brackets", 3, 3, 18),
    ("flanges", 3, 5, 24),
]

model = Model()
furnaces, bay = model.cumulative(2, name="furnaces"), model.unary(name="pouring bay")
melts, bill = [], 0
for name, hours, megawatts, deadline in HEATS:
    melt, pour = model.activity(hours, name=name), model.activity(1, deadline=deadline)
    melt.requires(furnaces)
    pour.requires(bay)
    melt.precedes(pour, max_delay=1)  # before the metal cools
    melts.append(melt)
    bill += megawatts * cost_over_time(melt, RATES)
model.minimize(bill)

result = solve(model, time_limit=10)
plan = result.solution
assert plan is not None
print(f"{result.status.value}: power costs {result.objective:,}")
for melt in sorted(melts, key=lambda each: plan[each].start):
    print(f"{melt.name:10} melts from {plan[melt].start:2} to {plan[melt].end}")
