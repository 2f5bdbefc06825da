"""Reading a model into its description."""

import itertools
from collections.abc import Callable
from typing import Any, cast

from cpkernel import BoolExpr, Constraint, Model
from cpkernel.expressions import Comparison, IntVar, Sum, postorder
from cpkernel.expressions.logic import And
from cpkernel.loading.constraint import Holds
from cpkernel.loading.loader import Loader
from scheduling.activities.activity import Activity
from scheduling.activities.alternative import Alternative
from scheduling.activities.on_calendar import OnCalendar, Required
from scheduling.activities.precedence import Precedence
from scheduling.activities.span import Span
from scheduling.activities.window import Deadline, EarliestEnd, Extent, LatestStart, Release
from scheduling.preemptive.activity import Interruptible
from scheduling.preemptive.freezing import Begun
from scheduling.preemptive.pausable import Work
from scheduling.preemptive.pieces import Piece
from scheduling.resources.resource import Requirement, Resource
from scheduling.resources.unary.no_idle import NoIdle
from scheduling.resources.unary.of_neighbour import Adjacent
from scheduling.resources.unary.same_order import SameOrder
from scheduling.structure.cost import CostReader
from scheduling.structure.forms import Forms
from scheduling.structure.modes import Demands
from scheduling.structure.polling import polled
from scheduling.structure.records import (
    Clause,
    Lag,
    Mode,
    Other,
    Point,
    Presence,
    SharedOrder,
    Use,
)
from scheduling.structure.tasks import Folding
from scheduling.time.times import MAX_TIME

MAX_EXCLUSIVE = 32  # options that stay tasks, for a clause on each two of them


