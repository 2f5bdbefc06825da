"""Checks on what users pass to the searches."""

import numbers
from collections.abc import Iterable
from typing import Any, TypeVar

from cpkernel import Model, ModelError
from cpkernel.numbers import as_int

T = TypeVar("T")


def as_model(value: object) -> Model:
    if not isinstance(value, Model):
        raise ModelError(f"{value!r} is not a model")
    return value


def as_seed(value: object) -> int:
    return as_int(value, "the seed", 1 << 64)


def as_seconds(value: float) -> float:
    """A time limit. Thirty years stand for any longer one."""
    if not (isinstance(value, numbers.Real) and value >= 0):
        raise ModelError(f"the time limit must be 0 or more seconds, not {value!r}")
    return float(min(value, 1e9))


def as_count(value: object, what: str, least: int) -> int:
    count = as_int(value, what)
    if count < least:
        raise ModelError(f"{what} must be at least {least}, not {count}")
    return count


def as_list(items: object, kind: type[T], expected: str) -> list[T]:
    """A list from one object of a kind, or from an iterable of them."""
    found: list[Any] = list(items) if isinstance(items, Iterable) else [items]
    for item in found:
        if not isinstance(item, kind):
            raise ModelError(f"{expected}, not {item!r}")
    return found
