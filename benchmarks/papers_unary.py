"""Our figures beside those of Baptiste 1994 and Vilím 2007, on unary resources.

python benchmarks/papers_unary.py [--tables ft10 methods 2.3 3.1] [--only NAME ...] [--full]
"""

import argparse
import contextlib
import itertools
import runpy
import time
from pathlib import Path

from harness.cases import INSTANCES, find_cases
from harness.measuring import timed
from harness.published import BAPTISTE, TABLE_2_3, TABLE_3_1
from harness.tables import Table

from cpkernel import Failure
from scheduling import Model
from search import Status, destructive_bound, goals, shave, solve

BRIDGE = Path(__file__).resolve().parents[1] / "examples" / "bridge.py"

# The thesis's names. Ranking needs order literals, so every method includes the pairwise rule.
METHODS = {
    "ARC": ["pairwise"],
    "ERA": ["energetic"],
    "EFJ": ["edge-finding-jackson"],
    "EFN": ["edge-finding-quadratic"],
    "lattice": ["edge-finding-lattice"],
    "default": None,
}
QUADRATIC = ["detectable-precedences", "not-first-not-last-quadratic", "edge-finding-quadratic"]

SUBSETS = {
    "methods": ["bridge", "ft06", "car7", "abz6", "orb08"],
    "2.3": [*list(TABLE_2_3)[:6], "la29", "ta01", "ta31", "ta51", "ta71"],
}


def case_of(name, options):
    [case] = find_cases([f"jobshop/{name}.txt"], options.instances)
    return case


def routes_of(name, options):
    shop = case_of(name, options).load("jobshop").record
    return [[dict(operation.modes) for operation in job.operations] for job in shop.jobs]


def build(routes, rules=None):
    """A route is a list of {machine: duration}."""
    model = Model()
    used = sorted({machine for route in routes for modes in route for machine in modes})
    machines = {machine: model.unary(rules=rules) for machine in used}
    for route in routes:
        chain = []
        for modes in route:
            if len(modes) > 1:
                chain.append(model.flexible_activity({machines[m]: d for m, d in modes.items()}))
            else:
                [(machine, duration)] = modes.items()
                chain.append(model.activity(duration))
                chain[-1].requires(machines[machine])
        for before, after in itertools.pairwise(chain):
            before.precedes(after)
    model.minimize(model.makespan())
    return model


def captioned(caption, *headings):
    print(f"\n{caption}\n")
    return Table(*headings)


def grouped(count):
    return None if count is None else f"{count:,}"


def backtracks(result):
    ended = result.status in (Status.OPTIMAL, Status.INFEASIBLE)
    return f"{'' if ended else 'over '}{result.statistics.failures:,}"


def rank(name, method, options, limit, non_insertability=False, ceiling=None):
    """The result of the thesis's search, which restarts on the bridge, and its CPU seconds."""
    if name == "bridge":
        model = runpy.run_path(str(BRIDGE))["build_bridge"](METHODS[method])
    else:
        model = build(routes_of(name, options), METHODS[method])
    if ceiling is not None:
        model.add(model.makespan() <= ceiling)
    goal = goals.rank_first(non_insertability=non_insertability)
    goal = goals.optimize(goal, "restart" if name == "bridge" else "dichotomy")
    result, seconds = timed(solve, model, goal, time_limit=options.time_limit or limit)
    assert result.status is not Status.OPTIMAL or result.objective == BAPTISTE[name][0]
    return result, seconds


def ft10(options):
    table = captioned(
        "Rank-first with dichotomy on ft10: backtracks in all, and to refute 929. The thesis also "
        "solves one-machine problems to choose the resource.",
        *("Method", "Result", "In all", "Thesis", "Proof", "Thesis", "CPU seconds"),
    )
    for method in ["EFJ", "EFN", "default"] + ["ERA"] * options.full:
        whole, seconds = rank("ft10", method, options, 120)
        proof, _ = rank("ft10", method, options, 120, ceiling=929)
        in_all, in_proof = map(grouped, BAPTISTE["ft10"][1].get(method, (None, None)))
        outcome = f"{whole.objective} {whole.status.value}"
        table.row(method, outcome, backtracks(whole), in_all, backtracks(proof), in_proof, seconds)


