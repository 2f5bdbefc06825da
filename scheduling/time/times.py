"""The times that a model accepts."""

from collections.abc import Iterable
from typing import SupportsIndex, TypeGuard

from cpkernel.errors import ModelError
from cpkernel.numbers import as_int, as_range
from cpkernel.text import quoted
from scheduling.time.amounts import not_negative

# Room for milliseconds since 1970, and for sums of 2^18 times.
MAX_TIME = 1 << 42

Stretch = tuple[int, int]  # the half-open (start, end)
Duration = SupportsIndex | tuple[SupportsIndex, SupportsIndex | None]

_ADVICE = "; use a finer time unit, such as minutes for hours"


def is_length(value: object) -> TypeGuard[int]:
    """Whether it needs no conversion. Frequent calls ask first, as the words for an error would
    cost them more than all else."""
    return type(value) is int and 0 <= value <= MAX_TIME


def as_time(value: object, what: str) -> int:
    """A time or a delay, of either sign."""
    return as_int(value, what, MAX_TIME, _ADVICE)


def as_length(value: object, what: str) -> int:
    """A length of time, which cannot be negative."""
    return not_negative(as_time(value, what), what)


def as_lengths(value: object, what: str) -> tuple[int, int]:
    """The least and the greatest length of time, from one number or a pair."""
    low, high = as_range(value, what, MAX_TIME, _ADVICE)
    if low < 0:
        raise ModelError(f"{what} cannot be negative, but is given as {quoted(value)}")
    return low, high


def as_duration(value: object, what: str, latest: int) -> tuple[int, int]:
    """Like ``as_lengths``. A greatest length of None stands for all the time up to ``latest``."""
    if isinstance(value, tuple | list) and len(value) == 2 and value[1] is None:
        shortest = as_length(value[0], what)
        return shortest, max(shortest, latest)
    return as_lengths(value, what)


def as_stretch(value: object, what: str) -> Stretch:
    if not (isinstance(value, tuple | list) and len(value) == 2):
        raise ModelError(f"{what} must be a (start, end) pair, not {quoted(value)}")
    return as_range(value, what, MAX_TIME, _ADVICE)


def merged(stretches: Iterable[Stretch]) -> list[Stretch]:
    """The same time as stretches in order that neither touch nor are empty."""
    runs: list[Stretch] = []
    for start, end in sorted(stretches):
        if runs and start <= runs[-1][1]:
            runs[-1] = runs[-1][0], max(runs[-1][1], end)
        elif start < end:
            runs.append((start, end))
    return runs


def total_length(stretches: Iterable[Stretch]) -> int:
    return sum(end - start for start, end in stretches)
