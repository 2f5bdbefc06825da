"""The public API as functions of a `Picker`. What they return is kept for later calls."""

import copy
import itertools
import operator
import pickle
from collections.abc import Iterator

import cpkernel
import scheduling
from cpkernel import BoolExpr, Demon, Predicate, Solution, Store
from scheduling import Activity, Resource
from scheduling.resources.batch.resource import RULES as BATCH_RULES
from scheduling.resources.batch.resource import Batch
from scheduling.resources.cumulative.posting import RULES as CUMULATIVE_RULES
from scheduling.resources.cumulative.resource import Cumulative
from scheduling.resources.energy.resource import Energy
from scheduling.resources.state.resource import State
from scheduling.resources.stock.resource import Stock
from scheduling.resources.unary.resource import Unary
from scheduling.resources.unary.rules import NAMES as UNARY_RULES
from search import Result, destructive_bound, explain, goals, report, shave, solutions, solve

ARITHMETIC = [operator.add, operator.sub, operator.mul, operator.floordiv, operator.mod]
COMPARISONS = [operator.le, operator.lt, operator.ge, operator.eq, operator.ne]
ORDERS = ["precedes", "starts_before_start", "starts_before_end", "ends_before_end"]
LIMITS = {"workers": 1, "work_limit": 300_000}


def key(value):
    """A dict itself would refuse what cannot be hashed, before the call is made."""
    try:
        hash(value)
    except TypeError:
        return None
    return value


def window(p):
    deadline = p.any(p.size() + 3)
    return {
        "release": p.maybe(p.number()),
        "deadline": p.maybe(deadline),
        "optional": p.maybe(True),
        **p.random.choice([{}] * 8 + [{"latest_start": deadline}, {"earliest_end": deadline}]),
    }


def calendar(p):
    if p.random.random() < 0.5:
        return p.any(None)
    start = p.size()
    stretches = p.any([(start, start + p.size(1))])
    if p.random.random() < 0.5:
        return scheduling.Calendar(closed=stretches)
    return scheduling.Calendar(shifts=stretches, period=p.number(2))


def pausing(p):
    if p.random.random() < 0.6:
        return p.random.choice([{}, {"pausable": p.any(True)}, {"interruptible": p.any(True)}])
    limits = {"count": p.any((0, 1), 1), p.random.choice(["length", "piece"]): p.duration()}
    return {"interruptible": scheduling.Interruptions(**limits)}


def use(p, resource, activity):
    if isinstance(resource, Unary):
        return activity.requires(p.any(resource), p.any(1), family=p.family(), keep=p.maybe(True))
    if isinstance(resource, Batch):
        return activity.requires(p.any(resource), p.number(), family=p.any(activity.duration.low))
    if isinstance(resource, State):
        return activity.requires_state(p.any(resource), *{p.random.choice("abc") for _ in "12"})
    if isinstance(resource, Stock):
        change = p.random.choice([activity.fills, activity.drains])
        return change(p.any(resource), p.amount(), at=p.any("start", "end"))
    return activity.requires(p.any(resource), p.amount())


def use_by_all(p):
    resource = p.of(Resource)
    for activity in p.activities():
        yield lambda activity=activity: use(p, resource, activity)


def cap(p):
    term, limit = p.term(), p.size()
    return Demon(lambda store: store.set_max(term, limit), term, on=p.any("range", "fixed"))


def meddler(p):
    """A goal that does what it likes with its store, and lets it escape."""
    term, value, after = p.expression(), p.signed(), p.maybe(p.goal())
    method = p.random.choice(["set_min", "set_max", "set_value"])

    def goal(store):
        p.made.append(store)
        getattr(store, method)(term, value)
        return after

    return goals.and_(goal)


