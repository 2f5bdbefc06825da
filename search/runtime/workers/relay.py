"""Relay: a link to a helper that works in rounds."""

import pickle
import queue
import threading
import time
from typing import Protocol

from search.runtime.workers.link import Lost, cause_of
from search.runtime.workers.news import News


class Remote(Protocol):
    """A place for a ``RemoteHelper``. Its calls block, and raise if the helper is lost."""

    def open(self, pickled_helper: bytes) -> None: ...

    def advance(self, request: bytes) -> bytes: ...

    def stop(self) -> None:
        """From another thread, at any time: make the other calls return, without waiting."""

    def close(self) -> None: ...


class Relay:
    """A thread waits for each round, and starts the next with what was sent meanwhile."""

    def __init__(self, remote: Remote, pickled_helper: bytes) -> None:
        self.remote = remote
        self.lock = threading.Lock()
        self.unsent = News()
        self.inbox: queue.SimpleQueue[News] = queue.SimpleQueue()
        self.stopped = False
        self.thread = threading.Thread(target=self._attend, args=[pickled_helper], daemon=True)
        self.thread.start()

    def send(self, news: News) -> None:
        with self.lock:
            self.unsent = self.unsent.then(news)

    def receive(self) -> list[News]:
        return [self.inbox.get() for _ in range(self.inbox.qsize())]

    def stop(self) -> None:
        self.stopped = True
        try:
            self.remote.stop()
        except Lost as error:
            self.inbox.put(News(failure=cause_of(error)))

    def close(self, deadline: float) -> None:
        self.thread.join(max(0, deadline - time.monotonic()))

    def _attend(self, pickled_helper: bytes) -> None:
        try:
            self.remote.open(pickled_helper)
            reply = News()
            while not (reply.proved or reply.failure or self.stopped):
                with self.lock:
                    news, self.unsent = self.unsent, News()
                reply = pickle.loads(self.remote.advance(pickle.dumps(news)))
                self.inbox.put(reply)
        except Exception as error:  # however it was lost, what it found is already here
            if not self.stopped:
                self.inbox.put(News(failure=cause_of(error)))
        finally:
            self.remote.close()
