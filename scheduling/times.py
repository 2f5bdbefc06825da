"""The times that a model accepts."""

from cpkernel.errors import ModelError
from cpkernel.numbers import as_int, as_range

# Room for milliseconds since 1970, and for sums of 2^18 times.
MAX_TIME = 1 << 42

_ADVICE = "; use a finer time unit, such as minutes for hours"


def as_time(value: object, what: str) -> int:
    """A time or a delay, of either sign."""
    return as_int(value, what, MAX_TIME, _ADVICE)


def as_lengths(value: object, what: str) -> tuple[int, int]:
    """The least and the greatest length of time, from one number or a pair."""
    low, high = as_range(value, what, MAX_TIME, _ADVICE)
    if low < 0:
        raise ModelError(f"{what} cannot be negative, but is given as {value!r}")
    return low, high
