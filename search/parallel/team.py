"""The helpers of one solve."""

import os
import pickle
import queue
import threading
import time
from collections.abc import Sequence
from typing import Any, Self

from search.parallel.cluster import ClusterLink, cluster_workers
from search.parallel.helper import News
from search.parallel.link import Link
from search.parallel.process import ProcessLink
from search.run import Run

DELAY = 0.4  # seconds that a solve must have lasted, and still have, for helpers to pay


def available_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class Team:
    """Starts helpers once they will pay, and passes news between them and the run.

    A thread per helper waits for its rounds; only ``exchange`` touches the run. A helper that
    cannot start, or dies, is dropped, and the calling process always searches too.
    """

    def __init__(self, run: Run, seed: int, workers: int | None, client: Any = None) -> None:
        self.run = run
        self.seed = seed
        self.client = client
        self.addresses: Sequence[str] = [] if client is None else cluster_workers(client)
        if workers is None:
            workers = available_cores() if client is None else 1 + len(self.addresses)
        self.wanted = workers - 1
        self.links: list[Link] = []
        self.threads: list[threading.Thread] = []
        self.inbox: queue.SimpleQueue[tuple[int, News]] = queue.SimpleQueue()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, kind: object, error: object, traceback: object) -> None:
        for link in self.links:
            link.close()
        for thread in self.threads:
            thread.join(0.2)
        if not isinstance(error, Exception):
            self._collect()

    def exchange(self) -> None:
        if self.wanted:
            now, deadline = time.monotonic(), self.run.deadline
            if now > self.run.started + DELAY and not self.run.is_done():
                if deadline is None or deadline > now + DELAY:
                    self._start()
                self.wanted = 0
        self._collect()

    def _collect(self) -> None:
        while not self.inbox.empty():
            number, news = self.inbox.get()
            self.run.helper_efforts[number] = news.effort
            news.deliver(self.run)

    def _start(self) -> None:
        try:
            pickled_model = pickle.dumps(self.run.model)
            if self.client is None:
                for _ in range(self.wanted):
                    self.links.append(ProcessLink())
        except Exception:  # users' objects can raise anything when pickled
            return
        self.links += [ClusterLink(self.client, each) for each in self.addresses[: self.wanted]]
        for number, link in enumerate(self.links, 1):
            arguments = (link, pickled_model, number)
            self.threads.append(threading.Thread(target=self._attend, args=arguments, daemon=True))
            self.threads[-1].start()

    def _attend(self, link: Link, pickled_model: bytes, number: int) -> None:
        run, sent = self.run, None
        try:
            link.open(pickled_model, self.seed, number)
            while True:
                best = run.best
                news = link.advance(News(None if best is sent else best, run.bound))
                sent = best
                self.inbox.put((number, news))
                if news.proved:
                    return
        except Exception:  # however the helper was lost, what it found is already here
            return
