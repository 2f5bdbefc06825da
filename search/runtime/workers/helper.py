"""The search of one helper, wherever it runs."""

import functools
import os
import pickle
import threading
import time

from cpkernel import Model
from search.portfolio.portfolio import Portfolio
from search.runtime.run import Run
from search.runtime.workers.news import News, Peer

ROUND = 0.15  # seconds, for a helper that must wait for the caller between rounds


class Helper:
    """Works only when asked, and for one round, so it never outlasts a caller that has gone."""

    def __init__(self, model: Model | bytes, seed: int, number: int) -> None:
        self.run = Run(pickle.loads(model) if isinstance(model, bytes) else model)
        self.caller = Peer(self.run)
        self.seed, self.number = seed, number

    @functools.cached_property
    def portfolio(self) -> Portfolio:
        """Made after the first news, which can spare it looking for a first solution."""
        return Portfolio(self.run, self.seed, self.number)

    def advance(self, news: News, seconds: float = ROUND) -> News:
        """Take at least one step, unless there is nothing left to do."""
        run, stop = self.run, time.monotonic() + seconds
        self.caller.hear(news)
        while not run.is_done():
            self.portfolio.step()
            if time.monotonic() >= stop:
                break
        lessons, run.learned = run.learned, []
        return self.caller.tell(lessons)


def exit_when_orphaned(parent: int) -> None:
    """A closed connection shows only between rounds, and a propagation can outlast any round."""

    def watch() -> None:
        while os.getppid() == parent:
            time.sleep(0.5)
        os._exit(1)

    threading.Thread(target=watch, daemon=True).start()
