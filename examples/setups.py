"""A paint line that must be cleaned between colours: least cleaning first, then earliest ends."""

from scheduling import Model
from search import solve

# White after black takes longer than passing through grey. Setups apply between neighbours only.
CLEANING = {
    ("white", "grey"): 1,
    ("white", "black"): 2,
    ("grey", "black"): 1,
    ("grey", "white"): 3,
    ("black", "grey"): 2,
    ("black", "white"): 12,
}
ORDERS = [  # name, colour, duration, deadline
    ("doors", "black", 4, 6),
    ("frames", "white", 3, None),
    ("panels", "grey", 2, None),
    ("rails", "black", 2, None),
    ("sills", "white", 5, 22),
]

model = Model()
line = model.unary(name="line", setups=CLEANING, initial_setups={"black": 1})
for name, colour, duration, deadline in ORDERS:
    model.activity(duration, name=name, deadline=deadline).requires(line, family=colour)
model.minimize(line.total_setup(), sum(activity.end for activity in model.activities))

result = solve(model, time_limit=10)
solution = result.solution
assert solution is not None
print(f"{result.status.value}: {solution[line.total_setup()]} units of cleaning")
for activity in solution[line]:
    print(f"{activity.name:8}{solution[activity].start:3} to {solution[activity].end}")