RESOURCES = [
    lambda p: p.model.unary(
        setups=p.setups(), initial_setups=p.maybe({"a": p.number()}), rules=p.rules(UNARY_RULES)
    ),
    lambda p: p.model.unary(
        name=p.any("same"), calendar=calendar(p), no_idle=p.random.random() < 0.3
    ),
    lambda p: p.model.cumulative(p.any(p.steps(), p.amount()), rules=p.rules(CUMULATIVE_RULES)),
    lambda p: p.model.batch(
        p.number(1), setups=p.maybe({(1, 2): p.number()}), rules=p.rules(BATCH_RULES)
    ),
    lambda p: p.model.cumulative(p.number(1), calendar=calendar(p)),
    lambda p: p.model.energy(p.steps(), period=p.number(1)),
    lambda p: p.model.state(transitions=p.setups()),
    lambda p: p.model.stock(p.number(), minimum=p.any(0, -1), maximum=p.maybe(p.number(2))),
]
ACTIVITIES = [
    lambda p: p.model.activity(p.duration(), name=p.maybe(p.any("same")), **window(p)),
    lambda p: p.model.activity(p.number(1)),
    lambda p: p.model.activity(p.duration(), calendar=calendar(p), **pausing(p), **window(p)),
]
BUILDING = [
    lambda p: p.model.flexible_activity(
        p.any({p.of(Unary | Cumulative | Batch | Energy): p.duration() for _ in "12"}),
        **window(p),
        **pausing(p),
    ),
    lambda p: use(p, p.of(Resource), p.of(Activity)),
    lambda p: p.of(Activity).requires(p.a(Resource), p.amount(), family=p.maybe(p.family())),
    lambda p: p.of(Activity).provides(p.a(Cumulative), p.amount()),
    lambda p: getattr(p.of(Activity), p.random.choice(ORDERS))(p.a(Activity), p.signed()),
    lambda p: p.model.alternative(p.a(Activity), p.several(lambda: p.a(Activity), 2)),
    lambda p: p.model.span(p.a(Activity), p.several(lambda: p.a(Activity), 2)),
    lambda p: p.model.int_var(p.signed(), p.number(2)),
    lambda p: getattr(p.of(Activity), p.random.choice(["runs_during", "avoids"]))(
        p.number(), p.number(2)
    ),
    lambda p: p.model.bool_var(name=p.any(None)),
    *[lambda p: p.random.choice(ARITHMETIC)(p.term(), p.operand())] * 2,
    *[lambda p: p.random.choice(COMPARISONS)(p.term(), p.operand())] * 2,
    lambda p: p.random.choice([abs, operator.neg])(p.term()),
    lambda p: p.term() ** p.number(),
    lambda p: p.random.choice([operator.and_, operator.or_, operator.xor])(
        ~p.of(BoolExpr), p.condition()
    ),
    lambda p: p.of(BoolExpr).implies(p.condition()),
    lambda p: p.random.choice([cpkernel.maximum, cpkernel.minimum])(p.several(p.operand)),
    lambda p: p.random.choice([cpkernel.all_of, cpkernel.any_of])(p.several(p.condition)),
    lambda p: cpkernel.element(p.several(p.operand), p.operand()),
    lambda p: cpkernel.piecewise(p.operand(), p.several(lambda: (p.number(), p.number()))),
    lambda p: scheduling.cost_over_time(p.a(Activity), {key(p.number()): p.number(), 3: -1}),
    lambda p: p.of(Unary).next_is(p.a(Activity), p.a(Activity)),
    lambda p: p.of(Unary).is_last(p.a(Activity)),
    lambda p: p.of(Unary).of_previous(
        p.a(Activity), {key(p.a(Activity)): p.operand()}, p.operand()
    ),
    lambda p: p.of(Unary).total_setup({key((p.family(), p.family())): p.number()}),
    lambda p: p.of(Unary).setup_before(p.a(Activity)),
    lambda p: p.random.choice([scheduling.tardiness, scheduling.earliness, scheduling.flow_time])(
        p.a(Activity), p.operand()
    ),
    lambda p: p.of(Activity).end_or(p.operand()),
    lambda p: p.of(Unary).total_setup(),
    lambda p: p.of(State).takes(p.a(Activity), p.family()),
    *[lambda p: p.model.add(p.condition())] * 2,
    lambda p: p.model.all_different(p.several(p.expression)),
    lambda p: p.model.add(Predicate(p.any(odd), p.expression(), p.expression())),
    lambda p: p.model.add(cap(p)),
    lambda p: p.model.add(p.any(p.random.choice(p.model.constraints))),
]
OBJECTIVES = [
    lambda p: p.model.minimize(p.model.makespan()),
    lambda p: p.model.minimize(p.operand(), *[p.operand()] * p.random.randint(0, 1)),
    lambda p: p.model.maximize(p.operand()),
]
GOALS = [
    lambda p: goals.rank_first(p.maybe(p.a(Unary)), non_insertability=p.any(False, True)),
    lambda p: goals.set_times(p.maybe(p.several(lambda: p.a(Activity)))),
    lambda p: goals.build_batches(p.maybe(p.a(Resource))),
    lambda p: goals.instantiate(
        p.several(p.expression), select=p.any("first", "random"), value=p.any("min", "middle")
    ),
    lambda p: goals.split(p.several(p.expression), select=p.any("smallest-domain")),
    lambda p: goals.branch(p.condition()),
    lambda p: p.random.choice([goals.and_, goals.or_])(p.goal(), p.goal()),
    lambda p: goals.limit(p.goal(), failures=p.number(), discrepancies=p.maybe(p.number())),
    lambda p: goals.restart(p.goal(), failures=p.number(1), growth=p.any(2)),
    lambda p: goals.limited_discrepancy(p.goal()),
    lambda p: goals.optimize(p.goal(), p.any(*goals.composition.METHODS)),
    lambda p: goals.rank_ends(),
    meddler,
]
# These have limits, so must return soon.
LIMITED = [
    lambda p: solve(p.any(p.model), seed=p.signed(), gap=p.any(0, 0.1), **LIMITS),
    *[lambda p: solve(p.model, p.goal(), time_limit=p.any(1), **LIMITS)] * 3,
    lambda p: solve(p.model, initial=p.a(Solution), on_solution=p.any(None), **LIMITS),
    lambda p: solve(p.model, initial={p.of(Activity): p.signed()}, **LIMITS),
    lambda p: explain(p.any(p.model), time_limit=0.1),
    lambda p: shave(p.any(p.model), objective=p.maybe(p.signed()), time_limit=0.02),
    lambda p: destructive_bound(p.any(p.model), time_limit=0.02),
    lambda p: p.of(Result).solution,
    lambda p: p.model.freeze(p.a(Solution), p.signed()),
    lambda p: p.of(Result)._repr_html_(),
    lambda p: p.of(Solution)[p.any(p.term(), p.of(Activity), p.of(Resource))],
    lambda p: report.rows(p.a(Result | Solution)),
    lambda p: report.text_gantt(p.a(Result | Solution), width=p.any(40, 80)),
    lambda p: copy.deepcopy(p.of(Solution)).values,
]
UNLIMITED = [
    *[lambda p: p.model.propagate(order=p.any("fifo", "lifo", "shuffled"), seed=p.signed())] * 2,
    lambda p: solutions(p.any(p.model), p.maybe(p.goal())),
    lambda p: list(itertools.islice(p.of(Iterator), 3)),
    lambda p: getattr(p.of(Store), p.random.choice(["push", "pop", "propagate", "trace"]))(),
    lambda p: getattr(p.of(Store), p.random.choice(["min", "max", "value"]))(p.expression()),
    lambda p: getattr(p.of(Store), p.random.choice(["set_min", "set_max", "set_value"]))(
        p.any(p.term(), p.of(Activity).start), p.signed()
    ),
    lambda p: p.of(Store).add(p.condition()),
    lambda p: p.of(Store).push(),
]


def odd(*values):
    return sum(values) % 2 == 1


def copied(model):
    """Through a pickle, unless it holds a lambda."""
    try:
        return pickle.loads(pickle.dumps(model))
    except (pickle.PicklingError, AttributeError) as error:
        if "<lambda>" not in str(error):
            raise
        return model
