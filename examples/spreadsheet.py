"""From three CSV files to a plan with dates, as docs/tutorial.md explains.

It writes plan.csv, plan.html and plan.svg to the current folder.
"""

import itertools
from datetime import datetime, timedelta
from pathlib import Path

import pandas as pd

from scheduling import Calendar, Model, Timeline, tardiness
from search import plot, report, solve

folder = Path(__file__).parent / "workshop"
orders = pd.read_csv(folder / "orders.csv", parse_dates=["ready", "due"], date_format="ISO8601")
routes = pd.read_csv(folder / "routes.csv")
shifts = pd.read_csv(folder / "shifts.csv")

timeline = Timeline(origin=datetime(2026, 3, 30), unit=timedelta(minutes=15))  # a Monday
DAYS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"]
DAY = timeline.time(timedelta(days=1))


def calendar(rows):
    open_times = []
    for row in rows.itertuples():
        opens, closes = (timeline.time(pd.Timedelta(f"{e}:00")) for e in (row.opens, row.closes))
        if closes <= opens:  # a night shift
            closes += DAY
        for day in range(DAYS.index(row.first_day), DAYS.index(row.last_day) + 1):
            open_times.append((day * DAY + opens, day * DAY + closes))
    return Calendar(shifts=open_times, period=7 * DAY)


m = Model()
change = timeline.time(timedelta(minutes=30))
setups = {"saw": dict.fromkeys(itertools.permutations(routes["product"].unique(), 2), change)}
machines = {
    name: m.unary(name=name, calendar=calendar(rows), setups=setups.get(name))
    for name, rows in shifts.groupby("machine", sort=False)
}
operators = m.cumulative(3, name="operators")


def add_order(order, product, quantity, ready, due, priority):
    """Add its steps to the model, and return its cost."""
    steps = []
    for _, rows in routes[routes["product"] == product].groupby("step"):
        durations = {
            machines[row.machine]: timeline.time(
                timedelta(minutes=quantity * row.minutes_each), rounding="up"
            )
            for row in rows.itertuples()
        }
        step = m.flexible_activity(
            durations,
            name=f"{order} {rows.operation.iloc[0]}",
            release=timeline.time(ready, rounding="up"),
            family=product,
            pausable=True,
        )
        for row in rows.itertuples():
            step.options[machines[row.machine]].requires(operators, row.operators)
        steps.append(step)
    if not steps:
        raise ValueError(f"order {order}: routes.csv has no product {product!r}")
    for before, after in itertools.pairwise(steps):
        before.precedes(after)
    return priority * tardiness(steps[-1], timeline.time(due, rounding="down"))


costs = [add_order(**row) for row in orders.to_dict("records")]

m.minimize(sum(costs), m.makespan())
plan = solve(m, time_limit=10, log=True)
print(f"The plan is {plan.status.value}, and ends at {timeline.datetime(plan.objectives[1])}.")

now = datetime(2026, 3, 31, 8)
m.freeze(plan.solution, timeline.time(now))
costs.append(add_order("RUSH", "axle", 20, now, datetime(2026, 4, 1, 9), priority=10))
m.minimize(sum(costs), m.makespan())
plan = solve(m, time_limit=10, log=True)
print(f"With the rush order, it ends at {timeline.datetime(plan.objectives[1])}.")

table = pd.DataFrame(report.rows(plan, timeline=timeline))
print(table.sort_values("start")[["name", "resources", "start", "end"]].to_string(index=False))

report.save(plan, "plan.csv", timeline=timeline)
plot.gantt(plan, "plan.html", timeline=timeline)
plot.gantt(plan, "plan.svg", timeline=timeline)
