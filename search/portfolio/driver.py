"""The automatic search as a whole."""

from search.portfolio.portfolio import Portfolio
from search.runtime.run import Run
from search.runtime.workers.team import Team


def search_automatically(run: Run, seed: int, team: Team) -> None:
    with team:
        portfolio = Portfolio(run, seed)
        while not run.is_done():
            run.poll()
            portfolio.step()
            team.exchange()
