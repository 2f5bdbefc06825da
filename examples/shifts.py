"""A shop with shifts, weekends and a holiday, planned in real dates."""

import itertools
from datetime import datetime, timedelta

from scheduling import Calendar, Model, Timeline
from search import solve

timeline = Timeline(origin=datetime(2026, 3, 30), unit=timedelta(hours=1))  # a Monday
holiday = timeline.time(datetime(2026, 4, 3)), timeline.time(datetime(2026, 4, 4))
weekdays = Calendar(shifts=[(0, 5 * 24)], period=7 * 24, closed=[holiday])
one_shift = weekdays & Calendar(shifts=[(8, 12), (13, 17)], period=24)
two_shifts = weekdays & Calendar(shifts=[(6, 22)], period=24)

model = Model()
lathe = model.unary(name="lathe", calendar=two_shifts)
mill = model.unary(name="mill", calendar=two_shifts)
booth = model.unary(name="booth", calendar=two_shifts)
machinist = model.cumulative(1, name="machinist", calendar=one_shift)

JOBS = {  # the hours of turning, milling and painting
    "axle": (20, 9, 6),
    "gear": (7, 14, 10),
    "hub": (12, 6, 12),
    "shaft": (16, 5, 7),
}
for job, hours in JOBS.items():
    # Machining can stop overnight with the part in the machine, but a coat of paint cannot.
    turn = model.activity(hours[0], name=f"turn {job}", pausable=True)
    cut = model.activity(hours[1], name=f"mill {job}", pausable=True)
    paint = model.activity(hours[2], name=f"paint {job}")
    turn.requires(lathe)
    cut.requires(mill)
    cut.requires(machinist)  # so it works only while the mill and the machinist both do
    paint.requires(booth)
    for before, after in itertools.pairwise((turn, cut, paint)):
        before.precedes(after)
model.minimize(model.makespan())

result = solve(model, time_limit=10)
solution = result.solution
assert solution is not None
assert result.objective is not None
print(f"{result.status.value}: done on {timeline.datetime(result.objective):%A %d %B at %H:%M}")
for machine in (lathe, mill, booth):
    for activity in solution[machine]:
        runs = (
            f"{timeline.datetime(start):%a %H}-{timeline.datetime(end):%H}"
            for start, end in solution[activity].pieces
        )
        print(f"{activity.name:12}", ", ".join(runs))
