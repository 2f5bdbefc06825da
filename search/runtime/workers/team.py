"""The helpers of one solve."""

import contextlib
import os
import pickle
import time
from collections.abc import Sequence
from typing import Any, Self

from search.runtime.run import Lesson, Run
from search.runtime.workers.cluster import ClusterRemote, cluster_workers
from search.runtime.workers.fork import Fork, can_fork, fork_delay
from search.runtime.workers.helper import Starter
from search.runtime.workers.link import Link
from search.runtime.workers.news import Peer
from search.runtime.workers.process import ProcessRemote
from search.runtime.workers.relay import Relay, Remote

DELAY = 0.4  # seconds that a solve must have lasted, and still have, for a fresh process to pay


def available_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class Team:
    """Starts helpers once they will pay, and passes news between them and the run.

    A helper that cannot start, or dies, is not missed, since the calling process searches too.
    """

    def __init__(self, run: Run, starter: Starter, workers: int | None, client: Any = None) -> None:
        self.run = run
        self.starter = starter
        self.client = client
        self.addresses: Sequence[str] = [] if client is None else cluster_workers(client)
        if workers is None:
            workers = available_cores() if client is None else 1 + len(self.addresses)
        self.wanted = workers - 1
        self.forking = self.wanted > 0 and client is None and can_fork(run.model)
        self.delay = fork_delay() if self.forking else DELAY
        self.links: list[Link] = []
        self.peers: list[Peer] = []

    def __enter__(self) -> Self:
        return self

    def __exit__(self, kind: object, error: object, traceback: object) -> None:
        with contextlib.ExitStack() as stack:
            for link in self.links:
                stack.callback(link.close)
            if not isinstance(error, Exception):
                self._collect()

    def exchange(self) -> None:
        if self.wanted and self._is_time():
            try:
                self._fork() if self.forking else self._start_all()
            except Exception:  # users' objects can raise anything when pickled
                self.wanted = 0
        if self.links:
            heard = self._collect()
            own, self.run.learned = self.run.learned, []
            for link, peer in zip(self.links, self.peers, strict=True):
                lessons = own + [lesson for source, lesson in heard if source is not peer]
                if lessons or peer.is_behind():
                    link.send(peer.tell(lessons))

    def _collect(self) -> list[tuple[Peer, Lesson]]:
        heard = []
        for number, (link, peer) in enumerate(zip(self.links, self.peers, strict=True), 1):
            for news in link.receive():
                self.run.helper_efforts[number] = news.effort
                peer.hear(news)
                heard += [(peer, lesson) for lesson in news.lessons]
        return heard

    def _is_time(self) -> bool:
        """Copies start one at a time, so that they cost a small part of the time spent so far."""
        run, now = self.run, time.monotonic()
        if now < run.started + self.delay * (1 + len(self.links)) or run.is_done():
            return False
        return run.deadline is None or now + self.delay < run.deadline

    def _fork(self) -> None:
        self._add(Fork(self.run.model, self.starter, 1 + len(self.links)))
        self.wanted -= 1

    def _start_all(self) -> None:
        wanted, self.wanted = self.wanted, 0
        pickled_model = pickle.dumps(self.run.model)
        for index in range(wanted if self.client is None else min(wanted, len(self.addresses))):
            self._add(Relay(self._remote(index), pickled_model, self.starter, 1 + index))

    def _remote(self, index: int) -> Remote:
        if self.client is None:
            return ProcessRemote()
        return ClusterRemote(self.client, self.addresses[index])

    def _add(self, link: Link) -> None:
        self.links.append(link)
        self.peers.append(Peer(self.run))
