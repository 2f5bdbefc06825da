"""The numbers that a model accepts."""

import operator
from typing import SupportsIndex, cast

from cpkernel.errors import ModelError
from cpkernel.text import quoted

# No variable, nor any sum of absolute terms, may pass this, which leaves 64-bit propagators room
# to add a few of them.
MAX_VALUE = 1 << 60
# The most variables or constraints in a model, and operands in one call.
MAX_SIZE = 10_000_000


def as_int(value: object, what: str, limit: int = MAX_VALUE, advice: str = "") -> int:
    """A Python ``int`` from any integer type, NumPy's included; ``what`` names it in errors."""
    if type(value) is not int:
        try:
            value = operator.index(cast("SupportsIndex", value))
        except TypeError:
            raise ModelError(f"{what} must be an integer, not {quoted(value)}{advice}") from None
    if not -limit <= value <= limit:
        shown = value if value.bit_length() < 200 else f"a number of {value.bit_length()} bits"
        raise ModelError(f"{what} is {shown}, beyond the supported ±{limit:,}")
    return value


def as_range(value: object, what: str, limit: int = MAX_VALUE, advice: str = "") -> tuple[int, int]:
    """Inclusive bounds from one integer or a pair of them."""
    if isinstance(value, tuple | list) and len(value) == 2:
        low, high = (as_int(end, what, limit, advice) for end in value)
        if low > high:
            raise ModelError(f"{what} has the reversed range {low}..{high}")
        return low, high
    fixed = as_int(value, what, limit, advice)
    return fixed, fixed


def as_name(name: object, default: str) -> str:
    if name is None:
        return default
    if not isinstance(name, str):
        raise ModelError(f"a name must be a string, not {quoted(name)}")
    return name
