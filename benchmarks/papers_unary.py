"""Our figures beside those of Baptiste 1994 and Vilím 2007, on unary resources.

python benchmarks/papers_unary.py [--tables ft10 methods 2.3 3.1] [--only NAME ...] [--full]
"""

import argparse
import contextlib
import csv
import itertools
import runpy
import time
from pathlib import Path

from cpkernel import Failure
from scheduling import Model
from scheduling.formats import read
from search import Status, destructive_bound, goals, shave, solve

ROOT = Path(__file__).resolve().parent.parent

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

# Baptiste 1994, 4.3.1 and 4.3.2: the optimum, and by method the backtracks in all and in the proof.
BAPTISTE = {
    "bridge": (104, {"ARC": (176, 149), "ERA": (15, 15), "EFJ": (14, 12), "EFN": (14, 12)}),
    "ft06": (55, {"ERA": (25, 3), "EFJ": (10, 3), "EFN": (10, 3)}),
    "car7": (6558, {"ERA": (4717, 787), "EFJ": (3295, 510), "EFN": (3273, 505)}),
    "abz6": (943, {"ERA": (1792, 439), "EFJ": (1076, 305), "EFN": (1068, 302)}),
    "orb08": (899, {"EFJ": (659, 60), "EFN": (659, 60)}),
    "orb10": (944, {"EFJ": (6832, 2387), "EFN": (6824, 2385)}),
    "car8": (8264, {"ERA": (10828, 1983), "EFJ": (5361, 1173), "EFN": (5360, 1173)}),
    "abz5": (1234, {"EFJ": (45187, 19574), "EFN": (44552, 19246)}),
    "ft10": (930, {"ERA": (99189, 19243), "EFJ": (52174, 8148), "EFN": (51980, 8137)}),
}
# Vilím 2007, Table 2.3: the bound, and the seconds of the O(n log n) and the quadratic rules.
TABLE_2_3 = {
    "abz5": (1196, 1.363, 1.696),
    "abz6": (941, 1.717, 2.156),
    "ft10": (911, 1.530, 1.949),
    "orb01": (1017, 1.649, 2.123),
    "orb02": (869, 1.415, 1.796),
    "la21": (1033, 0.691, 1.030),
    "la22": (925, 3.230, 4.902),
    "la36": (1267, 5.012, 7.854),
    "la37": (1397, 2.369, 3.584),
    "ta01": (1224, 8.641, 13.66),
    "ta02": (1210, 6.618, 10.41),
    "la26": (1218, 0.597, 1.030),
    "la27": (1235, 0.745, 1.260),
    "la29": (1119, 2.949, 4.954),
    "abz7": (651, 2.973, 4.967),
    "abz8": (621, 10.71, 18.36),
    "ta11": (1295, 13.24, 23.26),
    "ta12": (1336, 15.64, 26.60),
    "ta21": (1546, 34.98, 61.63),
    "ta22": (1501, 23.06, 40.83),
    "yn1": (816, 24.35, 42.70),
    "yn2": (842, 20.77, 36.19),
    "ta31": (1764, 3.397, 7.901),
    "ta32": (1774, 4.829, 11.64),
    "swv11": (2983, 12.02, 39.24),
    "swv12": (2972, 15.43, 46.32),
    "ta51": (2760, 7.695, 26.14),
    "ta52": (2756, 8.056, 27.37),
    "ta71": (5464, 72.07, 432.5),
    "ta72": (5181, 72.15, 432.1),
}
# Table 3.1: the destructive bound, the optimum, and the choice points given the optimum.
TABLE_3_1 = {
    "abz5": (1031, 1093, 283),
    "abz6": (791, 822, 17),
    "orb01": (894, 947, 9784),
    "orb02": (708, 747, 284),
    "ft10": (780, 839, 4814),
    "la16": (838, 842, 27),
    "la17": (673, 676, 24),
    "la18": (743, 750, 179),
    "la19": (686, 731, 84),
    "la20": (809, 809, 14),
}
SUBSETS = {
    "methods": ["bridge", "ft06", "car7", "abz6", "orb08"],
    "2.3": [
        "abz5",
        "abz6",
        "ft10",
        "orb01",
        "orb02",
        "la21",
        "la29",
        "ta01",
        "ta31",
        "ta51",
        "ta71",
    ],
}


def routes_of(name, options):
    shop = read(options.instances / "jobshop" / f"{name}.txt", "jobshop")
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


def row(*cells):
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def table(caption, *headers):
    print(f"\n{caption}\n")
    row(*headers)
    row(*["---"] * len(headers))


