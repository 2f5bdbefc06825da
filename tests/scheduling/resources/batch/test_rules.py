"""Each rule against its formula over all subsets (Vilím 2007, 4.3)."""

import functools
import itertools
import math

import pytest
from hypothesis import given, settings

from cpkernel import Constraint, Failure
from cpkernel.engine.constants import DECISION
from cpkernel.engine.reasons import Reasons
from cpkernel.loading.loader import Loader
from cpkernel.testing import check_propagation
from scheduling import Model
from scheduling.resources.batch import setup_tables
from scheduling.resources.batch.posting import RULES, make_sides
from scheduling.resources.batch.task_set import TaskSet
from search.goals import build_batches
from search.goals.completion import load_completed
from search.goals.depth_first import DepthFirst
from search.goals.goal import Context
from tests.scheduling.resources.batch.models import random_setups
from tests.scheduling.resources.unary.formulas import subsets
from tests.support import randoms


def least_setup(rows, families, first=None, last=None):
    return min(
        sum(rows[f][g] for f, g in itertools.pairwise(order))
        for order in itertools.permutations(set(families))
        if first in (None, order[0]) and last in (None, order[-1])
    )


class Formulas:
    """The paper's quantities for one direction of time. A rule yields (task, new est)."""

    def __init__(self, case, est, lct, rows):
        self.f, self.c, self.p, self.capacity = case.f, case.c, case.p, case.capacity
        self.est, self.lct, self.rows, self.present = est, lct, rows, case.present
        self.setup = functools.cache(functools.partial(least_setup, rows))

    def s(self, tasks, first=None, last=None):
        return self.setup(frozenset(self.f[j] for j in tasks), first, last)

    def u(self, tasks):
        loads = {self.f[j]: [k for k in tasks if self.f[k] == self.f[j]] for j in tasks}
        return sum(
            max(1, math.ceil(sum(self.c[k] for k in group) / self.capacity)) * self.p[group[0]]
            for group in loads.values()
        )

    def window(self, tasks):
        return min(self.est[j] for j in tasks), max(self.lct[j] for j in tasks)

    def sets(self, i):
        return subsets([j for j in self.present if j != i])

    def after(self, i, tasks):
        """Formula 4.6."""
        ends = (
            self.window(o)[0] + self.u(o) + self.s((*o, i), last=self.f[i]) for o in subsets(tasks)
        )
        return max(ends, default=-math.inf)

    def is_not_before(self, i, o):
        time = self.p[i] + self.u(o) + self.s((*o, i), first=self.f[i])
        return self.est[i] + time > self.window(o)[1]

    def overload(self, i):
        for o in self.sets(i):
            est, lct = self.window((*o, i))
            if lct - est < self.u((*o, i)) + self.s((*o, i)):
                yield math.inf

    def not_before_not_after(self, i):
        return (self.window(o)[0] for o in self.sets(i) if self.is_not_before(i, o))

    def edge_finding(self, i):
        if i in self.present:
            yield from self.overload(i)
        for o in self.sets(i):
            est, lct = self.window(o)
            if lct - est < self.u((*o, i)) + self.s((*o, i)) and self.is_not_before(i, o):
                yield self.after(i, o)

    def not_first_not_last(self, i):
        for o in self.sets(i):
            if self.est[i] + self.u((*o, i)) + self.s((*o, i), first=self.f[i]) > self.window(o)[1]:
                yield min(self.est[j] + self.p[j] + self.rows[self.f[j]][self.f[i]] for j in o)

    def precedence_graph(self, i):
        def is_detectable(j):
            shared = min(self.lct[i], self.lct[j]) - max(self.est[i], self.est[j]) >= self.p[j]
            together = self.f[i] == self.f[j] and self.c[i] + self.c[j] <= self.capacity and shared
            end = self.est[i] + self.p[i] + self.rows[self.f[i]][self.f[j]]
            return not together and end > self.lct[j] - self.p[j]

        yield self.after(i, [j for j in self.present if j != i and is_detectable(j)])


class OneRule(Constraint):
    """Posts a rule with nothing else of its resource."""

    def __init__(self, oven, name, rows):
        self.oven, self.name, self.rows = oven, name, rows

    def post(self, loader):
        sides = make_sides(loader, self.oven, range(len(self.rows)), self.rows)
        loader.add_propagator(RULES[self.name](*sides))


def load_alone(oven, name, rows):
    others = [each for each in oven.model.constraints if each is not oven]
    return Loader(oven.model, constraints=[*others, OneRule(oven, name, rows)])