class Structure:
    """Any model as tasks, modes, lags, clauses, resources, costs and the ``others``.

    It is exact: a schedule satisfies the model if it satisfies these records. Reading takes linear
    time, and calls ``poll`` now and then. The pieces of an interruptible activity are no tasks.
    """

    def __init__(self, model: Model, poll: Callable[[], object] = lambda: None) -> None:
        self.model = model
        stated = model.constraints
        kinds = set(map(type, stated))

        def having(*bases: type) -> list[Any]:
            wanted = {each for each in kinds for base in bases if base in each.__mro__}
            return [each for each in stated if type(each) in wanted] if wanted else []

        extents: list[Activity] = [each.activity for each in having(Extent, Work)]
        self.activities = extents  # all of them, options and pieces too
        # The same, and those whose work a relaxation leaves out, so that each is at its index.
        self.indexed: list[Activity] = getattr(model, "activities", extents)
        self.latest = extents[0].start.high if extents else MAX_TIME  # no task ends later
        self.resources: list[Resource] = having(Resource)
        self._numbers = {resource: number for number, resource in enumerate(self.resources)}
        self._folding = Folding(
            [each for each in extents if not isinstance(each, Piece)],
            having(Alternative, Span),
            poll,
        )
        self.tasks = self._folding.tasks
        self.presences = self._folding.presences  # by activity
        poll()
        self.forms = Forms(self._folding)
        self.lags: list[Lag] = []
        self.clauses: list[Clause] = []
        self.shared_orders: list[SharedOrder] = []
        self.others: list[Other] = []
        self._demands = Demands(self.presences, self.latest)
        self._tie_tasks()
        readers = {kind: self._reader(kind) for kind in kinds}
        for constraint in polled(stated, poll):
            if read := readers[type(constraint)]:
                read(constraint)
        chains = polled(self._folding.chains, poll)
        self.modes: list[Mode] = list(itertools.starmap(self._demands.mode, chains))
        del self._demands, self._folding
        self.costs = [CostReader(self.forms, self._numbers, x, poll).cost for x in model.costs]

    def activity(self, where: Point | Presence) -> Activity:
        """The activity, or the option, whose time or presence it is."""
        head, *options = self.modes[where.modes.start].activities
        if where.modes == self.tasks[where.task].modes:
            return head
        return next(each for each in options if self.presences[each].modes == where.modes)

    def users(self) -> list[list[tuple[int, Requirement]]]:
        """Per resource, each mode that uses it, and how."""
        users: list[list[tuple[int, Requirement]]] = [[] for _ in self.resources]
        for number, mode in enumerate(self.modes):
            for resource, requirement in mode.uses:
                users[resource].append((number, requirement))
        return users

    def _reader(self, kind: type[Constraint]) -> Callable[[Any], None] | None:
        """None if the tasks and their modes say all of it."""
        readers: dict[Any, Callable[[Any], None] | None] = {
            Requirement: self._read_use,
            Precedence: self._read_precedence,
            Release: lambda each: self._demands.confine(each.activity, False, each.date, MAX_TIME),
            Deadline: lambda each: self._demands.confine(each.activity, True, 0, each.date),
            LatestStart: lambda x: self._demands.confine(x.activity, False, 0, x.date),
            EarliestEnd: lambda x: self._demands.confine(x.activity, True, x.date, MAX_TIME),
            NoIdle: self._read_no_idle,
            Holds: self._read_conjuncts,
            SameOrder: self._read_same_order,
            Required | Begun: self._read_fixture,
            Extent | Work | OnCalendar | Alternative | Span | Resource: None,
        }
        return next((readers[base] for base in readers if issubclass(kind, base)), self._add_other)

    def _read_use(self, each: Requirement) -> None:
        self._demands.use(each.activity, Use(self._numbers[each.resource], each))

    def _read_precedence(self, each: Precedence[Activity]) -> None:
        before, lead = self._folding.point(each.before, each.before_point == "end")
        after, lag = self._folding.point(each.after, each.after_point == "end")
        self.lags.append(Lag(before, after, each.delay + lead - lag))

    def _read_same_order(self, each: SameOrder) -> None:
        pairs = tuple((self.presences[a], self.presences[b]) for a, b in each.pairs)
        numbers = self._numbers[each.first], self._numbers[each.second]
        self.shared_orders.append(SharedOrder(*numbers, pairs, each))

    def _read_no_idle(self, each: NoIdle) -> None:
        tasks = {self.presences[activity].task for activity in each.machine.requirements}
        self.others.append(Other(each, tuple(sorted(tasks)), ()))

    def _read_fixture(self, each: Required[Activity] | Begun) -> None:
        activity = each.activity
        if isinstance(each, Required):
            self._demands.confine(activity, False, 0, each.start)
            self._demands.confine(activity, True, each.end, MAX_TIME)
        else:
            ends = (each.now + 1, MAX_TIME) if each.end is None else (each.end, each.end)
            self._demands.confine(activity, False, each.start, each.start)
            self._demands.confine(activity, True, *ends)
            if activity.optional:
                presence = self.presences[activity]
                self.clauses.append(Clause(presence, True, presence, True))
        if isinstance(activity, Interruptible) or (
            activity.stretches and isinstance(each, Required)
        ):
            self._add_other(each)  # its times do not say when it works

    def _read_conjuncts(self, holds: Holds) -> None:
        stack = [holds.condition]
        while stack:
            condition = stack.pop()
            if isinstance(condition, And):
                stack += [each for each in reversed(condition.parts) if isinstance(each, BoolExpr)]
            elif not (self._read_difference(condition) or self._read_clauses(condition)):
                if isinstance(condition, Adjacent):
                    self._read_adjacent(condition)
                self._add_other(holds if condition is holds.condition else Holds(condition))

    def _read_adjacent(self, condition: Adjacent) -> None:
        """What follows from a required ``next_is``, ``is_first`` or ``is_last``."""
        own, other = condition.activity, condition.other
        for each in own, other:
            if each is not None and each.optional:
                self.clauses.append(Clause(self.presences[each], True, self.presences[each], True))
        for each in condition.machine.activities() if other is None else [other]:
            if each is not own:
                before, after = condition.pair(each, opposite=other is None)
                self._read_precedence(Precedence(before, "end", after, "start", 0))

    def _read_difference(self, condition: BoolExpr) -> bool:
        if not isinstance(condition, Comparison) or condition.relation == "!=":
            return False
        form = self.forms.difference(condition.difference.terms, condition.difference.constant)
        if form is None or form.otherwise is not None:
            return False
        strict = len(condition.relation) == 1
        if condition.relation[0] != "<":
            self._add_lag(form.minus, form.plus, -((form.offset - strict) // form.factor))
        if condition.relation[0] != ">":
            self._add_lag(form.plus, form.minus, -((-form.offset - strict) // form.factor))
        return True

    def _read_clauses(self, condition: BoolExpr) -> bool:
        """A condition on one or two presences is a clause for each case that it rules out."""
        leaves = [n for n in postorder(condition) if not (n.operands or isinstance(n, Sum))]
        flags = [n for n in leaves if isinstance(n, IntVar) and id(n) in self.forms.presences]
        if condition.partial or not 1 <= len(leaves) == len(flags) <= 2:
            return False
        one, other = (self.forms.presences[id(each)] for each in (flags[0], flags[-1]))
        for case in itertools.product((0, 1), repeat=len(flags)):
            values = {flag.index: value for flag, value in zip(flags, case, strict=True)}
            if not condition.evaluate(values):  # type: ignore[arg-type]
                self.clauses.append(Clause(one, not case[0], other, not case[-1]))
        return True

    def _add_lag(self, before: Point | None, after: Point | None, delay: int) -> None:
        if before is not None and after is not None:
            self.lags.append(Lag(before, after, delay))
        elif after is not None:
            self._demands.confine(self._head(after), after.at_end, delay, MAX_TIME)
        elif before is not None:
            self._demands.confine(self._head(before), before.at_end, 0, -delay)

    def _head(self, point: Point) -> Activity:
        """The activity of a point that surely exists."""
        return self.tasks[point.task].activity

    def _add_other(self, constraint: Constraint) -> None:
        tasks, variables = self.forms.reads(constraint.expressions())
        if isinstance(activity := getattr(constraint, "activity", None), Activity):
            tasks += (self.presences[activity].task,)
        self.others.append(Other(constraint, tasks, variables))

    def _tie_tasks(self) -> None:
        """State what folding could not: that twins agree, and that options exclude each other."""
        for pair in self._folding.twins:
            for one, other in itertools.permutations(
                Presence(n, self.tasks[n].modes) for n in pair
            ):
                self.lags += [Lag(Point(*one, end), Point(*other, end), 0) for end in (False, True)]
                if self.tasks[one.task].optional:
                    self.clauses.append(Clause(one, False, other, True))
        for each in self._folding.unfolded:
            if len(each.options) > MAX_EXCLUSIVE:
                self._add_other(Holds(Sum([(1, o.present) for o in each.options], 0) <= 1))
                continue
            for one, other in itertools.combinations(
                map(self.presences.__getitem__, each.options), 2
            ):
                self.clauses.append(Clause(one, False, other, False))


def described(loader: Loader) -> Structure:
    """The description of a loader's model, for ``Loader.shared``."""
    return Structure(cast("Model", loader.model), loader.engine.poll)
