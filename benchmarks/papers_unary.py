"""Our figures beside those of Baptiste 1994, Baptiste & Le Pape 1996 and Vilím 2007.

python benchmarks/papers_unary.py [--tables methods proofs branching classic 2.3 3.1] [--only ...]

Searches are limited by work, so all but the seconds repeat exactly on any machine.
"""

import argparse
import contextlib
import itertools
import runpy
from pathlib import Path

from harness.cases import INSTANCES, find_cases
from harness.measuring import timed
from harness.published import BAPTISTE, CLASSIC, TABLE_2_3, TABLE_3_1
from harness.tables import Table

from cpkernel import Failure
from scheduling import Model
from search import Status, destructive_bound, goals, shave, solve

BRIDGE = Path(__file__).resolve().parents[1] / "examples" / "bridge.py"

# The thesis's names (4.2). Ranking needs order literals, so each includes the pairwise rule.
METHODS = {
    "ARC": ["pairwise"],
    "ERA": ["energetic-iterated", "input-output", "input-output-tuples"],
    "EFJ": ["edge-finding-jackson", "input-output"],
    "EFN": ["ordering-quadratic", "input-output"],
    "default": None,
}
QUADRATIC = ["detectable-precedences", "not-first-not-last-quadratic", "edge-finding-quadratic"]


def case_of(name, options):
    folder = "jobshop/sadeh" if "ddr" in name else "jobshop"
    [case] = find_cases([f"{folder}/{name}.txt"], options.instances)
    return case


def shop_of(name, options, rules=None):
    if name == "bridge":
        return runpy.run_path(str(BRIDGE))["build_bridge"](rules)
    model = case_of(name, options).load("jobshop").record.build().model
    for machine in model.resources:
        machine.rules = rules
    return model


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


def rank(name, method, options, proof=False, **choices):
    """The result of the thesis's search and its CPU seconds. On the bridge it restarts, and goes by
    slack. A ``proof`` only refutes a makespan below the optimum."""
    model, optimum = shop_of(name, options, METHODS[method]), BAPTISTE[name][0]
    if proof:
        model.add(model.makespan() < optimum)
    goal = goals.rank_first(**{"resource": "slack" if name == "bridge" else "backtracks"} | choices)
    goal = goals.optimize(goal, "restart" if name == "bridge" else "dichotomy")
    result, seconds = timed(solve, model, goal, **limits(options))
    assert result.status is not Status.OPTIMAL or result.objective == optimum
    assert result.status is not Status.INFEASIBLE or proof
    return result, seconds


def methods(options):
    table = captioned(
        "Baptiste 1994, 4.3: backtracks to find and prove the optimum, and for the proof alone.",
        *("Instance", "Method", "Thesis", "Ours", "Thesis, proof", "Ours", "CPU seconds"),
    )
    for name in chosen(BAPTISTE, options):
        for method, printed in BAPTISTE[name][1].items():
            if method in options.methods:
                whole, seconds = rank(name, method, options)
                proof, _ = rank(name, method, options, proof=True)
                in_all, in_proof = map(grouped, printed)
                table.row(
                    name, method, in_all, backtracks(whole), in_proof, backtracks(proof), seconds
                )


def proofs(options):
    table = captioned(
        "Backtracks of EFJ in the proofs that differ most from the thesis's: with the "
        "resources by slack, and with each one first in turn. Then those to find the optimum.",
        *("Instance", "Thesis", "By slack", "With each resource first", "To find the optimum"),
    )
    for name in chosen(("bridge", "car6", "abz5", "orb01", "orb02", "orb03", "orb06"), options):
        optimum, printed = BAPTISTE[name][0], BAPTISTE[name][1]["EFJ"][1]
        most = printed + min(3 * printed, 25_000)

        def count(limit, first=(), resource="backtracks", name=name, most=most):
            model = shop_of(name, options, METHODS["EFJ"])
            model.add(model.makespan() <= limit)
            ranks = [goals.rank_first(model.resources[each]) for each in first]
            ranks.append(goals.rank_first(resource="slack" if name == "bridge" else resource))
            goal = goals.limit(goals.and_(*ranks), failures=most)
            failures = timed(solve, model, goal, on_solution=lambda _: True)[0].statistics.failures
            return min(failures, most)

        def shown(failures, most=most):
            return f"{'over ' * (failures == most)}{failures:,}"

        firsts = [count(optimum - 1, [n]) for n in range(len(shop_of(name, options).resources))]
        spread = "; ".join(map(shown, sorted(set(firsts))))
        by_slack = count(optimum - 1, resource="slack")
        table.row(name, grouped(printed), shown(by_slack), spread, shown(count(optimum)))


