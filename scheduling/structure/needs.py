"""What expressions need of a derived horizon; see ``horizon`` for cuts and needs."""

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from cpkernel import Expr
from cpkernel.expressions import ABOVE, BELOW, EXACT, Comparison, IntVar, Sum, postorder
from cpkernel.expressions.extremum import Absolute, Maximum, Minimum
from cpkernel.expressions.piecewise import Piecewise
from scheduling.activities.fallback import Fallback
from scheduling.objectives.cost_over_time import CostOverTime
from scheduling.objectives.makespan import Makespan
from scheduling.structure.paths import Paths
from scheduling.structure.structure import Structure
from scheduling.structure.timing import is_opaque

Terms = Sequence[tuple[int, Expr]]
Sides = Iterable[tuple[Expr, int]]


class Moment(NamedTuple):
    """A value that is, in each of so many ``cases``, one time or 0, give or take ``reach``."""

    cases: int
    reach: int


class Needs:
    """A last ``date`` and a ``time`` after it, which suffice if they are ``known``.

    A cut lowers each moment by 0 or 1. So a cost cannot rise if it never favours a later time. Nor
    can a later moment less an earlier one. Once two moments are far enough apart, neither can a
    comparison of them change, nor their difference matter to a maximum that has a floor.
    """

    def __init__(self, structure: Structure) -> None:
        self.structure, self.forms = structure, structure.forms
        self.date = self.time = 0
        self.known = True
        self.rigid: set[int] = set()  # the tasks whose durations must not fall
        self._timed: set[int] = set()  # like the next, by the id of a node
        self._moments: dict[int, Moment] = {}
        self._ends = {
            id(each.duration): [(1, each.end), (-1, each.start)]
            for each in structure.presences
            if isinstance(each.duration, IntVar) and id(each.duration) in self.forms.times
        }
        self._paths = Paths(structure, self._moments)

    def add(self, date: int, time: int | None) -> None:
        self.date = max(self.date, date)
        self.time += time or 0
        self.known &= time is not None

    def keep(self, root: Expr, side: int) -> None:
        """Add what keeps cuts from raising an expression (for ABOVE), or lowering it (BELOW)."""
        if root.model is None:
            return
        nodes = postorder(root)
        for node in nodes:
            self._classify(node)
        sides = {id(root): side}
        for node in reversed(nodes):
            if id(node) in self._timed and id(node) in sides:
                for operand, passed in self._keep(node, sides[id(node)]):
                    sides[id(operand)] = sides.get(id(operand), 0) | passed

    def _classify(self, node: Expr) -> None:
        key, operands, moments = id(node), node.operands, self._moments
        timed = [each for each in operands if id(each) in self._timed]
        if isinstance(node, Makespan) or (key in self.forms.times and key not in self._ends):
            moments[key] = Moment(1, 0)
        elif key in self.forms.owners and key not in self.forms.presences:
            for _, time in self._ends.get(key, ()):
                self._classify(time)
        elif not timed:
            self.known &= not is_opaque(node)
            return
        elif isinstance(node, Sum):
            if [a for a, x in node.terms if id(x) in self._timed] == [1] and id(*timed) in moments:
                moments[key] = self._combine(node.terms, node.constant)
        elif isinstance(node, Maximum | Minimum | Fallback) and all(
            id(x) in moments for x in timed
        ):
            parts = [moments.get(id(each)) or Moment(1, _size(each)) for each in operands]
            moments[key] = Moment(sum(p.cases for p in parts), max(p.reach for p in parts))
        self._timed.add(key)

    def _keep(self, node: Expr, side: int) -> Sides:
        """Add the node's own needs, and return what it asks of its operands in turn."""
        if not node.operands:
            if side & BELOW:
                self._keep_from_falling(node)
            return []
        if isinstance(node, CostOverTime):
            self._keep_cost(node, side)
            return []
        terms = list(zip(node.slopes(), node.operands, strict=True))
        passed = [(operand, _passed(side, slope)) for slope, operand in terms]
        if isinstance(node, Maximum | Minimum | Absolute):
            sign = -1 if isinstance(node, Minimum) else 1
            if _passed(side, sign) == ABOVE:
                floor = node.low if sign > 0 else node.high
                return [(x, own) for x, own in passed if not self._stays_below(x, own, floor)]
        if not any(own & BELOW and id(operand) in self._timed for operand, own in passed):
            return passed
        if isinstance(node, Comparison) and self._keep_apart(node.difference, 0):
            return []
        if isinstance(node, Piecewise) and self._keep_outside(node):
            return []
        if isinstance(node, Comparison | Sum) and all(own != EXACT for _, own in passed):
            return self._unpaired([(a if side == ABOVE else -a, x) for a, x in terms])
        return passed

    def _keep_cost(self, cost: CostOverTime, side: int) -> None:
        """Past the last change of rate, a cut matters only if it shortens the work."""
        self.add(cost.tariff.times[-1], 0)
        if cost.tariff.final and _passed(side, cost.tariff.final) & BELOW:
            self.rigid.add(self.structure.presences[cost.activity].task)

    def _keep_outside(self, node: Piecewise) -> bool:
        """Let cuts change its operand only where that lies beyond all of its points."""
        level = max(abs(node.points[0][0]), abs(node.points[-1][0]))
        total = Sum.of(node.parts[0])
        far = -level if total.constant > 0 else level
        return level < self.structure.latest and self._keep_apart(total, far)

    def _keep_from_falling(self, leaf: Expr) -> None:
        task = self.forms.owners.get(id(leaf))
        if task is None:
            self.known = False
        elif id(leaf) in self._moments:
            modes = self.structure.tasks[task].modes
            deadline = max(self.structure.modes[number].window.deadline for number in modes)
            if deadline < self.structure.latest:
                self.add(deadline, 0)
            else:
                self.known = False
        else:
            self.rigid.add(task)

    def _stays_below(self, operand: Expr, side: int, floor: int) -> bool:
        """Whether cuts move an operand the wrong way only while it is beyond a floor."""
        total = Sum.of(operand)
        wrong = any(_passed(side, a) & BELOW and id(x) in self._timed for a, x in total.terms)
        return wrong and 2 * abs(floor) < self.structure.latest and self._keep_apart(total, floor)

    def _keep_apart(self, total: Sum, level: int) -> bool:
        """If a sum has one moment, or a difference of two, keep it on its side of a level."""
        terms = self._merged(total.terms, expand=True)
        timed = [(a, x) for a, x in terms if id(x) in self._timed]
        if not all(id(x) in self._moments for _, x in timed):
            return False
        cases, reach = self._combine(terms, total.constant - level)
        if len(timed) == 2 and timed[0][0] == -timed[1][0]:
            self.add(0, cases * (reach + 1))
        elif len(timed) <= 1:
            self.add(reach + 1, 0)
        else:
            return False
        return True

    def _unpaired(self, terms: Terms) -> Sides:
        """For a sum that must not rise: its terms, less the moments that later ones make up for."""
        left = self._pair(self._merged(terms, expand=True))
        if any(a < 0 and id(x) in self._moments for a, x in left):
            left = self._pair(self._merged(terms, expand=False))
        return [(operand, _passed(ABOVE, weight)) for weight, operand in left if weight]

    def _pair(self, terms: Terms) -> Terms:
        """Greedily, each negative moment with the positive ones that were written nearest to it."""
        moments = [(a, x) for a, x in terms if id(x) in self._moments]
        weights, paths = [a for a, _ in moments], self._paths
        for index, (_, earlier) in enumerate(moments):
            for distance in range(1, len(moments)):
                if weights[index] >= 0 or not paths.spend():
                    break
                for other in (index - distance, index + distance):
                    if 0 <= other < len(moments) and weights[other] > 0 > weights[index]:
                        later = moments[other][1]
                        if paths.follows(later, earlier):
                            shared = min(weights[other], -weights[index])
                            weights[other] -= shared
                            weights[index] += shared
                            reach = sum(self._moments[id(x)].reach for x in (later, earlier))
                            self.add(0, 2 * reach + paths.take_leeway())
        others = [(a, x) for a, x in terms if id(x) not in self._moments]
        return others + [(a, x) for a, (_, x) in zip(weights, moments, strict=True)]

    def _merged(self, terms: Terms, expand: bool) -> Terms:
        """With one term per operand. To ``expand`` is to write a duration as end less start."""
        merged: dict[int, tuple[int, Expr]] = {}
        for weight, operand in terms:
            for sign, part in (expand and self._ends.get(id(operand))) or [(1, operand)]:
                merged[id(part)] = merged.get(id(part), (0,))[0] + sign * weight, part
        return [term for term in merged.values() if term[0]]

    def _combine(self, terms: Terms, constant: int) -> Moment:
        parts = [self._moments.get(id(x)) or Moment(1, abs(a) * _size(x)) for a, x in terms]
        reach = abs(constant) + sum(part.reach for part in parts)
        return Moment(math.prod(part.cases for part in parts), reach)


def _passed(side: int, slope: int) -> int:
    return EXACT if slope == 0 or side == EXACT else side if slope > 0 else side ^ EXACT


def _size(expression: Expr) -> int:
    return max(-expression.low, expression.high)
