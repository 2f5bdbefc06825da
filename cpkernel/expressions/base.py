"""The base of expressions, with its operators and the walks over trees, none of which recurses."""

from __future__ import annotations

from collections.abc import Container, Iterable, Sequence
from typing import Any, NoReturn, Protocol, SupportsIndex

from cpkernel import expressions
from cpkernel.errors import ModelError
from cpkernel.numbers import MAX_VALUE
from cpkernel.view import View

# Where only one side of an expression matters, as in an objective, its view may stray from the
# true value in the other direction, which saves propagators.
ABOVE = 1  # the view is at least the value
BELOW = 2
EXACT = ABOVE | BELOW

SHOWN = 5  # the levels of a tree that get printed


class Owner(Protocol):
    """What an expression needs of its model."""

    variables: list[Any]


class Expr:
    """An integer that depends on the variables of a model."""

    __slots__ = ("guard", "high", "low", "model", "partial")
    __array_ufunc__ = None  # so that a NumPy integer on the left defers to our operators

    relaxable = False  # whether `load` can take a side other than EXACT

    def __init__(self, model: Owner | None, low: int, high: int) -> None:
        self.model = model
        self.low = low
        self.high = high
        self.guard: BoolExpr | None = None  # if set, the value exists only when this is true
        self.partial = False  # whether it, or a node below it, has preconditions

    @property
    def operands(self) -> Sequence[Expr]:
        return ()

    def slopes(self) -> Sequence[int]:
        """Per operand: positive if the value never falls as it rises, negative if it never
        rises, 0 if unknown."""
        return [0] * len(self.operands)

    def preconditions(self) -> Sequence[BoolExpr]:
        """What the operands must satisfy for it to have a value. Loading it imposes them."""
        return ()

    def compute(self, values: Sequence[int], operands: Sequence[int]) -> int:
        """The value, given those of the model's variables and of the operands."""
        raise NotImplementedError

    def load(self, loader: Any, operands: Sequence[View], side: int) -> View:
        """Post what defines the value, given the views of the operands. A subclass names the
        kind of loader that it needs."""
        raise NotImplementedError

    def evaluate(self, values: Sequence[int]) -> int:
        known: dict[int, int] = {}
        for node in postorder(self):
            known[id(node)] = node.compute(values, [known[id(each)] for each in node.operands])
        return known[id(self)]

    def read(self, values: Sequence[int]) -> int:
        """What ``solution[self]`` gives."""
        if self.guard is not None and not self.guard.evaluate(values):
            raise ModelError(f"{self!r} has no value in this solution: {self.guard!r} is false")
        return self.evaluate(values)

    def describe(self, depth: int) -> str:
        """Its text, down to so many levels."""
        return repr(self)

    def describe_factor(self, depth: int) -> str:
        """The same, for a place beside an operator that binds tighter than ``+``."""
        return self.describe(depth)

    def __add__(self, other: Expr | SupportsIndex) -> Expr:
        return expressions.Sum.of(self).plus(expressions.Sum.of(other, self))

    __radd__ = __add__

    def __sub__(self, other: Expr | SupportsIndex) -> Expr:
        return expressions.Sum.of(self).plus(expressions.Sum.of(other, self).times(-1))

    def __rsub__(self, other: SupportsIndex) -> Expr:
        return -self + other

    def __neg__(self) -> Expr:
        return expressions.Sum.of(self).times(-1)

    def __pos__(self) -> Expr:
        return self

    def __abs__(self) -> Expr:
        return expressions.extremum.absolute(self)

    def __mul__(self, other: Expr | SupportsIndex) -> Expr:
        return expressions.arithmetic.multiply(self, other)

    __rmul__ = __mul__

    def __pow__(self, exponent: SupportsIndex) -> Expr:
        return expressions.arithmetic.power(self, exponent)

    def __floordiv__(self, other: Expr | SupportsIndex) -> Expr:
        return expressions.arithmetic.Quotient(self, other)

    def __rfloordiv__(self, other: SupportsIndex) -> Expr:
        return expressions.arithmetic.Quotient(other, self)

    def __mod__(self, other: Expr | SupportsIndex) -> Expr:
        return expressions.arithmetic.Remainder(self, other)

    def __rmod__(self, other: SupportsIndex) -> Expr:
        return expressions.arithmetic.Remainder(other, self)

    def __truediv__(self, other: object) -> NoReturn:
        raise ModelError(f"/ with {self!r} may not give an integer; write //, or multiply through")

    __rtruediv__ = __truediv__

    # These are for conditions. They are defined here so that `x < 1 | y` gets a helpful error.

    def __and__(self, other: BoolExpr | bool) -> BoolExpr:
        return expressions.logic.join(expressions.logic.And, (self, other))

    def __or__(self, other: BoolExpr | bool) -> BoolExpr:
        return expressions.logic.join(expressions.logic.Or, (self, other))

    def __xor__(self, other: BoolExpr | bool) -> BoolExpr:
        return expressions.logic.join(expressions.logic.Xor, (self, other))

    __rand__, __ror__, __rxor__ = __and__, __or__, __xor__

    def __invert__(self) -> BoolExpr:
        return expressions.logic.Not([expressions.as_condition(self, "the operand of ~")])

    def __le__(self, other: Expr | SupportsIndex) -> BoolExpr:
        return expressions.Comparison(self, "<=", other)

    def __lt__(self, other: Expr | SupportsIndex) -> BoolExpr:
        return expressions.Comparison(self, "<", other)

    def __ge__(self, other: Expr | SupportsIndex) -> BoolExpr:
        return expressions.Comparison(self, ">=", other)

    def __gt__(self, other: Expr | SupportsIndex) -> BoolExpr:
        return expressions.Comparison(self, ">", other)

    def __eq__(self, other: Expr | SupportsIndex) -> BoolExpr:  # type: ignore[override]
        return expressions.Comparison(self, "==", other)

    def __ne__(self, other: Expr | SupportsIndex) -> BoolExpr:  # type: ignore[override]
        return expressions.Comparison(self, "!=", other)

    __hash__ = object.__hash__

    def __getstate__(self) -> Any:
        """The model goes first, since it pickles its nodes without recursing."""
        state: Any = super().__getstate__()
        return state[0], {"model": self.model} | state[1]

    def __bool__(self) -> NoReturn:
        raise TypeError(
            f"{self!r} has no truth value until the model is solved. Write (a <= x) & (x <= b) for "
            "a <= x <= b; &, | and ~ for and, or and not; c.implies(d) for if; and cpkernel's "
            "maximum, minimum, all_of and any_of for max, min, all and any"
        )


