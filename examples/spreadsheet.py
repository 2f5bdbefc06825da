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


def read(name, columns):
    rows = pd.read_csv(folder / name, usecols=columns.split()).dropna(how="all")
    if empty := list(rows.columns[rows.isna().any()]):  # groupby would drop such rows in silence
        raise ValueError(f"{name} has empty cells in {empty}")
    return rows


orders = read("orders.csv", "order product quantity ready due priority")
routes = read("routes.csv", "product step operation machine minutes_each operators")
shifts = read("shifts.csv", "machine first_day last_day opens closes")
orders[["ready", "due"]] = orders[["ready", "due"]].apply(pd.to_datetime, format="ISO8601")

monday = orders["ready"].min().to_period("W").start_time
timeline = Timeline(origin=monday, unit=timedelta(minutes=15))
DAYS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"]
DAY = timeline.time(timedelta(days=1))


def calendar(rows):
    open_times = []
    for row in rows.itertuples():
        opens, closes = (timeline.time(pd.Timedelta(f"{e}:00")) for e in (row.opens, row.closes))
        if closes <= opens:  # a night shift
            closes += DAY
        first, last = DAYS.index(row.first_day), DAYS.index(row.last_day)
        for day in range(first, first + (last - first) % 7 + 1):  # Sun to Thu is five days too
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
plan = solve(m, initial=plan.solution, time_limit=10, log=True)
print(f"With the rush order, it ends at {timeline.datetime(plan.objectives[1])}.")

table = pd.DataFrame(report.rows(plan, timeline=timeline))
print(table.sort_values("start")[["name", "resources", "start", "end"]].to_string(index=False))

report.save(plan, "plan.csv", timeline=timeline)
plot.gantt(plan, "plan.html", timeline=timeline)
plot.gantt(plan, "plan.svg", timeline=timeline)
