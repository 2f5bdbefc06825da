"""Which strategies a portfolio has, when each begins, and the least weight of each."""

import functools
from collections.abc import Callable

from search.heuristics.disjunctive.strategy import TabuSearch
from search.heuristics.listing.listing import Listing
from search.heuristics.listing.strategies import ListAnnealing, ListEvolution
from search.heuristics.neighbourhood.search import NeighbourhoodSearch
from search.learning.events.strategy import EventSearch
from search.learning.prover import Prover
from search.portfolio.share import Share
from search.runtime.run import Run
from search.runtime.strategy import Strategy

LARGE = 500  # variables, from where a dive finds a first solution sooner than learning does
LOADING = 1500  # about the work of loading one constraint into an engine
GRACE = 6_000_000  # about the work for which a heuristic is new
FLOOR = 0.015  # the weight of a heuristic that has long gained nothing
FAVOURED = 0.2  # the same, for the one that suits the model's resources and cost
EVENTS = 2.0  # the same, for the search on events
ROOMY = 200  # tasks; with fewer a proof comes soon, and these three shrink in proportion


def plan_shares(
    run: Run, listing: Listing | None, stage: int, seed: int, proving: bool
) -> list[Share]:
    """A worker that is not ``proving`` puts off loading a large model for a proof."""
    model, shares = run.model, list[Share]()
    loading, large = LOADING * len(model.constraints), len(model.variables) > LARGE
    scope = min(max(len(run.structure.tasks), len(model.variables) // 4, 1) / ROOMY, 1)
    grace, urgent = int(GRACE * scope), run.best is None

    def add(make: Callable[[int, int], Strategy], wait: int, trial: int, floor: float) -> None:
        shares.append(Share(functools.partial(make, stage, seed), wait, trial, scope * floor))

    heuristics: dict[type[Strategy], tuple[object, int]] = {}
    if TabuSearch.applies(run.structure, stage):
        heuristics[TabuSearch] = run, grace
    if listing is not None and listing.can_change() and (model.costs or urgent):
        heuristics[ListAnnealing] = listing, 2 * grace + loading // 4
        if model.costs:
            heuristics[ListEvolution] = listing, grace // 2
    favourite = _favourite(run, listing, stage)
    for place, kind in enumerate(sorted(heuristics, key=lambda each: each is not favourite)):
        subject, trial = heuristics[kind]
        floor = FAVOURED if kind is favourite else FLOOR
        make: Callable[..., Strategy] = kind
        add(functools.partial(make, subject), place * GRACE, trial, floor)
    # An engine waits until others have done some multiple of what its loading will cost.
    patience = 1 if urgent or loading < GRACE else 2 if proving else 40
    add(functools.partial(Prover, run), patience * loading if shares or large else 0, 200_000, 0)
    if EventSearch.applies(run.structure):
        shares.append(Share(functools.partial(EventSearch, run, stage, seed), 0, grace, EVENTS))
    if model.costs or large:
        wait = loading if urgent else 6 * loading + GRACE
        add(functools.partial(NeighbourhoodSearch, run), wait, grace + loading, FLOOR)
    return shares


def _favourite(run: Run, listing: Listing | None, stage: int) -> type[Strategy]:
    """For a makespan, tabu search on machines and evolution on shared resources, as long as tasks
    are placed one by one in their own modes. Otherwise annealing."""
    if listing is None or run.best is None or not run.costs:
        return ListAnnealing
    network, cost = listing.scheduler.network, run.structure.costs[stage]
    if cost.makespan <= 0 or cost.terms or network.count < network.size or network.catalogue.pools:
        return ListAnnealing
    if all(each.exclusive for each in network.bookings):
        return TabuSearch
    return ListEvolution if len(network.ways) <= network.size else ListAnnealing
