"""What the team needs of a way to reach a helper."""

from typing import Protocol

from search.parallel.helper import News


class Link(Protocol):
    """``open`` and ``advance`` block, and raise if the helper is lost. ``close`` comes from
    another thread at any time, and must make them return."""

    def open(self, pickled_model: bytes, seed: int, number: int) -> None: ...

    def advance(self, news: News) -> News: ...

    def close(self) -> None: ...
