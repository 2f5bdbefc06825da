"""What the team needs of a way to reach a helper."""

from typing import Protocol

from search.runtime.workers.news import News


class Link(Protocol):
    """Nothing here waits for the helper, or raises if it is lost."""

    def send(self, news: News) -> None: ...

    def receive(self) -> list[News]: ...

    def close(self) -> None: ...
