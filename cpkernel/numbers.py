"""The numbers that a model accepts."""

import decimal
import math
import numbers
import operator
from typing import Any, SupportsIndex, cast

from cpkernel.errors import ModelError
from cpkernel.text import quoted

# No variable, nor any sum of absolute terms, may pass this, which leaves 64-bit propagators room
# to add a few of them.
MAX_VALUE = 1 << 60
# The most variables or constraints in a model, and operands in one call.
MAX_SIZE = 10_000_000

_MAX_EXACT = 2.0**53  # up to here a float holds every integer
_MISSING = ("NAType", "NaTType")  # what pandas has in an empty cell, besides NaN


def as_int(value: object, what: str, limit: int = MAX_VALUE, advice: str = "") -> int:
    """A Python ``int`` from any whole number, as NumPy and pandas deliver them too.

    ``what`` names it in errors, and ``advice`` is for a fraction.
    """
    if type(value) is not int:
        try:
            value = operator.index(cast("SupportsIndex", value))
        except TypeError:
            value = _as_whole(value, what, advice)
    if not -limit <= value <= limit:
        shown = value if value.bit_length() < 200 else f"a number of {value.bit_length()} bits"
        raise ModelError(f"{what} is {shown}, beyond the supported ±{limit:,}")
    return value


def _as_whole(value: Any, what: str, advice: str) -> int:
    is_number = isinstance(value, numbers.Real | decimal.Decimal)
    if type(value).__name__ in _MISSING or (is_number and "nan" in quoted(value).lower()):
        raise ModelError(f"{what} is missing: it is {quoted(value)}; fill it in, or drop its row")
    if not is_number or value in (math.inf, -math.inf):
        raise ModelError(f"{what} must be an integer, not {quoted(value)}")
    if not -_MAX_EXACT <= value <= _MAX_EXACT:
        raise ModelError(f"{what} is {quoted(value)}, which may have been rounded; give an int")
    if value != int(value):
        raise ModelError(f"{what} must be an integer, not {quoted(value)}{advice}")
    return int(value)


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
