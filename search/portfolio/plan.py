"""Which strategies a portfolio has, when each begins, and the least weight of each."""

import functools
from collections.abc import Callable
from typing import cast

from cpkernel.engine.constants import UNRATIONED
from scheduling.time.calendar import ALWAYS
from search.heuristics.disjunctive.strategy import TabuSearch
from search.heuristics.listing.listing import Listing
from search.heuristics.listing.policies import Dispatching
from search.heuristics.listing.strategies import ListAnnealing, ListEvolution
from search.heuristics.neighbourhood.search import NeighbourhoodSearch
from search.heuristics.windows.search import WindowSearch, windows_lead
from search.learning.events.laxity import ZeroLaxity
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
BREEDING = 0.8  # the same, if that one keeps a population, which pays late
GUIDED = 0.4  # that of learning beside a favoured tabu search, whose local optima guide it
EVENTFUL = 15  # the same times the number of tasks, for the search on events
ROOMY = 200  # tasks; with fewer a proof comes soon, and these all shrink in proportion
HEAVY = 30_000 * LOADING  # the work of a loading that must be seen to pay
FEW_PAIRS = 1500  # of tasks on one machine, which load as fast as the list scheduler and the glance

# Tasks, from where:
DISPATCHED = 300  # the dispatcher is tuned first
WINDOWED = 1500  # the window search takes part
DEEP = 4000  # it is favoured as much as annealing of the whole, and from HUGE on alone
HUGE = 20_000  # one first list will do, and other heuristics too must be seen to pay

Make = Callable[[int, int], Strategy]  # from a stage and a seed


def work_of_loading(run: Run) -> int:
    return LOADING * len(run.model.constraints)


