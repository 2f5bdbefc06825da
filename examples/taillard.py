"""Regenerate Taillard's job shop ta01 from its published seeds, and prove its optimum, 1231."""

from scheduling.formats import generate_taillard
from search import solve

shop = generate_taillard(jobs=15, machines=15, time_seed=840612802, machine_seed=398197754)
result = solve(shop.build().model)
print(f"ta01: {result.status.value}, makespan {result.objective}")
print(f"{result.statistics.seconds:.2f} s, {result.statistics.failures} conflicts")
