"""The models whose pickles and solutions are kept in ``release/``.

To write those files, run ``python -m tests.compatibility.models`` with the packages of the first
release ahead on the path. So this file uses only what that release has.
"""

import copy
import datetime
import io
import math
import pickle
from pathlib import Path

import cpkernel
from cpkernel import Demon, Predicate, UserPropagator, all_of, any_of, element, maximum, minimum
from scheduling import Calendar, Interruptions, Model, Timeline, flow_time, formats, tardiness
from search import explain, report, solve

FOLDER = Path(__file__).parent / "release"


def unary():
    m = Model()
    saw = m.unary(name="saw", setups={("a", "b"): 2, ("b", "a"): 3}, initial_setups={"a": 1})
    mill = m.unary(name="mill", rules=["edge-finding"])
    for number, family in enumerate("abab"):
        cut = m.activity(2 + number, name=f"cut{number}", release=number, deadline=60)
        cut.requires(saw, family=family)
        cut.precedes(m.flexible_activity({saw: 2, mill: (4, 5)}, family=family), 1)
    m.minimize(m.makespan(), saw.total_setup())
    return m


def cumulative():
    m = Model(horizon=40)
    crew, tools = m.cumulative({0: 2, 6: 3}, name="crew"), m.cumulative(m.int_var(1, 2))
    m.activity(4, name="hire", optional=True).provides(crew, 2)
    for number in range(4):
        task = m.activity(3 + number % 2)
        task.requires(crew, m.int_var(2, 3))
        task.requires(tools)
    m.minimize(m.makespan())
    return m


def batch():
    m = Model()
    oven = m.batch(5, name="oven", setups={("hot", "warm"): 4, ("warm", "hot"): 1})
    for number, family in enumerate(["hot", "warm"] * 2 + ["hot"]):
        m.activity(len(family), release=number).requires(oven, 2, family=family)
    m.minimize(m.makespan())
    return m


def energy():
    m = Model()
    power = m.energy({0: 6, 8: 10}, period=4, name="power")
    tasks = [m.activity(3) for _ in range(3)]
    for task in tasks:
        task.requires(power, 2)
    m.minimize(sum(map(flow_time, tasks)))
    return m


def state():
    m = Model()
    bath = m.state(name="bath", transitions={("acid", "base"): 2, ("base", "acid"): 5})
    for length, states in enumerate([["acid"], ["base"], ["acid", "base"]], 2):
        m.activity(length).requires_state(bath, *states)
    m.minimize(m.makespan())
    return m


def stock():
    m = Model()
    tank = m.stock(1, maximum=5, name="tank")
    for length in (3, 5):
        m.activity(length).fills(tank, 4)
        m.activity(2).drains(tank, 4)
    m.minimize(m.makespan())
    return m


def calendars():
    m = Model()
    shifts = Calendar(shifts=[(0, 5)], period=8, closed=[(8, 10)])
    lathe, crew = m.unary(calendar=shifts), m.cumulative(2, calendar=Calendar(closed=[(2, 3)]))
    m.activity(7, pausable=True).requires(lathe)
    m.activity(3).requires(lathe)
    m.flexible_activity({lathe: 2, crew: 6}, pausable=True)
    m.activity(3).avoids(1, 4)
    m.activity((2, 6)).runs_during(5, 8)
    m.minimize(m.makespan())
    return m


def interruptions():
    m = Model()
    machine, crew = m.unary(), m.cumulative(2)
    m.activity(2, release=2, deadline=4).requires(machine)
    m.activity(5, interruptible=True).requires(machine)
    m.activity(2, release=1, deadline=3).requires(crew, 2)
    m.activity(4, interruptible=Interruptions(count=(0, 2))).requires(crew)
    m.minimize(m.makespan())
    return m


def frozen():
    m = interruptions()
    m.freeze(report.check(m, FOLDER / "interruptions.json"), 3)
    m.activity(2, release=3).requires(m.resources[0])
    return m


def spans():
    m = Model()
    whole, either, short, long = m.activity((0, 30)), m.activity((2, 6)), *_options(m)
    first = m.activity(3, release=1)
    m.alternative(either, [short, long])
    m.span(whole, [first, either])
    first.starts_before_start(either, 2)
    first.ends_before_end(either)
    m.minimize(tardiness(whole, 4) + short.end_or(0) + whole.duration)
    return m


def _options(m):
    return m.activity(2, optional=True), m.activity(6, optional=True)


def coprime(a, b):
    return math.gcd(a, b) == 1


class Follows:
    def __init__(self, leader, follower):
        self.leader, self.follower = leader, follower

    def __call__(self, store):
        store.set_min(self.follower, store.min(self.leader))


class NotBoth(UserPropagator):
    def __init__(self, one, other):
        super().__init__(one, other, on="min")
        self.one, self.other = one, other

    def propagate(self, store):
        if store.min(self.one) > 7 and store.min(self.other) > 7:
            store.fail()


def expressions():
    m = cpkernel.Model()
    x, y, z, flag = m.int_var(1, 9, name="x"), m.int_var(1, 9), m.int_var(0, 9), m.bool_var()
    m.all_different(x, y, z)
    m.add(Predicate(coprime, x, y))
    m.add(Demon(Follows(x, z), x, on="min"))
    m.add(NotBoth(y, z))
    m.add(any_of([x % 2 == 0, ~flag]) & all_of([flag.implies(z > 2), flag ^ (y == 1)]))
    table = element([3, 1, 4, 1, 5, 9, 2, 6, 5, 3], z) + element([x, y], flag)
    m.maximize(x * y + z // y + abs(x - z) + x**2 + maximum(x, y) - minimum(y, z) + table)
    return m


BUILDERS = {
    each.__name__: each
    for each in (
        *(unary, cumulative, batch, energy, state, stock),
        *(calendars, interruptions, frozen, spans, expressions),
    )
}


def other_objects():
    """What else a program may have kept."""
    late = Model()
    late.activity(3, deadline=2)
    oven = batch()
    solution = solve(oven, workers=1).solution
    return {
        "explanation": explain(copy.deepcopy(late)),
        "lots": solution[oven.resources[0]],
        "placement": solution[oven.activities[0]],
        "timeline": Timeline(datetime.datetime(2026, 1, 5), datetime.timedelta(hours=1)),
        "shop": formats.read(io.StringIO("2 2\n0 3 1 2\n1 4 0 1\n"), "jobshop"),
    }


if __name__ == "__main__":
    from tests.compatibility import models  # so that the pickles do not name __main__

    for name, build in models.BUILDERS.items():
        model = build()
        result = solve(model, workers=1)
        (FOLDER / f"{name}.pickle").write_bytes(pickle.dumps((model, result)))
        report.save(result, FOLDER / f"{name}.json")
        print(name, result)
    (FOLDER / "others.pickle").write_bytes(pickle.dumps(models.other_objects()))
