"""A small pottery with a stock of clay, a kiln that has states, and a daily energy budget."""

from scheduling import Model
from search import solve

m = Model()
clay = m.stock(2, maximum=8, name="clay")
kiln = m.state(name="kiln", transitions={("warm", "hot"): 2, ("hot", "warm"): 5})
power = m.energy({0: 60, 24: 90}, period=24, name="power")  # kWh a day; more from the second day
mixer, wheel = m.unary(name="mixer"), m.unary(name="wheel")

for number in (1, 2, 3):
    mix = m.activity(4, name=f"mix {number}")
    mix.requires(mixer)
    mix.requires(power, 2)
    mix.fills(clay, 4)

firings = []
for name, weight, hours, heats in [
    ("bowls", 3, 6, ["warm"]),
    ("mugs", 2, 5, ["warm", "hot"]),
    ("tiles", 5, 8, ["hot"]),
    ("vases", 4, 7, ["hot"]),
]:
    shape = m.activity(weight, name=f"shape {name}")
    shape.requires(wheel)
    shape.drains(clay, weight)
    fire = m.activity(hours, name=f"fire {name}")
    fire.requires_state(kiln, *heats)
    fire.requires(power, 4)
    shape.precedes(fire)
    firings.append(fire)

m.minimize(m.makespan())
result = solve(m, time_limit=10)
solution = result.solution
assert solution is not None

print(f"{result.status.value}: done after {result.objective} hours")
for fire in firings:
    start, end = solution[fire].start, solution[fire].end
    print(f"{fire.name}: {start} to {end}, {solution[kiln.state_of(fire)]}")
print("kiln (start, end, state):", solution[kiln])
print("clay (time, level):", solution[clay])
print("power (time, kWh a day):", solution[power])
