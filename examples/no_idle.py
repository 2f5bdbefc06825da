"""A tile line whose kiln, once lit, may not stand idle until its last firing."""

from scheduling import Model, tardiness
from search import solve

ORDERS = [  # name, when its clay arrives, hours to press, fire and pack, due date
    ("floor", 0, (2, 4, 1), 12),
    ("wall", 0, (5, 2, 2), 16),
    ("mosaic", 9, (3, 1, 4), 20),
    ("roof", 4, (4, 3, 1), 14),
    ("trim", 15, (2, 2, 1), 22),
]

model = Model()
press, bench = model.unary(name="press"), model.unary(name="bench")
kiln = model.unary(name="kiln", no_idle=True)
late = 0
for name, release, hours, due in ORDERS:
    pressing, firing, packing = (model.activity(h, name=name, release=release) for h in hours)
    pressing.requires(press)
    firing.requires(kiln)
    packing.requires(bench)
    pressing.precedes(firing)
    firing.precedes(packing)
    late += tardiness(packing, due)
model.minimize(late, model.makespan())

result = solve(model, time_limit=10)
plan = result.solution
assert plan is not None
print(f"{result.status.value}: {result.objective} hours late in all")
for firing in plan[kiln]:
    print(f"{firing.name:8} is fired from {plan[firing].start:2} to {plan[firing].end}")