class Case:
    """Windows around a schedule, most of the time, so that rules act without failing."""

    def __init__(self, random, count, rules=None, slack=8):
        families = range(random.randint(1, 3))
        durations = [random.randint(1, 3) for _ in families]
        setups, _ = random_setups(random, len(families), triangular=True)
        self.rows = [[setups.get((f, g), 0) for g in families] for f in families]
        self.capacity = random.randint(1, 5)
        self.f = [*families, *(random.choice(families) for _ in range(count - len(families)))]
        random.shuffle(self.f)
        self.p = [durations[f] for f in self.f]
        self.c = [random.randint(random.random() < 0.9, self.capacity) for _ in self.f]
        self.present = [i for i in range(count) if random.random() < 0.85]
        starts, load = [0], self.c[0]
        for i in range(1, count):
            load += self.c[i]
            joins = self.f[i] == self.f[i - 1] and load <= self.capacity
            step = self.p[i - 1] + self.rows[self.f[i - 1]][self.f[i]]
            starts.append(starts[-1] + (0 if joins or random.random() < 0.15 else step))
            load = load if joins else self.c[i]
        widths = [[random.randint(0, random.choice([2, slack])) for _ in self.f] for _ in "el"]
        self.est = [max(start - width, 0) for start, width in zip(starts, widths[0], strict=True)]
        self.lct = [sum(parts) for parts in zip(starts, self.p, widths[1], strict=True)]
        self.setups = setups
        self.model = self.build(max(self.lct), rules, windows=True)
        self.oven = self.model.resources[0]

    def build(self, horizon, rules, windows):
        """Without its windows, every activity is optional as well."""
        model = Model(horizon=horizon)
        oven = model.batch(self.capacity, setups=self.setups, rules=rules)
        for i, duration in enumerate(self.p):
            dates = {"release": self.est[i], "deadline": self.lct[i]} if windows else {}
            optional = not windows or i not in self.present
            activity = model.activity(duration, optional=optional, **dates)
            activity.requires(oven, self.c[i], family=self.f[i])
        return model

    def by_formula(self, name):
        """The windows at the fixpoint, None for an absent task; or None on a failure."""
        starts, ends = list(self.est), [-lct for lct in self.lct]
        alive, changed = set(range(len(starts))), True
        while changed:
            changed = False
            mirrored = list(zip(*self.rows, strict=True))
            for own, other, rows in ((starts, ends, self.rows), (ends, starts, mirrored)):
                formulas = Formulas(self, own, [-time for time in other], rows)
                for i in sorted(alive):
                    est = max(getattr(formulas, name.replace("-", "_"))(i), default=own[i])
                    if est + self.p[i] > -other[i]:
                        if i in self.present:
                            return None
                        alive.remove(i)
                    elif est > own[i]:
                        own[i], changed = est, True
        return [(starts[i], -ends[i]) if i in alive else None for i in range(len(starts))]

    def by_rule(self, name):
        loader = load_alone(self.oven, name, self.rows)
        if not loader.engine.propagate():
            return None
        intervals = [activity.interval(loader) for activity in self.model.activities]
        return [
            None if loader.trail.holds(present ^ 1) else (loader.min(start), loader.max(end))
            for start, end, _, present in intervals
        ]


@pytest.mark.parametrize("name", RULES)
@given(randoms)
def test_a_rule_matches_its_formula_on_all_subsets(name, random):
    case = Case(random, 5)
    assert case.by_rule(name) == case.by_formula(name)