def branching(options):
    table = captioned(
        "Backtracks in all with the default rules, by the choice of the resource, and with "
        "branching on non-insertability (Torres, Lopez and Esquirol).",
        *("Instance", "By slack", "By backtracks", "By slack, non-insertability"),
    )
    for name in chosen(BAPTISTE, options):
        ways = [("slack", False), ("backtracks", False), ("slack", True)]
        results = [rank(name, "default", options, resource=a, non_insertability=b) for a, b in ways]
        table.row(name, *(backtracks(result) for result, _ in results))


def classic(options):
    table = captioned(
        "Baptiste & Le Pape 1996, section 2, whose search is not described there, beside the "
        "automatic search with one worker.",
        *("Instance", "Optimum", "Their backtracks", "Our conflicts", "CPU seconds"),
    )
    for name in chosen(CLASSIC, options):
        result, seconds = timed(solve, shop_of(name, options), workers=1, **limits(options))
        assert result.status is not Status.OPTIMAL or result.objective == CLASSIC[name][0]
        table.row(name, result.objective, grouped(CLASSIC[name][1]), backtracks(result), seconds)


def shave_twice(model, bound):
    for objective in (bound, bound - 1):
        with contextlib.suppress(Failure):
            shave(model, objective=objective, fixpoint=False)


def table_2_3(options):
    table = captioned(
        "Vilím 2007, Table 2.3: destructive bounds with one pass of shaving. Times are for one "
        "pass at his bound and one below it.",
        *("Instance", "Size", "His bound", "Ours", "Best schedule"),
        *("O(n log n) seconds", "Quadratic seconds", "Ratio", "His ratio"),
    )
    for name in chosen(TABLE_2_3, options):
        printed, fast, slow = TABLE_2_3[name]
        routes, best = routes_of(name, options), case_of(name, options).upper
        model = build(routes)
        bound, _ = timed(destructive_bound, model)
        if bound < best:  # else shaving has nothing to add
            bound, _ = timed(destructive_bound, model, shaving="once")
        assert bound <= best
        ours = [timed(shave_twice, each, printed)[1] for each in (model, build(routes, QUADRATIC))]
        size = f"{len(routes)}×{len(routes[0])}"
        table.row(name, size, printed, bound, best, *ours, ours[1] / ours[0], slow / fast)


def table_3_1(options):
    table = captioned(
        "Vilím 2007, Table 3.1: each job runs either its fifth or its sixth operation. The optimum "
        "is by the automatic search; choice points are by rank-first, given the optimum.",
        *("Instance", "His bound", "Ours", "His optimum", "Ours", "CPU seconds"),
        *("His choice points", "Ours"),
    )
    for name in chosen(TABLE_3_1, options):
        printed, optimum, choices = TABLE_3_1[name]
        model = build([[*r[:4], r[4] | r[5], *r[6:]] for r in routes_of(name, options)])
        bound = destructive_bound(model)
        result, seconds = timed(solve, model, workers=1, **limits(options))
        model.add(model.makespan() <= optimum)
        ranked, _ = timed(solve, model, goals.rank_first(), **limits(options))
        over = "" if ranked.status is Status.OPTIMAL else "over "
        table.row(
            *(f"{name}-alt", printed, bound, optimum, f"{result.objective} {result.status.value}"),
            *(seconds, f"{choices:,}", f"{over}{ranked.statistics.decisions:,}"),
        )


def ft10(options):
    methods(argparse.Namespace(**vars(options) | {"only": ["ft10"]}))


def limits(options):
    return {"work_limit": options.work, "time_limit": options.time_limit}


def chosen(names, options):
    return [name for name in names if name in (options.only or names)]


TABLES = {
    "methods": methods,
    "proofs": proofs,
    "branching": branching,
    "classic": classic,
    "2.3": table_2_3,
    "3.1": table_3_1,
}


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--tables", nargs="+", choices=[*TABLES, "ft10"], default=list(TABLES))
    parser.add_argument("--only", nargs="+", metavar="NAME", help="these instances")
    parser.add_argument("--methods", nargs="+", choices=METHODS, default=list(METHODS))
    parser.add_argument("--work", type=int, default=3 * 10**10, help="the limit of each search")
    parser.add_argument("--time-limit", type=float, help="seconds for each search")
    parser.add_argument("--full", action="store_true", help="all instances, which is the default")
    parser.add_argument("--instances", type=Path, default=INSTANCES)
    options = parser.parse_args()
    if not options.instances.is_dir():
        parser.error(f"{options.instances} is not a folder; give --instances")
    for key in options.tables:
        TABLES.get(key, ft10)(options)


if __name__ == "__main__":
    main()
