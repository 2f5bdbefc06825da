"""The link: what the team needs of a way to reach a helper."""

import signal
from typing import Protocol

from search.runtime.workers.news import News


class Link(Protocol):
    """Only ``close`` waits for the helper. A loss arrives as news, and nothing raises."""

    def send(self, news: News) -> None: ...

    def receive(self) -> list[News]: ...

    def stop(self) -> None:
        """Tell the helper to end."""

    def close(self, deadline: float) -> None:
        """After ``stop``, clear up. What is not done by that time is left to a thread."""


class Lost(Exception):
    """A helper cannot start or go on, for a cause that is already in words."""


def cause_of(error: BaseException) -> str:
    if isinstance(error, Lost):
        return str(error)
    return f"{type(error).__name__}: {error}".removesuffix(": ")


def cause_of_exit(code: int) -> str:
    """From a return code, which is negative for a signal."""
    if code >= 0:
        return f"its process ended with the status {code}"
    hint = ", as when memory runs out" if -code == signal.SIGKILL else ""
    return f"its process died of signal {-code} ({signal.strsignal(-code)}){hint}"