def timed(function, *arguments, **keywords):
    started = time.process_time()
    return function(*arguments, **keywords), time.process_time() - started


def backtracks(result):
    ended = result.status in (Status.OPTIMAL, Status.INFEASIBLE)
    return f"{'' if ended else 'over '}{result.statistics.failures:,}"


def rank(name, method, options, limit, non_insertability=False, ceiling=None):
    """The result of the thesis's search, which restarts on the bridge, and its CPU seconds."""
    if name == "bridge":
        model = runpy.run_path(str(ROOT / "examples" / "bridge.py"))["build_bridge"](
            METHODS[method]
        )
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
    table(
        "Rank-first with dichotomy on ft10: backtracks in all, and to refute 929. The thesis also "
        "solves one-machine problems to choose the resource.",
        *("Method", "Result", "In all", "Thesis", "Proof", "Thesis", "CPU seconds"),
    )
    for method in ["EFJ", "EFN", "default"] + ["ERA"] * options.full:
        whole, seconds = rank("ft10", method, options, 120)
        proof, _ = rank("ft10", method, options, 120, ceiling=929)
        theirs = [f"{count:,}" for count in BAPTISTE["ft10"][1].get(method, ())] or ["", ""]
        outcome = f"{whole.objective} {whole.status.value}"
        row(
            method,
            outcome,
            backtracks(whole),
            theirs[0],
            backtracks(proof),
            theirs[1],
            f"{seconds:.1f}",
        )


def methods(options):
    table(
        "Backtracks to find and prove the optimum by rank-first, without and with branching on "
        "non-insertability (Torres, Lopez and Esquirol).",
        *("Instance", "Method", "Thesis", "Without", "CPU seconds", "With", "CPU seconds"),
    )
    for name, method in itertools.product(chosen("methods", BAPTISTE, options), METHODS):
        theirs = BAPTISTE[name][1].get(method)
        cells = [name, method, f"{theirs[0]:,}" if theirs else ""]
        for non_insertability in (False, True):
            result, seconds = rank(
                name, method, options, 60 if options.full else 3, non_insertability
            )
            cells += [backtracks(result), f"{seconds:.2f}"]
        row(*cells)


def shave_twice(model, bound):
    for objective in (bound, bound - 1):
        with contextlib.suppress(Failure):
            shave(model, objective=objective, fixpoint=False)


def table_2_3(options):
    with (options.instances / "bounds.csv").open() as file:
        upper = {line["file"]: line["upper"] for line in csv.DictReader(file)}
    table(
        "Vilím 2007, Table 2.3: destructive bounds. His shaving is one pass, ours a fixpoint; ≥ "
        "marks the time limit. Times are for one pass at his bound and one below it.",
        *("Instance", "Size", "His bound", "Ours", "Best schedule", "In between"),
        *("O(n log n) seconds", "Quadratic seconds", "Ratio", "His ratio"),
    )
    for name in chosen("2.3", TABLE_2_3, options):
        printed, fast, slow = TABLE_2_3[name]
        routes, best = routes_of(name, options), int(upper[f"jobshop/{name}.txt"])
        model, limit = build(routes), options.time_limit or (600 if options.full else 30)
        bound, started = destructive_bound(model), time.monotonic()
        if bound < best:  # else shaving has nothing to add
            bound = destructive_bound(model, shaving="fixpoint", time_limit=limit)
        shown = f"≥ {bound}" if time.monotonic() - started >= limit else bound
        ours = [timed(shave_twice, each, printed)[1] for each in (model, build(routes, QUADRATIC))]
        row(
            *(name, f"{len(routes)}×{len(routes[0])}", printed, shown, best),
            "yes" if printed <= bound <= best else "NO",
            *(f"{each:.2f}" for each in (*ours, ours[1] / ours[0], slow / fast)),
        )


def table_3_1(options):
    table(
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
        row(
            *(f"{name}-alt", printed, bound, optimum, f"{result.objective} {result.status.value}"),
            *(f"{seconds:.2f}", f"{choices:,}", f"{over}{ranked.statistics.decisions:,}"),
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
    parser.add_argument("--instances", type=Path, default=ROOT.parent / "shared" / "instances")
    options = parser.parse_args()
    if not options.instances.is_dir():
        parser.error(f"{options.instances} is not a folder; give --instances")
    for key in options.tables:
        TABLES[key](options)
        if key in SUBSETS and not (options.full or options.only):
            print("\nThis is a subset; --full gives every row.")


if __name__ == "__main__":
    main()
