"""Checks on what users pass to the searches."""

import numbers
from typing import TypeVar

from cpkernel import ModelError
from cpkernel.arguments import as_arguments
from cpkernel.text import quoted

T = TypeVar("T")


def as_seconds(value: float | None) -> float | None:
    """A time limit, or None for none. Thirty years stand for any longer one."""
    if value is None:
        return None
    if not (isinstance(value, numbers.Real) and value >= 0):
        raise ModelError(f"the time limit must be 0 or more seconds, not {quoted(value)}")
    return float(min(value, 1e9))


def as_items(items: object, kind: type[T], expected: str) -> list[T]:
    """A list from one object of a kind, or from an iterable of them."""
    found = as_arguments((items,))
    for item in found:
        if not isinstance(item, kind):
            raise ModelError(f"{expected}, not {quoted(item)}")
    return found
