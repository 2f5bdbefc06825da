"""The automatic search as a whole: a portfolio in each worker."""

import functools
from typing import Any

from search.portfolio.portfolio import Portfolio
from search.runtime.run import Run
from search.runtime.workers.helper import Starter
from search.runtime.workers.team import Team


def portfolios(seed: int) -> Starter:
    return functools.partial(_start, seed)


def _start(seed: int, run: Run, worker: int) -> Portfolio:
    return Portfolio(run, seed, worker)


def search_automatically(run: Run, seed: int, workers: int | None = 1, cluster: Any = None) -> None:
    with Team(run, portfolios(seed), workers, cluster) as team:
        portfolio = Portfolio(run, seed)
        while not run.is_done():
            run.poll()
            portfolio.step()
            team.exchange()
