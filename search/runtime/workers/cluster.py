"""A helper on a worker of a Dask cluster."""

import contextlib
import threading
import uuid
from typing import Any, cast

from cpkernel import ModelError
from cpkernel.text import quoted
from search.runtime.workers.helper import Helper, Starter
from search.runtime.workers.news import News


def cluster_workers(client: Any) -> list[str]:
    """The addresses of the workers that a ``distributed.Client`` reaches."""
    if not (hasattr(client, "nthreads") and hasattr(client, "submit")):
        raise ModelError(f"the cluster must be a distributed.Client, not {quoted(client)}")
    return sorted(client.nthreads())


class ClusterRemote:
    """Holds the helper as a Dask actor, which its worker drops when this lets go of it."""

    def __init__(self, client: Any, worker: str) -> None:
        self.client = client
        self.worker = worker
        self.closed = threading.Event()
        self.future: Any = None
        self.actor: Any = None

    def open(self, pickled_model: bytes, starter: Starter, number: int) -> None:
        self.future = self.client.submit(
            Helper,
            pickled_model,
            starter,
            number,
            actor=True,
            workers=[self.worker],
            key=f"cpkernel-helper-{uuid.uuid4().hex}",
        )
        self.actor = self._wait(self.future)

    def advance(self, news: News) -> News:
        return cast("News", self._wait(self.actor.advance(news)))

    def close(self) -> None:
        self.closed.set()
        future, self.future, self.actor = self.future, None, None
        if future is not None:
            with contextlib.suppress(Exception):  # the cluster may be gone
                future.cancel()

    def _wait(self, future: Any) -> Any:
        # A short timeout on `result` would cancel a transfer that is under way.
        while not self.closed.wait(0.005):
            if future.done():
                return future.result(timeout=60)
        self.close()  # again, for a future that `open` made meanwhile
        raise ConnectionAbortedError
