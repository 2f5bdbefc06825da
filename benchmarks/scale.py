"""Models of 10,000 to 1,000,000 activities.

python benchmarks/scale.py [--tables NAME ...] [--only TEXT ...] [--ours-only]

The tables are sizes, moves, steps, workers and million.

Each solve has a fresh process. Our time limits count from `solve`; CP-SAT's include its building.
"""

import argparse
import contextlib
import functools
import gc
import random
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Sequence
from typing import Any

from harness import ours
from harness.cases import Case
from harness.measuring import Launcher, isolated
from harness.tables import Table

from scheduling import Model, tardiness
from search import solve
from search.heuristics.listing import strategies
from search.heuristics.listing.listing import Listing
from search.heuristics.windows.search import SOURCE, WindowSearch
from search.portfolio.driver import search_automatically
from search.runtime.run import Run

SIZES = {  # with their time limits
    "shop-100x100-1": 10,
    "stops-100x100-1": 10,
    "shop-1000x100-1": 20,
    "stops-1000x100-1": 20,
    "factory-1000-1": 10,
    "factory-10000-1": 60,
}
LOCAL = "--host=127.0.0.1", "--no-dashboard", "--dashboard-address=127.0.0.1:0"
MACHINES, ROUTE, LOAD = 20, 10, 0.85  # of the shop with arrivals