@pytest.mark.parametrize("name", RULES)
@settings(max_examples=settings().max_examples // 7)
@given(randoms)
def test_a_rule_passes_the_kit_on_tight_windows(name, random):
    case = Case(random, 5, [name], slack=4)
    check_propagation(case.model, seed=random.getrandbits(30), dives=3)


@pytest.mark.parametrize("name", RULES)
@given(randoms)
def test_a_rules_reasons_hold_with_nothing_else_known(name, random):
    """The windows are decisions here, so a reason cannot lean on them. A search that has none of
    the rules looks for a schedule that meets the reason and not the deduction."""
    case = Case(random, 5)
    model = case.build(max(case.lct) + 6, [], windows=False)
    loader = load_alone(model.resources[0], name, case.rows)
    trail = loader.trail
    trail.learning = True
    assert loader.engine.propagate()
    for i, activity in enumerate(model.activities):
        start, end, _, present = activity.interval(loader)
        loader.engine.decide(*start.at_least(case.est[i] + 3))
        loader.engine.decide(*end.at_most(case.lct[i] + 3))
        if i in case.present:
            loader.engine.decide(present, 1)
    first = trail.size
    loader.engine.propagate()
    slots, olds, news = trail.slots.tolist(), trail.olds.tolist(), trail.news.tolist()
    for entry in range(first, trail.size):
        for needed in {olds[entry] + 1, news[entry]}:
            context = Context(Loader(model), 0)
            other = context.loader
            for slot, value in Reasons(loader.engine).premises(entry, needed):
                assert trail.bound_before(slot, entry) >= value
                other.trail.tighten(slot, value, DECISION)
            other.trail.refute(slots[entry], needed, DECISION)
            if other.engine.propagate():
                search = DepthFirst(context.agenda, load_completed(context, build_batches()))
                assert not search.next()


@pytest.mark.parametrize("tabled", [True, False])
@settings(max_examples=settings().max_examples // 4)
@given(randoms)
def test_setups_of_sets_are_exact_with_tables_and_lower_bounds_without(tabled, random):
    families = range(5)
    setups, _ = random_setups(random, 5, longest=9, triangular=True)
    rows = [[setups.get((f, g), 0) + (f != g) for g in families] for f in families]
    model = Model()
    oven = model.batch(1)
    for family in families:
        model.activity(1).requires(oven, family=family)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(setup_tables, "MAX_TABLED", 5 if tabled else 4)
        omega = TaskSet(make_sides(Loader(model), oven, families, rows)[0])
    order = random.sample(families, 5)
    for size, newest in enumerate(order, 1):
        omega.add(newest)
        for f in families:
            both = [*order[:size], f]
            found = omega.setup(), omega.setup_with(f), omega.setup_from(f), omega.setup_to(f)
            exact = [least_setup(rows, both[:-1]), least_setup(rows, both)]
            exact += [least_setup(rows, both, first=f), least_setup(rows, both, last=f)]
            for own, best in zip(found, exact, strict=True):
                assert (best if tabled else size - 1) <= own <= best


def test_the_precedence_graph_follows_chains_through_other_activities():
    model = Model(horizon=100)
    oven = model.batch(2, setups={("A", "B"): 4}, rules=["precedence-graph"])
    middle, last = model.activity(0), model.activity(1)
    last.requires(oven, family="B")
    middle.precedes(last)
    for _ in range(3):
        first = model.activity(5)
        first.requires(oven, family="A")
        first.precedes(middle)
    assert model.propagate().min(last.start) == 14


def test_an_option_inherits_the_precedences_of_its_whole():
    model = Model(horizon=100)
    oven, last = model.batch(2, rules=["precedence-graph"]), model.activity(5)
    for _ in range(3):
        first = model.activity(5)
        first.requires(oven)
        first.precedes(last)
    option = model.activity(5, optional=True)
    option.requires(oven)
    model.alternative(last, [option, model.activity(5, optional=True)])
    store = model.propagate()
    assert (store.min(last.start), store.min(option.start)) == (5, 10)


def test_a_chain_does_not_hold_through_an_optional_activity():
    model = Model(horizon=5)
    oven = model.batch(2)
    first, middle, last = model.activity(5), model.activity(0, optional=True), model.activity(5)
    first.requires(oven)
    last.requires(oven)
    first.precedes(middle)
    middle.precedes(last)
    assert model.propagate().max(middle.present) == 0


def test_only_the_selected_rules_run():
    def crowded(rules):
        model = Model(horizon=9)
        oven = model.batch(2, rules=rules)
        for _ in range(7):
            model.activity(3).requires(oven)
        return model

    model = crowded([])
    assert model.propagate().max(model.activities[0].start) == 6
    with pytest.raises(Failure):
        crowded(["overload"]).propagate()


def test_not_first_names_the_activity_to_follow_even_if_that_adds_no_work():
    model = Model(horizon=6)
    oven = model.batch(3)
    model.activity(3).requires(oven, 2, family=0)
    model.activity(3).requires(oven, 0, family=0)
    loader = load_alone(oven, "not-first-not-last", [[0]])
    large, small = (activity.interval(loader).start for activity in model.activities)
    loader.trail.learning = True
    assert loader.engine.propagate()
    loader.engine.decide(*large.at_least(1))
    loader.engine.decide(*small.at_most(0))
    assert loader.engine.propagate()
    entry = loader.trail.size - 1
    assert loader.min(large) == 3
    assert small.at_most(0) in Reasons(loader.engine).premises(entry, 3)
