"""A small factory, solved and drawn. Give a name that ends in .png or .svg to get a picture."""

import sys

from scheduling import Model
from search import plot, report, solve

m = Model()
changeovers = {("steel", "brass"): 2, ("brass", "steel"): 3}
saw = m.unary(name="saw", setups=changeovers)
mill, lathe = m.unary(name="mill"), m.unary(name="lathe")
oven = m.batch(2, name="oven", setups=changeovers)
packers = m.cumulative({0: 2, 20: 0, 24: 2}, name="packers")  # a break from 20 to 24

for part, metal, sawing, milling, turning in [
    ("axle", "steel", 3, 6, 4),
    ("gear", "steel", 2, 5, 7),
    ("cam", "steel", 3, 4, 6),
    ("bush", "brass", 3, 6, 3),
    ("valve", "brass", 3, 5, 5),
]:
    cut = m.activity(sawing, name=f"cut {part}")
    cut.requires(saw, family=metal)
    shape = m.flexible_activity({mill: milling, lathe: turning}, name=f"shape {part}")
    heat = m.activity(5, name=f"heat {part}")
    heat.requires(oven, family=metal)
    pack = m.activity(4, name=f"pack {part}")
    pack.requires(packers)
    cut.precedes(shape)
    shape.precedes(heat)
    heat.precedes(pack)

m.minimize(m.makespan())
result = solve(m, time_limit=10, workers=1)

print(result)
print(report.text_gantt(result, width=120))
if sys.argv[-1].endswith((".png", ".svg")):
    plot.gantt(result, sys.argv[-1])