class BoolExpr(Expr):
    """An expression whose value is 1 for true and 0 for false."""

    __slots__ = ()

    def implies(self, other: BoolExpr | bool) -> BoolExpr:
        """True unless this is true and the other is false."""
        return ~self | expressions.as_condition(other, "what a condition implies")

    def require(self, loader: Any) -> None:
        """Post that it is true."""
        loader.add_clause([loader.flag(self)])


def overflow_error(expression: Expr) -> ModelError:
    return ModelError(
        f"{expression!r} could pass ±{MAX_VALUE:,} and overflow; narrow its variables, or give the "
        "model a horizon"
    )


def all_preconditions(roots: Iterable[Expr]) -> list[BoolExpr]:
    """What gives every node a value. Each of them has one itself if those before it hold."""
    nodes = (node for root in roots if root.partial for node in postorder(root))
    return [condition for node in nodes for condition in node.preconditions()]


def common_model(operands: Iterable[Expr]) -> Owner | None:
    owner: Expr | None = None
    for operand in operands:
        if operand.model is not None:
            if owner is not None and operand.model is not owner.model:
                raise ModelError(f"{operand!r} and {owner!r} belong to different models")
            owner = operand
    return None if owner is None else owner.model


def postorder(root: Expr, skipped: Container[int] = ()) -> list[Expr]:
    """Each node once, operands first, without entering those whose ``id`` is in ``skipped``."""
    order: list[Expr] = []
    seen: set[int] = set()
    stack = [(root, False)]
    while stack:
        node, done = stack.pop()
        if done:
            order.append(node)
        elif id(node) not in seen and id(node) not in skipped:
            seen.add(id(node))
            stack.append((node, True))
            stack.extend((operand, False) for operand in reversed(node.operands))
    return order


def all_nodes(roots: Iterable[Expr]) -> list[Expr]:
    """The ``postorder`` of several trees, with the nodes that they share once."""
    nodes: dict[int, Expr] = {}
    for root in roots:
        nodes |= {id(node): node for node in postorder(root, nodes)}
    return list(nodes.values())


def sides_of(nodes: Sequence[Expr], side: int, relaxing: bool = False) -> dict[int, int]:
    """By ``id``, for the nodes of a ``postorder`` and their operands, the sides that matter if
    ``side`` matters at the root. A node gets ABOVE when lowering it cannot raise an ABOVE root."""
    sides = {id(nodes[-1]): side}
    for node in reversed(nodes):
        if relaxing and not node.relaxable:
            sides[id(node)] = EXACT
        own = sides[id(node)]
        for operand, slope in zip(node.operands, node.slopes(), strict=True):
            passed = EXACT if slope == 0 or own == EXACT else own if slope > 0 else own ^ EXACT
            sides[id(operand)] = sides.get(id(operand), 0) | passed
    return sides
