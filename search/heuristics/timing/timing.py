"""Retiming a solution."""

from collections.abc import Iterable, Sequence

from cpkernel.engine.constants import INFINITY
from cpkernel.engine.ints import Ints
from cpkernel.expressions import IntVar
from cpkernel.propagators.polyline import Polyline
from scheduling.filtering.clock import Clock
from scheduling.preemptive.activity import Interruptible
from scheduling.resources.partial_order import PartialOrder, point_of
from scheduling.structure.structure import Structure
from search.heuristics.timing.network import Network
from search.heuristics.timing.terms import CURVE, HELD, HINGE, LINEAR, STEP, Terms


class Timing:
    """Moves activities to their best times, and keeps every other decision of a solution.

    Those are the presences, the other variables, the arcs that each resource asks for, and the
    stretch of open time that each start and end is in. ``pays`` says that some cost favours a later
    time; if none does, it only moves activities to the left.
    """

    def __init__(self, structure: Structure) -> None:
        self.model, self.latest = structure.model, structure.latest
        self.order = PartialOrder(structure.indexed)
        self.chainings = [resource.chaining() for resource in structure.resources]
        terms = Terms(structure)
        self.rules = _table(terms.rules)
        self.costs = [_table(rows) for rows in terms.costs]
        self.unread = [each.constraint for each in terms.unread]
        self.curves = terms.curves
        self.pays = any(r.minus if r.weight > 0 else r.plus for rows in terms.costs for r in rows)
        self.pays |= bool(self.curves)
        self.extrema = _table([(e.point, e.sign, len(e.members)) for e in terms.extrema])
        self.members = _table([member for each in terms.extrema for member in each.members])
        self.attained = Ints(len(terms.extrema))  # the point that each equals in the solution
        self.exact = Ints.of(terms.exact())
        self.tied = Ints(len(terms.extrema))  # whether it must move with that point
        self.order.times.resize(terms.points, 0)
        self.order.kept.resize(terms.points >> 1, 1)
        self.nodes = Ints(terms.points)  # per point
        self.size = 0
        self.network = Network(terms.points)
        self.work = 0
        self._read_modes(structure, {task for each in terms.unread for task in each.tasks})

    def retime(self, values: Sequence[int], stage: int = 0) -> list[int]:
        """A solution that is no worse: the best by the costs up to ``stage``, then the earliest."""
        order, given = self.order, list(values)
        order.read(given)
        for chaining in self.chainings:
            chaining.link(order)
        self._number_nodes()
        self._evaluate_extrema()
        rounds = 0
        self._solve(stage)
        while self._tie_loose(rounds > 0):
            rounds += 1
            self._solve(stage)
        self.work += self.network.work + 3 * self.nodes.size + order.arcs.size + 500
        self.network.work = 0
        retimed = self._shifted(given)
        return retimed if retimed == given or self._is_safe(retimed, given, stage) else given

    def _read_modes(self, structure: Structure, pinned: set[int]) -> None:
        self.heads = Ints(self.order.starts.size)  # per row: that of its task; 0 for a piece
        self.durations = Ints(self.order.starts.size, -1)  # the variables that follow the length
        self.modes = Ints()  # the row of its last option, the window, and the range of its length
        self.rigid = Ints(self.order.starts.size)
        self.shifts = Ints()  # (row, calendar) pairs
        calendars: dict[object, int] = {}
        self.clocks: list[tuple[Clock, Clock]] = []
        for activity, presence in structure.presences.items():
            row = point_of(activity) >> 1
            self.heads.data[row] = point_of(structure.tasks[presence.task].activity) >> 1
            if isinstance(activity.duration, IntVar) and not activity.stretches:
                self.durations.data[row] = activity.duration.index
        fixed = set()
        for mode in structure.modes:
            row = point_of(mode.activities[-1]) >> 1
            stretches = any(each.stretches for each in mode.activities)
            for item in (row, *mode.window, *((0, 0) if stretches else mode.length)):
                self.modes.push(item)
            for calendar in filter(None, (*mode.calendars, mode.pauses_over)):
                if calendar not in calendars:
                    calendars[calendar] = len(self.clocks)
                    self.clocks.append((Clock(calendar, False), Clock(calendar, True)))
                self.shifts.push(row)
                self.shifts.push(calendars[calendar])
            if mode.task in pinned or any(isinstance(a, Interruptible) for a in mode.activities):
                fixed.add(row)
        self.pinned = Ints.of(sorted(fixed))

    def _number_nodes(self) -> None:
        """An activity shares the nodes of its task, which has one if its length is fixed."""
        nodes, heads, rigid = self.nodes.data, self.heads.data, self.rigid.data
        for row in range(self.heads.size):
            rigid[row] = 0
        for place in range(0, self.modes.size, 7):
            mode = self.modes.data
            if self.order.kept.data[mode[place]] and mode[place + 5] == mode[place + 6]:
                rigid[heads[mode[place]]] = 1
        self.size = 1
        for row in range(1, self.heads.size):
            if heads[row] == row and self.order.kept.data[row]:
                nodes[2 * row], nodes[2 * row + 1] = self.size, self.size + 1 - rigid[row]
                self.size += 2 - rigid[row]
        for row in range(1, self.heads.size):
            nodes[2 * row], nodes[2 * row + 1] = nodes[2 * heads[row]], nodes[2 * heads[row] + 1]
        for point in range(2 * self.heads.size, self.nodes.size, 2):
            nodes[point] = self.size
            self.size += 1

    def _evaluate_extrema(self) -> None:
        first = 0
        for number in range(self.attained.size):
            point, sign = self.extrema.data[3 * number], self.extrema.data[3 * number + 1]
            stop, best = first + 3 * self.extrema.data[3 * number + 2], -INFINITY
            for member in range(first, stop, 3):
                value = self._value(member)
                if value != INFINITY and sign * value > best:
                    best, self.attained.data[number] = sign * value, self._source(member)
            if self.order.kept.data[point >> 1]:
                self.order.times.data[point] = sign * best
            self.tied.data[number], first = 0, stop

    def _value(self, member: int) -> int:
        point = self.members.data[member]
        if self.order.kept.data[point >> 1]:
            return self.order.times.data[point] + self.members.data[member + 1]
        return self.members.data[member + 2]

    def _source(self, member: int) -> int:
        """The node that moves a member."""
        point = self.members.data[member]
        return self.nodes.data[point] if self.order.kept.data[point >> 1] else 0

    def _solve(self, stage: int) -> None:
        network, arcs = self.network, self.order.arcs
        network.reset(self.size, self.latest)
        for place in range(0, arcs.size, 3):
            self._require(arcs.data[place], arcs.data[place + 1], arcs.data[place + 2])
        self._require_modes()
        self._require_open_time()
        self._require_extrema()
        self._hold(self.rules)
        for rows in self.costs[: stage + 1]:
            self._hold(rows)
        network.close_windows()
        for rows in self.costs[: stage + 1] if self.pays else ():
            self._charge(rows)
            network.minimise()
        network.shift_left()
        self.work += network.heads.size

    def _require(self, before: int, after: int, delay: int) -> None:
        slack = self.order.times.data[after] - self.order.times.data[before] - delay
        self.network.require(self.nodes.data[before], self.nodes.data[after], max(slack, 0))

    def _confine(self, point: int, earliest: int, latest: int) -> None:
        self._require(0, point, earliest)
        self._require(point, 0, -latest)

    def _require_modes(self) -> None:
        modes, times = self.modes.data, self.order.times.data
        for place in range(0, self.modes.size, 7):
            start, end = 2 * modes[place], 2 * modes[place] + 1
            if self.order.kept.data[modes[place]]:
                self._confine(start, modes[place + 1], modes[place + 2])
                self._confine(end, modes[place + 3], modes[place + 4])
                self._require(start, end, modes[place + 5])
                self._require(end, start, -modes[place + 6])
        for place in range(self.pinned.size):
            if self.order.kept.data[self.pinned.data[place]]:
                for point in range(2 * self.pinned.data[place], 2 * self.pinned.data[place] + 2):
                    self._confine(point, times[point], times[point])

    def _require_open_time(self) -> None:
        for place in range(0, self.shifts.size, 2):
            row = self.shifts.data[place]
            if not self.order.kept.data[row]:
                continue
            if self.order.length(row) == 0:
                self._require(2 * row + 1, 2 * row, 0)
                continue
            clock, mirror = self.clocks[self.shifts.data[place + 1]]
            for end in range(2):
                moment = self.order.times.data[2 * row + end] - end
                opening, closing = -mirror.next_closed(-moment - 1), clock.next_closed(moment)
                self._confine(
                    2 * row + end, max(opening, 0) + end, min(closing, self.latest) - 1 + end
                )

    def _require_extrema(self) -> None:
        first = 0
        for number in range(self.attained.size):
            point, sign = self.extrema.data[3 * number], self.extrema.data[3 * number + 1]
            stop, node = first + 3 * self.extrema.data[3 * number + 2], self.nodes.data[point]
            if self.order.kept.data[point >> 1]:
                for member in range(first, stop, 3):
                    if (value := self._value(member)) != INFINITY:
                        slack = sign * (self.order.times.data[point] - value)
                        self._require_towards(sign, self._source(member), node, slack)
                if self.tied.data[number]:
                    self._require_towards(sign, node, self.attained.data[number], 0)
            first = stop

    def _require_towards(self, sign: int, one: int, other: int, slack: int) -> None:
        self.network.require(one if sign > 0 else other, other if sign > 0 else one, slack)

    def _tie_loose(self, all_of_them: bool) -> bool:
        """The network knows an extremum only as a bound. Tie each that has left its members to the
        one that it equalled, and say whether there was any."""
        first, loose, shifts = 0, False, self.network.shifts.data
        for number in range(self.attained.size):
            point = self.extrema.data[3 * number]
            stop = first + 3 * self.extrema.data[3 * number + 2]
            met = not (self.exact.data[number] and self.order.kept.data[point >> 1])
            time = self.order.times.data[point] + shifts[self.nodes.data[point]]
            for member in range(first, stop, 3):
                met = met or self._value(member) + shifts[self._source(member)] == time
            loose = loose or not (met or self.tied.data[number])
            if all_of_them or not met:
                self.tied.data[number] = self.exact.data[number]
            first = stop
        return loose

    def _hold(self, rows: Ints) -> None:
        """Require what the steps and the held differences among some rows ask."""
        for place in range(0, rows.size, 5):
            shape, plus, minus = rows.data[place], rows.data[place + 2], rows.data[place + 3]
            if shape == CURVE and self._exist(plus, minus):
                self._hold_on_curve(self.curves[rows.data[place + 4]], plus, minus)
            elif (shape == STEP or shape == HELD) and self._exist(plus, minus):  # noqa: SIM109
                now = self.order.times.data[plus] - self.order.times.data[minus]
                offset = rows.data[place + 4]
                if rows.data[place + 1] > 0 and (shape == HELD or now + offset <= 0):
                    self._require(plus, minus, -now if shape == HELD else offset)
                elif rows.data[place + 1] < 0 and (shape == HELD or now + offset > 0):
                    self._require(minus, plus, now if shape == HELD else 1 - offset)

    def _charge(self, rows: Ints) -> None:
        """A hinge of negative weight is concave, so its tangent stands in for it."""
        for place in range(0, rows.size, 5):
            shape, weight = rows.data[place], rows.data[place + 1]
            plus, minus = rows.data[place + 2], rows.data[place + 3]
            if self._exist(plus, minus):
                one, other = self.nodes.data[plus], self.nodes.data[minus]
                now = self.order.times.data[plus] - self.order.times.data[minus]
                offset = rows.data[place + 4]
                if shape == CURVE:
                    self._charge_curve(self.curves[offset], weight, now, one, other)
                elif shape == HINGE and weight > 0:
                    self.network.charge_beyond(one, other, -now - offset, weight)
                elif shape == LINEAR or (shape == HINGE and now + offset > 0):
                    self.network.charge(one, other, weight)

    def _hold_on_curve(self, curve: Polyline, plus: int, minus: int) -> None:
        """A difference stays between the nearest corners on its two sides."""
        now = self.order.times.data[plus] - self.order.times.data[minus]
        self._require(minus, plus, max(curve.corner(now, -1), -self.latest))
        self._require(plus, minus, -min(curve.corner(now, 1), self.latest))

    def _charge_curve(self, curve: Polyline, weight: int, now: int, one: int, other: int) -> None:
        """On a concave corner, the steeper way down stands in for both sides."""
        left = weight * (curve.at(now) - curve.at(now - 1))
        right = weight * (curve.at(now + 1) - curve.at(now))
        self.network.charge(one, other, right if right < min(left, -left) else left)
        if right > left:
            self.network.charge_beyond(one, other, 0, right - left)

    def _exist(self, one: int, other: int) -> bool:
        return self.order.kept.data[one >> 1] + self.order.kept.data[other >> 1] == 2

    def _shifted(self, given: list[int]) -> list[int]:
        order, values = self.order, given.copy()
        for row in range(1, self.heads.size):
            if order.kept.data[row]:
                start = self.network.shifts.data[self.nodes.data[2 * row]]
                end = self.network.shifts.data[self.nodes.data[2 * row + 1]]
                if start:
                    values[order.starts.data[row]] = order.times.data[2 * row] + start
                if end and order.ends.data[row] >= 0:
                    values[order.ends.data[row]] = order.times.data[2 * row + 1] + end
                if start != end and self.durations.data[row] >= 0:
                    values[self.durations.data[row]] = order.length(row) + end - start
        return values

    def _is_safe(self, retimed: list[int], given: list[int], stage: int) -> bool:
        """A user's constraint may read times that it has not declared, and later costs may rise."""
        costs = self.model.costs if len(self.costs) > stage + 1 else []
        if [cost.evaluate(retimed) for cost in costs] > [cost.evaluate(given) for cost in costs]:
            return False
        self.work += 500 * len(self.unread)
        return all(constraint.check(retimed) for constraint in self.unread)


def _table(rows: Iterable[Sequence[int]]) -> Ints:
    return Ints.of([item for row in rows for item in row])
