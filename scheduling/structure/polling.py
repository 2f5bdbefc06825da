"""Polling during a long pass, so that a limit or Ctrl-C can end it."""

import itertools
from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

T = TypeVar("T")
Poll = Callable[[], object]

POLL_EVERY = 2048  # items


def polled(items: Iterable[T], poll: Poll) -> Iterator[T]:
    """The items, with a call of ``poll`` before each batch of them."""
    return itertools.chain.from_iterable(_batches(iter(items), poll))


def _batches(items: Iterator[T], poll: Poll) -> Iterator[list[T]]:
    while batch := list(itertools.islice(items, POLL_EVERY)):
        poll()
        yield batch
