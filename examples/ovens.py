"""A two-stage shop that feeds two ovens: each part is cut, pressed, then cured in either oven."""

from scheduling import Model
from search import solve

CURING = {"epoxy": 12, "rubber": 8, "enamel": 10}
# An oven heats up faster than it cools down.
SETUPS = {
    ("rubber", "epoxy"): 2,
    ("rubber", "enamel"): 4,
    ("epoxy", "enamel"): 3,
    ("enamel", "epoxy"): 5,
    ("enamel", "rubber"): 8,
    ("epoxy", "rubber"): 4,
}
# name: coating, shelves, time to cut, time to press
PARTS = {
    "bracket": ("epoxy", 2, 3, 2),
    "cover": ("enamel", 4, 2, 4),
    "damper": ("rubber", 1, 1, 2),
    "flange": ("epoxy", 3, 4, 1),
    "gasket": ("rubber", 2, 1, 1),
    "housing": ("enamel", 6, 5, 3),
    "lever": ("epoxy", 1, 2, 2),
    "panel": ("enamel", 3, 2, 3),
    "roller": ("rubber", 4, 3, 2),
    "shield": ("epoxy", 4, 2, 3),
}

model = Model()
saw, press = model.unary(name="saw"), model.unary(name="press")
ovens = [
    model.batch(shelves, name=name, setups=SETUPS, initial_setups={"epoxy": 6, "enamel": 9})
    for name, shelves in (("large oven", 8), ("small oven", 5))
]
for part, (coating, shelves, cutting, pressing) in PARTS.items():
    cut = model.activity(cutting, name=f"cut {part}")
    form = model.activity(pressing, name=f"press {part}")
    cure = model.activity(CURING[coating], name=f"cure {part}")
    cut.requires(saw)
    form.requires(press)
    cut.precedes(form)
    form.precedes(cure)
    # The housing is too large for the small oven, so that option is absent.
    options = [model.activity(CURING[coating], name=part, optional=True) for _ in ovens]
    for option, oven in zip(options, ovens, strict=True):
        option.requires(oven, shelves, family=coating)
    model.alternative(cure, options)
model.minimize(model.makespan())

result = solve(model, time_limit=60)
print(f"{result.status.name.lower()} makespan {result.objective}")
for oven in ovens:
    for lot in result.solution[oven]:
        parts = ", ".join(activity.name for activity in lot.activities)
        print(f"{oven.name}: {lot.start:2} to {lot.end:2}  {lot.family:6}  {parts}")
