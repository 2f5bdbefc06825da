"""The automatic search as a whole."""

from search.automatic.portfolio import Portfolio
from search.parallel.team import Team
from search.run import Run


def search_automatically(run: Run, seed: int, team: Team) -> None:
    with team:
        portfolio = Portfolio(run, seed)
        while not run.is_done():
            run.poll()
            portfolio.step()
            team.exchange()
