"""A link to a helper that works in rounds."""

import logging
import queue
import threading
from typing import Protocol

from search.runtime.workers.helper import Starter
from search.runtime.workers.news import News


class Remote(Protocol):
    """``open`` and ``advance`` block, and raise if the helper is lost. ``close`` comes from
    another thread at any time, and must make them return."""

    def open(self, pickled_model: bytes, starter: Starter, number: int) -> None: ...

    def advance(self, news: News) -> News: ...

    def close(self) -> None: ...


class Relay:
    """A thread waits for each round, and starts the next with what was sent meanwhile."""

    def __init__(self, remote: Remote, pickled_model: bytes, starter: Starter, number: int) -> None:
        self.remote = remote
        self.lock = threading.Lock()
        self.unsent = News()
        self.inbox: queue.SimpleQueue[News] = queue.SimpleQueue()
        arguments = (pickled_model, starter, number)
        self.thread = threading.Thread(target=self._attend, args=arguments, daemon=True)
        self.thread.start()

    def send(self, news: News) -> None:
        with self.lock:
            self.unsent = self.unsent.then(news)

    def receive(self) -> list[News]:
        return [self.inbox.get() for _ in range(self.inbox.qsize())]

    def close(self) -> None:
        self.remote.close()
        self.thread.join(0.2)

    def _attend(self, pickled_model: bytes, starter: Starter, number: int) -> None:
        try:
            self.remote.open(pickled_model, starter, number)
            reply = News()
            while not reply.proved:
                with self.lock:
                    news, self.unsent = self.unsent, News()
                reply = self.remote.advance(news)
                self.inbox.put(reply)
        except Exception:  # however it was lost, what it found is already here
            logging.getLogger("search").debug("worker %d has ended", number, exc_info=True)
