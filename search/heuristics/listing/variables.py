"""The variables that belong to no task: which follow from others, and which are genes."""

import contextlib
from collections import defaultdict
from collections.abc import Collection, Iterator
from typing import NamedTuple

from cpkernel import Expr, ModelError, any_of, maximum, minimum
from cpkernel.expressions import ABOVE, BELOW, BoolVar, Comparison, IntVar, Sum, postorder, sides_of
from cpkernel.expressions.logic import Not, Or
from cpkernel.loading.constraint import Holds
from scheduling.structure.structure import Structure

MAX_SOLVED = 200  # variables in a constraint, for it to be solved for each of them


class Bound(NamedTuple):
    """What a constraint makes of a variable once others are known."""

    side: int  # 1 if the variable is at least this, -1 if at most, 0 if equal
    value: Expr
    needs: set[int]  # the indexes of the other variables that it reads


class Variables:
    """A variable is *defined* by an equation, or as near the end of its range that the cost prefers
    as the constraints on it allow. So ``late >= a.end - due`` needs no search. Others are *genes*.

    ``taken`` are set by claims, and ``parameters`` are read by bookings, so must be genes.
    """

    def __init__(
        self, structure: Structure, taken: Collection[int], parameters: Collection[int]
    ) -> None:
        self.structure = structure
        sides: dict[int, int] = {}
        read = {v.index: v for each in structure.others for v in each.variables}
        read |= {index: structure.model.variables[index] for index in parameters}
        for cost in reversed(structure.costs):
            nodes = postorder(Sum([*cost.remainder], 0))  # the rest reads tasks alone
            sides |= sides_of(nodes, ABOVE)
            read |= {each.index: each for each in nodes if isinstance(each, IntVar)}
        open_ = {
            n: v
            for n, v in sorted(read.items())
            if id(v) not in structure.forms.owners and n not in taken
        }
        self.prefers_high = {n for n, v in open_.items() if sides.get(id(v)) == BELOW}
        self.genes = [open_.pop(index) for index in list(open_) if index in parameters]
        self.definitions: list[tuple[IntVar, Expr]] = []
        bounds = self._bounds(open_)
        while open_:
            before = len(open_)
            for index in list(open_):
                self._try_to_define(open_, index, bounds[index])
            if len(open_) == before:
                # A chain against the order of creation would take a pass for each of its links.
                for index in list(open_)[: 1 + len(open_) // 8]:
                    self.genes.append(open_.pop(index))

    def _try_to_define(self, open_: dict[int, IntVar], index: int, bounds: list[Bound]) -> None:
        variable, high = open_[index], index in self.prefers_high
        pushing = [each for each in bounds if each.side != (1 if high else -1)]
        known = [each for each in pushing if open_.keys().isdisjoint(each.needs)]
        equal = [each for each in known if each.side == 0]
        if not pushing:
            self.genes.append(open_.pop(index))
        elif equal or len(known) == len(pushing):
            values = [each.value for each in equal[:1] or known]
            self.definitions.append((variable, (minimum if high else maximum)(values)))
            del open_[index]

    def _bounds(self, open_: dict[int, IntVar]) -> dict[int, list[Bound]]:
        bounds: dict[int, list[Bound]] = defaultdict(list)
        for other in self.structure.others:
            if isinstance(other.constraint, Holds) and 0 < len(other.variables) <= MAX_SOLVED:
                with contextlib.suppress(ModelError):  # an overflow
                    for variable, side, value in _solved(other.constraint.condition, open_):
                        needs = {each.index for each in self.structure.forms.reads([value])[1]}
                        bounds[variable.index].append(Bound(side, value, needs))
        return bounds


def _solved(condition: Expr, open_: Collection[int]) -> Iterator[tuple[IntVar, int, Expr]]:
    """The condition as a bound on each open variable that is one of its own operands."""
    if isinstance(condition, Comparison) and condition.relation != "!=":
        sign = {"<": -1, ">": 1, "=": 0}[condition.relation[0]]
        terms = condition.difference.terms
        constant = condition.difference.constant - sign * (len(condition.relation) == 1)
        for place, (factor, operand) in enumerate(terms):
            if isinstance(operand, IntVar) and operand.index in open_ and factor:
                rest = Sum(terms[:place] + terms[place + 1 :], constant) * (-1 if factor > 0 else 1)
                side, size = sign if factor > 0 else -sign, abs(factor)
                yield operand, side, rest if size == 1 else (rest + (size - 1) * (side > 0)) // size
    elif isinstance(condition, Or):
        for place, part in enumerate(condition.parts):
            flag = part.parts[0] if isinstance(part, Not) else part
            if isinstance(flag, BoolVar) and flag.index in open_:
                others = any_of(condition.parts[:place] + condition.parts[place + 1 :])  # type: ignore[arg-type]
                yield (flag, 1, ~others) if flag is part else (flag, -1, others)
