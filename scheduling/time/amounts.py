"""The amounts that resources accept, and how they add up over time."""

from collections.abc import Mapping

from cpkernel import Expr, ModelError
from cpkernel.expressions import as_expr
from cpkernel.numbers import MAX_VALUE, as_int


def not_negative(number: int, what: str) -> int:
    if number < 0:
        raise ModelError(f"{what} cannot be negative, but is {number}")
    return number


def as_size(value: object, what: str, limit: int = MAX_VALUE) -> int:
    """A number that cannot be negative; ``what`` names it in errors."""
    return not_negative(as_int(value, what, limit), what)


def as_amount(value: object, what: str) -> Expr:
    """Likewise, a number or an expression."""
    amount = as_expr(value if isinstance(value, Expr) else as_int(value, what))
    if amount.low < 0:
        verb = "is" if amount.low == amount.high else "can be"
        raise ModelError(f"{what} cannot be negative, but {verb} {amount.low}")
    return amount


def running_totals(total: int, moves: Mapping[int, int]) -> list[tuple[int, int]]:
    """``(time, total from then on)`` for time 0 and each later time whose move is not zero."""
    totals = []
    for time, move in sorted({0: 0, **moves}.items()):
        total += move
        if move or time == 0:
            totals.append((time, total))
    return totals
