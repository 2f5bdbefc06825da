"""A part: some tasks of a large model among their fixed surroundings, as a small model."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple, cast

from cpkernel import Constraint, Expr, ModelError
from cpkernel.expressions import IntVar
from scheduling import Model, Resource
from scheduling.activities.activity import Activity
from scheduling.activities.precedence import Precedence
from scheduling.activities.span import Span
from scheduling.resources.partial_order import point_of
from scheduling.resources.resource import Requirement
from scheduling.resources.sequenced import Sequenced
from scheduling.resources.surroundings import Surroundings
from scheduling.resources.unary.of_neighbour import OfNeighbour
from scheduling.structure.records import Lag, Point, Presence, SharedOrder, Window
from scheduling.time.times import MAX_TIME
from search.heuristics.windows.links import Links
from search.heuristics.windows.stand_in import StandIn
from search.heuristics.windows.timeline import Timeline
from search.heuristics.windows.translation import Value, truth


class Cut(NamedTuple):
    """The tasks that are free, each with the modes that it may take, and the time that they have.

    With a task, the spans over it are free. They alone may reach beyond that time.
    """

    modes: Mapping[int, Sequence[int]]
    opening: int
    closing: int


class Part:
    """The tasks, lags, clauses and resources. A lag to a fixed task becomes a date."""

    def __init__(self, links: Links, timeline: Timeline, cut: Cut) -> None:
        self.links, self.timeline, self.cut = links, timeline, cut
        self.structure, self.values = links.structure, timeline.values
        tasks, modes = self.structure.tasks, self.structure.modes
        chains = (modes[n].activities for task in cut.modes for n in tasks[task].modes)
        timeline.set_aside([point_of(each) >> 1 for chain in chains for each in chain])
        self.rest = timeline.last_end()  # the makespan of what is fixed
        self.model = Model(min(max(cut.closing, self.rest) + 2, MAX_TIME))
        self.frame = Surroundings(self.model, self.values, cut.opening, cut.closing, ())
        self.resources: dict[int, Resource] = {}
        self.choices: list[tuple[IntVar, Expr]] = []  # a requirement's variable, and a copy's
        self.users: dict[
            tuple[int, Activity], list[Activity]
        ] = {}  # stand-ins, by resource and user
        self.stand_ins = {
            task: StandIn(self.structure, self.model, task, self._windows(task))
            for task in sorted(cut.modes)
        }
        for lag in dict.fromkeys(lag for task in self.stand_ins for lag in links.lags[task]):
            if lag.before.task in self.stand_ins and lag.after.task in self.stand_ins:
                self._add_lag(lag)
        for task, stand_in in self.stand_ins.items():
            self._add_uses(stand_in)
            if tasks[task].parts:
                self._add_span(stand_in)
        clauses = (each for task in self.stand_ins for each in links.clauses.get(task, ()))
        for one, one_holds, other, other_holds in dict.fromkeys(clauses):
            self._add_clause([(one, one_holds), (other, other_holds)])
        for order in self.structure.shared_orders:
            self._add_order(order)

    def time(self, point: Point) -> int | None:
        """That of a point in the solution, if it exists there."""
        times = self.timeline.times(point.task)
        return times[point.at_end] if times and self.holds(point) else None

    def holds(self, where: Point | Presence) -> bool:
        return self.structure.activity(where).is_present(self.values)

    def neighbour(self, node: OfNeighbour) -> Value:
        """What stands for an expression on the neighbour of an activity."""
        number, activity = self.links.numbers[node.machine], node.activity
        holders = self.users.get((number, activity), [])
        if len(holders) > 1:
            raise ModelError("the neighbour of a group of options has no one expression")
        if not holders or self.structure.presences[activity].task not in self.stand_ins:
            start, end = activity.times(self.values)
            looks_out = start > self.cut.closing if node.is_next else end < self.cut.opening
            if looks_out or not holders:
                return node.evaluate(self.values)
        table = node.values
        if not table.by_family:
            pairs = ((user.index, own) for (n, user), own in self.users.items() if n == number)
            listed = {
                x.index: table.listed[n] for n, own in pairs if n in table.listed for x in own
            }
            table = table._replace(listed=listed)
        machine = cast("Sequenced", self.resources[number])
        return OfNeighbour(machine, holders[0], node.is_next, table, node.label)

    def _windows(self, task: int) -> dict[int, Window]:
        opening, closing = self.cut.opening, self.cut.closing
        if self.structure.tasks[task].parts:
            opening, closing = 0, self.model.latest
        dates = {}
        for number in self.cut.modes[task]:
            release, latest_start, earliest_end, deadline = self.structure.modes[number].window
            lows, highs = [max(release, opening), earliest_end], [latest_start, deadline]
            highs[1] = min(deadline, closing)
            dates[number] = lows, highs
        for before, after, delay in self.links.lags[task]:
            own, other = (before, after) if before.task == task else (after, before)
            time = None if other.task in self.cut.modes else self.time(other)
            for number, (lows, highs) in dates.items():
                if time is None or number not in own.modes:
                    continue
                if own is after:
                    lows[own.at_end] = max(lows[own.at_end], time + delay)
                else:
                    highs[own.at_end] = min(highs[own.at_end], time - delay)
        return {
            n: Window(lows[0], highs[0], lows[1], highs[1]) for n, (lows, highs) in dates.items()
        }

    def _add_lag(self, lag: Lag) -> None:
        before, after, delay = lag
        for one in self.stand_ins[before.task].holders(before.modes):
            point, lead = "end" if before.at_end else "start", 0
            if not (before.at_end or isinstance(one.end, IntVar)):
                point, lead = "end", one.duration.low  # the form that propagators look for
            for other in self.stand_ins[after.task].holders(after.modes):
                theirs = "end" if after.at_end else "start"
                self.model.add(Precedence(one, point, other, theirs, delay - lead))

    def _add_uses(self, stand_in: StandIn) -> None:
        modes = self.structure.modes
        for number, use in {use: None for n in stand_in.options for use in modes[n].uses}:
            holders = stand_in.users(use.activity)
            self.users[number, use.activity] = holders
            for holder in holders:
                copy = use.restate(holder, self._resource(number), self.values, False)
                self._note_choices(use, copy)

    def _note_choices(self, use: Requirement, copy: Constraint) -> None:
        if isinstance(copy, Requirement):
            pairs = zip(use.choices(), copy.choices(), strict=True)
            self.choices += [(x, own) for x, own in pairs if isinstance(x, IntVar)]

    def _resource(self, number: int) -> Resource:
        if number not in self.resources:
            resource, (uses, rows) = self.structure.resources[number], self.links.users[number]
            _, opening, closing = self.cut
            found = self.timeline.around(
                rows, opening - resource.margin(), closing + resource.margin()
            )
            held = [(uses[place], start, end) for place, start, end in found]
            copy = resource.excerpt(Surroundings(self.model, self.values, opening, closing, held))
            self.model.resources.append(self.model.add(copy))
            self.resources[number] = copy
            if resource.disjunctive and (resource.order_matters or self.structure.shared_orders):
                copy.order_matters = resource.order_matters
                for (use, _, _), fixed in zip(held, copy.requirements, strict=True):
                    self.users[number, use.activity] = [fixed]
        return self.resources[number]

    def _add_span(self, stand_in: StandIn) -> None:
        """One fixed activity stands for all parts that are fixed."""
        parts, times = list[Activity](), list[int]()
        for part in stand_in.task.parts:
            if part.task in self.stand_ins:
                parts += self.stand_ins[part.task].holders(part.modes)
            elif self.holds(part):
                times += self.timeline.times(part.task)
        if times:
            parts.append(self.frame.fixed(min(times), max(times)))
        head = stand_in.head
        self.model.add(Span(head, tuple(dict.fromkeys(parts))) if parts else ~head.present)

    def _add_clause(self, literals: Sequence[tuple[Presence, bool]]) -> None:
        clause = truth(0)
        for where, holds in literals:
            stand_in = self.stand_ins.get(where.task)
            present = truth(stand_in.presence(where.modes) if stand_in else self.holds(where))
            if present is holds:
                return
            if not isinstance(present, bool):
                literal = present if holds else ~present
                clause = literal if clause is False else literal | clause
        self.model.add(clause)

    def _add_order(self, order: SharedOrder) -> None:
        """Of the pairs that lie wholly in the small model. The rest is left to the check."""
        pairs = []
        for one, other in order.pairs:
            ones = self.users.get((order.first, self.structure.activity(one)), ())
            others = self.users.get((order.second, self.structure.activity(other)), ())
            if len(ones) == len(others) == 1:
                pairs.append((ones[0], others[0]))
        if pairs:
            self.model.same_order(self.resources[order.first], self.resources[order.second], pairs)