def is_small_shop(run: Run) -> bool:
    """Whether all there is to choose is a few orders on plain machines, for a makespan.

    Tabu search then needs no list to start from, an engine has the bound of each machine, and the
    two mostly end the solve before lists or relaxations could add anything. So those wait.
    """
    structure = run.structure
    if len(structure.costs) != 1 or not len(structure.modes) == len(structure.tasks) <= ROOMY:
        return False
    cost, sizes = structure.costs[0], [len(each.requirements) for each in structure.resources]
    setups = [each.machine_setups() for each in structure.resources]
    return (
        cost.makespan > 0
        and not (cost.terms or cost.prices or cost.measures or cost.remainder)
        and not (structure.others or structure.shared_orders)
        and all(each is not None and not each.longest for each in setups)
        and 0 < sum(size * (size - 1) // 2 for size in sizes) <= FEW_PAIRS
        and all(lag.delay >= 0 for lag in structure.lags)
        and not any(mode.pauses_over for mode in structure.modes)
        and all(each == ALWAYS for mode in structure.modes for each in mode.calendars)
    )


def open_small_shop(run: Run, seed: int, worker: int) -> None:
    """Give the run its first bound, and tabu search its start: every task at time 0."""
    run.guide = run.guide or [each.low for each in run.model.variables]
    if not worker:
        _prover(run, worker, 0, seed).bisect(UNRATIONED)


def first_schedules(run: Run) -> Listing | None:
    """None if there are no tasks, or for a worker that joins once the window search has begun."""
    size = len(run.structure.tasks)
    if Listing in run.heirlooms:
        return cast("Listing", run.heirlooms[Listing]).handed_to(run)
    if not size or windows_lead(run):
        return None
    listing = Listing(run)
    listing.start(hasty=size >= HUGE)
    run.heirlooms[Listing] = listing
    return listing


def plan_opening(listing: Listing | None, worker: int, seed: int) -> Dispatching | None:
    """What runs alone until it is tuned, as each of its gains would void those of the others."""
    if listing is None or listing.scheduler.network.count < DISPATCHED:
        return None
    run = listing.run
    if len(run.structure.tasks) < WINDOWED and _favourite(run, listing, 0) is not ListAnnealing:
        return None  # the others catch up at once, and do better from a plainer start
    return Dispatching(listing, worker, seed)


def plan_sequel(opening: Dispatching) -> list[Share]:
    """Where nothing else gains much on a huge model, a luckier policy still can."""
    run = opening.run
    if len(run.structure.tasks) < HUGE or opening.behind() > 0.01 * abs(opening.cost):
        return []
    return [Share(lambda: opening, 0, run.total_work() // 4, FLOOR)]


def plan_shares(
    run: Run, listing: Listing | None, stage: int, seed: int, worker: int
) -> list[Share]:
    """An odd ``worker`` puts off loading a large model for a proof."""
    model, shares, size = run.model, list[Share](), len(run.structure.tasks)
    loading, large = work_of_loading(run), len(model.variables) > LARGE
    scope = min(max(size, len(model.variables) // 4, 1) / ROOMY, 1)
    is_put_off = listing is None and is_small_shop(run)  # the list scheduler, until its turn
    grace, urgent = int(GRACE * scope), run.best is None and not is_put_off
    windowed = bool(run.costs) and (size >= WINDOWED or (loading >= HEAVY and size >= ROOMY))

    def add(make: Make, wait: int, trial: int, floor: float) -> None:
        shares.append(Share(functools.partial(make, stage, seed), wait, trial, scope * floor))

    def on_lists(kind: type[ListAnnealing | ListEvolution]) -> Make:
        return lambda *rest: kind(listing or cast("Listing", first_schedules(run)), *rest)

    heuristics: dict[type[Strategy], tuple[Make, int]] = {}
    if TabuSearch.applies(run.structure, stage):
        heuristics[TabuSearch] = functools.partial(TabuSearch, run), grace
    if is_put_off or (listing is not None and listing.can_change() and (model.costs or urgent)):
        heuristics[ListAnnealing] = on_lists(ListAnnealing), 2 * grace + min(loading, HEAVY) // 4
        if model.costs:
            heuristics[ListEvolution] = on_lists(ListEvolution), grace // 2
    favourite = TabuSearch if is_put_off else _favourite(run, listing, stage)
    favourites = [favourite]
    if windowed:
        if favourite is ListAnnealing and size >= DEEP:
            favourites = [WindowSearch] if size >= HUGE else [favourite, WindowSearch]
        trial = (20 if favourites == [WindowSearch] else 6) * grace
        heuristics[WindowSearch] = functools.partial(WindowSearch, run, worker), trial
    favoured = BREEDING if favourite in (TabuSearch, ListEvolution) else FAVOURED
    for place, kind in enumerate(sorted(heuristics, key=lambda each: each not in favourites)):
        make, trial = heuristics[kind]
        add(make, place * GRACE, trial, favoured if kind in favourites else FLOOR)
        if size >= HUGE and kind not in (*favourites, WindowSearch) and not urgent:
            shares[-1].outlay = loading // 3
    # An engine waits until others have done some multiple of what its loading will cost.
    patience = 1 if urgent else scope if loading < GRACE else 40 if worker % 2 else 2
    wait = int(patience * loading) if shares or large else 0
    if worker and loading < GRACE and Prover in run.heirlooms:
        wait = -1
    add(functools.partial(_prover, run, worker), wait, 200_000, GUIDED * (favourite is TabuSearch))
    can_wait = not urgent or ListAnnealing in heuristics
    shares[-1].outlay = outlay = loading if loading >= HEAVY and can_wait else 0
    if ZeroLaxity.applies(run.structure):
        laxity = functools.partial(ZeroLaxity, run, stage, seed)
        shares.append(Share(laxity, 0, loading + grace, FLOOR, outlay))
    if EventSearch.applies(run.structure):
        events, floor = functools.partial(EventSearch, run, stage, seed), min(EVENTFUL / size, 2)
        shares.append(Share(events, loading, grace, floor, outlay))
    if (model.costs or large) and not (windowed and loading >= HEAVY):
        wait = loading if urgent else 6 * loading + GRACE
        add(functools.partial(NeighbourhoodSearch, run), wait, grace + loading, FLOOR)
        shares[-1].outlay = 4 * outlay if urgent else 0  # a repair costs more than its engine
    return shares


def _prover(run: Run, worker: int, stage: int, seed: int) -> Prover:
    """The caller loads one for the first cost only once, and a fork goes on with that."""
    if stage == 0 and Prover in run.heirlooms:
        known = cast("Prover", run.heirlooms.pop(Prover) if worker else run.heirlooms[Prover])
        return known.handed_to(run, seed, worker) if worker else known
    prover = Prover(run, stage, seed, worker)
    if not worker and stage == 0:
        run.heirlooms[Prover] = prover
    return prover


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
