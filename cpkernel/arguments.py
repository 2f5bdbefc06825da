"""Checks on the lists, counts and options that users pass. ``what`` names one in errors."""

import itertools
from collections.abc import Collection, Iterable
from typing import Any, TypeGuard, TypeVar

from cpkernel.errors import ModelError
from cpkernel.numbers import MAX_SIZE, as_int
from cpkernel.text import quoted

Option = TypeVar("Option", bound=str | None)


def is_iterable(value: object) -> TypeGuard[Iterable[Any]]:
    """A NumPy array without dimensions claims to be, but is one number."""
    return isinstance(value, Iterable) and getattr(value, "ndim", None) != 0


def as_list(items: object, what: str) -> list[Any]:
    if not is_iterable(items):
        raise ModelError(f"{what} must be a list or another iterable, not {quoted(items)}")
    # Neither an endless iterator nor a huge range may fill the memory.
    huge = isinstance(items, range) and bool(items[MAX_SIZE:])
    found = [] if huge else list(itertools.islice(items, MAX_SIZE + 1))
    if huge or len(found) > MAX_SIZE:
        raise ModelError(f"{what} cannot have more than {MAX_SIZE:,} items")
    return found


def as_arguments(items: tuple[object, ...]) -> list[Any]:
    """Several arguments, or one iterable of them, as the built-in ``max`` takes."""
    one = len(items) == 1 and is_iterable(items[0])
    return as_list(items[0], "a list of arguments") if one else list(items)


def as_option(value: Option, options: Collection[str | None], what: str) -> Option:
    if not (isinstance(value, str | None) and value in options):
        known = ", ".join(map(repr, options))
        raise ModelError(f"{what} must be one of {known}, not {quoted(value)}")
    return value


def as_count(value: object, what: str, least: int) -> int:
    count = as_int(value, what)
    if count < least:
        raise ModelError(f"{what} must be at least {least}, not {count}")
    return count


def as_seed(value: object) -> int:
    return as_int(value, "the seed", 1 << 64)
