"""The amounts that resources accept."""

from cpkernel import Expr, ModelError
from cpkernel.expressions import as_expr
from cpkernel.numbers import as_int


def as_amount(value: object, what: str) -> Expr:
    """A number or an expression that cannot be negative; ``what`` names it in errors."""
    amount = as_expr(value if isinstance(value, Expr) else as_int(value, what))
    if amount.low < 0:
        verb = "is" if amount.low == amount.high else "can be"
        raise ModelError(f"{what} cannot be negative, but {verb} {amount.low}")
    return amount