def arrivals(operations: int) -> Model:
    """A job shop at which orders with due dates keep arriving. The cost is weighted tardiness."""
    model, rng, costs = Model(), random.Random(1), []
    machines = [model.unary() for _ in range(MACHINES)]
    for _ in range(operations // ROUTE):
        release = rng.randrange(int(50 * operations / MACHINES / LOAD))
        route = [model.activity(rng.randint(1, 99), release=release) for _ in range(ROUTE)]
        for place, machine in enumerate(rng.sample(machines, ROUTE)):
            route[place].requires(machine)
            if place:
                route[place - 1].precedes(route[place])
        due = release + sum(each.duration.low for each in route) * 3 // 2
        costs.append(rng.choice([1, 2, 2, 2, 4]) * tardiness(route[-1], due))
    model.minimize(sum(costs))
    return model


def solved(name: str, seconds: float, workers: int) -> list[Any]:
    problem, started = Case(name).load(), time.monotonic()
    model = ours.build(problem)
    built = time.monotonic()
    result = solve(model, time_limit=seconds, workers=workers)
    overrun = time.monotonic() - built - seconds
    first = next(each for each in result.history if each.objective is not None)
    return [
        built - started,
        first.seconds,
        first.objective,
        result.objective,
        result.bound,
        overrun,
    ]


def sizes(options: argparse.Namespace, limits: dict[str, int] = SIZES, workers: int = 2) -> None:
    rival = None if options.ours_only or workers == 1 else Launcher("harness.cpsat")
    headings = "Limit", "Building", "First at", "First", "Last", "Bound", "Overrun", "MB", "CP-SAT"
    table = Table("Model", *headings, first_width=18)
    for name, seconds in limits.items():
        if any(text in name for text in options.only):
            figures, megabytes = isolated(functools.partial(solved, name, seconds, workers))
            theirs = None
            if rival and not name.startswith("factory"):
                arguments = Case(name).load(), seconds, workers, 0
                theirs = rival.isolated("run", arguments, 10 * seconds)[0].objective
            table.row(name, seconds, *figures, megabytes, theirs)


def million(options: argparse.Namespace) -> None:
    sizes(options, {"shop-10000x100-1": 60}, workers=1)


def started(operations: int) -> Run:
    """With a first schedule, and as if the window search had begun."""
    run = Run(arrivals(operations))
    Listing(run).start()
    run.source = SOURCE
    return run


def moved(operations: int, local: bool) -> list[float]:
    """Annealing of the whole list, with trials that end with their disturbance or with the list."""
    if not local:
        strategies.LONG = operations + 1
    listing = Listing(Run(arrivals(operations)))
    listing.start(hasty=True)
    search = strategies.ListAnnealing(listing, 0, 0, 10**10)
    gc.freeze()
    for seconds in (1, 2):  # the first is for learning which moves pay
        start, moves, work = time.monotonic(), search.annealing.count, listing.scheduler.work()
        while time.monotonic() < start + seconds:
            search.step()
    moves = search.annealing.count - moves
    return [round(moves / (time.monotonic() - start)), (listing.scheduler.work() - work) // moves]


def annealed(options: argparse.Namespace) -> None:
    table = Table("Operations", "Moves per second", "Work per move", "To the end: moves", "Work")
    for operations in (1000, 10_000, 100_000):
        ways = (isolated(functools.partial(moved, operations, each))[0] for each in (True, False))
        table.row(operations, *(figure for figures in ways for figure in figures))


def stepped(operations: int) -> float:
    search = WindowSearch(started(operations), 0, 0, 0)
    gc.freeze()  # as a solve does
    start = time.monotonic()
    for _ in range(30):
        search.step()
    return 30 / (time.monotonic() - start)


def steps(options: argparse.Namespace) -> None:
    table = Table("Operations", "Parts per second")
    for operations in (10_000, 100_000):
        table.row(operations, isolated(functools.partial(stepped, operations))[0])


class Merging(Run):
    """Adds up what the window search gains, by the worker that found it."""

    gains: dict[bool, int]

    def offer(self, values: Sequence[int], source: str = "", costs: tuple[int, ...] = ()) -> bool:
        before, taken = self.costs, super().offer(values, source, costs)
        if taken and SOURCE in source:
            self.gains[source != SOURCE] += before[0] - self.costs[0]
        return taken


@contextlib.contextmanager
def loopback() -> Iterator[Any]:
    """A client of a Dask scheduler and one worker, each a process of its own."""
    from distributed import Client

    with contextlib.ExitStack() as stack:
        file = f"{stack.enter_context(tempfile.TemporaryDirectory())}/scheduler.json"
        for role, *own in ("scheduler", "--port=0"), ("worker", "--no-nanny", "--nthreads=1"):
            command = [sys.executable, "-m", f"distributed.cli.dask_{role}", *LOCAL, *own]
            process = subprocess.Popen(
                [*command, "--scheduler-file", file], stderr=subprocess.DEVNULL
            )
            stack.callback(process.wait)
            stack.callback(process.kill)
        client = stack.enter_context(Client(scheduler_file=file))
        client.wait_for_workers(1)
        yield client


def shared(workers: int, on_cluster: bool) -> list[int]:
    with loopback() if on_cluster else contextlib.nullcontext() as client:
        begun = started(50_000)
        run = Merging(begun.model, 20)
        run.gains, run.structure = {False: 0, True: 0}, begun.structure
        run.started = begun.started  # or workers would wait, as they do in a short solve
        run.offer(begun.best or ())
        run.source = SOURCE
        with run.freezer.open(len(run.model.constraints)), run.stoppable():
            search_automatically(run, 0, workers, client)
    return [begun.costs[0], begun.costs[0] - run.result().objectives[0], run.gains[True]]


def teams(options: argparse.Namespace) -> None:
    table = Table("Workers", "First cost", "Gain in 20 s", "By the second", first_width=18)
    for name, *team in ("one", 1, False), ("two", 2, False), ("two, with Dask", 2, True):
        table.row(name, *isolated(functools.partial(shared, *team))[0])


TABLES = {"sizes": sizes, "moves": annealed, "steps": steps, "workers": teams, "million": million}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--tables", nargs="+", choices=TABLES, default=list(TABLES)[:4])
    parser.add_argument("--only", nargs="+", default=[""], metavar="TEXT")
    parser.add_argument("--ours-only", action="store_true")
    chosen = parser.parse_args()
    for each in chosen.tables:
        print(f"\n## {each}\n", flush=True)
        TABLES[each](chosen)