def methods(options):
    table = captioned(
        "Backtracks to find and prove the optimum by rank-first, without and with branching on "
        "non-insertability (Torres, Lopez and Esquirol).",
        *("Instance", "Method", "Thesis", "Without", "CPU seconds", "With", "CPU seconds"),
    )
    for name, method in itertools.product(chosen("methods", BAPTISTE, options), METHODS):
        in_all, _ = BAPTISTE[name][1].get(method, (None, None))
        cells, limit = [name, method, grouped(in_all)], 60 if options.full else 3
        for non_insertability in (False, True):
            result, seconds = rank(name, method, options, limit, non_insertability)
            cells += [backtracks(result), seconds]
        table.row(*cells)


def shave_twice(model, bound):
    for objective in (bound, bound - 1):
        with contextlib.suppress(Failure):
            shave(model, objective=objective, fixpoint=False)


def table_2_3(options):
    table = captioned(
        "Vilím 2007, Table 2.3: destructive bounds. His shaving is one pass, ours a fixpoint; ≥ "
        "marks the time limit. Times are for one pass at his bound and one below it.",
        *("Instance", "Size", "His bound", "Ours", "Best schedule", "In between"),
        *("O(n log n) seconds", "Quadratic seconds", "Ratio", "His ratio"),
    )
    for name in chosen("2.3", TABLE_2_3, options):
        printed, fast, slow = TABLE_2_3[name]
        routes, best = routes_of(name, options), case_of(name, options).upper
        model, limit = build(routes), options.time_limit or (600 if options.full else 30)
        bound, started = destructive_bound(model), time.monotonic()
        if bound < best:  # else shaving has nothing to add
            bound = destructive_bound(model, shaving="fixpoint", time_limit=limit)
        shown = f"≥ {bound}" if time.monotonic() - started >= limit else bound
        ours = [timed(shave_twice, each, printed)[1] for each in (model, build(routes, QUADRATIC))]
        table.row(
            *(name, f"{len(routes)}×{len(routes[0])}", printed, shown, best),
            "yes" if printed <= bound <= best else "NO",
            *(*ours, ours[1] / ours[0], slow / fast),
        )


def table_3_1(options):
    table = captioned(
        "Vilím 2007, Table 3.1: each job runs either its fifth or its sixth operation. The optimum "
        "is by the automatic search; choice points are by rank-first, given the optimum.",
        *("Instance", "His bound", "Ours", "His optimum", "Ours", "CPU seconds"),
        *("His choice points", "Ours"),
    )
    for name in chosen("3.1", TABLE_3_1, options):
        printed, optimum, choices = TABLE_3_1[name]
        model = build([[*r[:4], r[4] | r[5], *r[6:]] for r in routes_of(name, options)])
        bound = destructive_bound(model)
        result, seconds = timed(solve, model, workers=1, time_limit=options.time_limit or 60)
        model.add(model.makespan() <= optimum)
        ranked = solve(model, goals.rank_first(), time_limit=options.time_limit or 10)
        over = "" if ranked.status is Status.OPTIMAL else "over "
        table.row(
            *(f"{name}-alt", printed, bound, optimum, f"{result.objective} {result.status.value}"),
            *(seconds, f"{choices:,}", f"{over}{ranked.statistics.decisions:,}"),
        )


def chosen(key, names, options):
    wanted = options.only or (names if options.full else SUBSETS.get(key, names))
    return [name for name in names if name in wanted]


TABLES = {"ft10": ft10, "methods": methods, "2.3": table_2_3, "3.1": table_3_1}


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--tables", nargs="+", choices=TABLES, default=list(TABLES))
    parser.add_argument("--only", nargs="+", metavar="NAME", help="these instances")
    parser.add_argument("--full", action="store_true", help="all instances, with longer limits")
    parser.add_argument("--time-limit", type=float, help="seconds for each search or bound")
    parser.add_argument("--instances", type=Path, default=INSTANCES)
    options = parser.parse_args()
    if not options.instances.is_dir():
        parser.error(f"{options.instances} is not a folder; give --instances")
    for key in options.tables:
        TABLES[key](options)
        if key in SUBSETS and not (options.full or options.only):
            print("\nThis is a subset; --full gives every row.")


if __name__ == "__main__":
    main()
