"""The automatic search as a whole."""

from search.automatic.prover import Prover
from search.run import Run


def search_automatically(run: Run, seed: int) -> None:
    for stage in range(len(run.model.costs) or 1):
        prover = Prover(run, stage, seed)
        while not prover.finished:
            prover.step()
            run.poll()
        if run.best is None:
            break
        if run.costs:
            run.raise_bound(run.costs[0])
    run.proved = True
