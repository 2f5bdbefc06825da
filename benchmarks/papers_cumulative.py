"""Timetabling alone against timetable edge finding, as in section 5 of Vilím 2011.

For each project and each choice of rules: the destructive lower bound of propagation alone, and
then how much further a set-times search can refute, with limited work for each step. A step that
finds a schedule has solved the project. The paper starts its steps at the published bounds of 2011,
which are not at hand, so these start at the destructive bound and are held against today's.
"""

import argparse
import statistics
from pathlib import Path
from typing import NamedTuple

from harness.cases import INSTANCES, find_cases
from harness.measuring import timed
from harness.tables import Table

from search import Status, destructive_bound, solve
from search.goals import set_times

SETS = ("j60", "j90", "j120", "bl", "pack")
RULES = {
    "timetabling": "time-table",
    "timetable edge finding": "time-table-edge-finding",
    "with both improvements": "time-table-edge-finding-improved",
}


class Bounds(NamedTuple):
    propagated: int
    searched: int
    solved: bool


def open_cases(folder, name):
    """The instances of a set that have no published optimum."""
    cases = find_cases([f"rcpsp/{name}"], folder)
    return [case for case in cases if case.lower is None or case.lower < case.upper]


def build(project, rule):
    model = project.build().model
    for resource in model.resources:
        resource.rules = (rule,)
    return model


def measure(project, rule, limits):
    propagated = destructive_bound(build(project, rule))
    bound, status = propagated, Status.INFEASIBLE
    while status is Status.INFEASIBLE:
        model = build(project, rule)
        model.add(model.makespan() <= bound)
        status = solve(model, set_times(), on_solution=lambda _: True, **limits).status
        bound += status is Status.INFEASIBLE
    return Bounds(propagated, bound, status is not Status.UNKNOWN)


def add_rows(table, name, cases, rules, limits):
    projects = [case.load().record for case in cases]
    for label, rule in rules.items():
        outcomes, seconds = zip(*(timed(measure, p, rule, limits) for p in projects), strict=True)
        published = [case.lower for case in cases if case.lower is not None]
        leads = [each.searched - lower for each, lower in zip(outcomes, published, strict=False)]
        table.row(
            *(name, len(cases), label),
            f"{statistics.mean(each.propagated for each in outcomes):.1f}",
            f"{statistics.mean(each.searched for each in outcomes):.1f}",
            f"{statistics.mean(published):.1f}" if published else None,
            *((leads.count(0), sum(lead > 0 for lead in leads)) if leads else (None, None)),
            *(sum(each.solved for each in outcomes), sum(seconds)),
        )


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--instances", type=Path, default=INSTANCES, help="with bounds.csv")
    parser.add_argument("--sets", nargs="+", choices=SETS, default=SETS)
    parser.add_argument("--rules", nargs="+", choices=RULES.values(), default=RULES.values())
    parser.add_argument("--first", type=int, help="take only so many instances of each set")
    parser.add_argument("--work", type=int, default=10**7, help="the limit of each step")
    parser.add_argument("--time-limit", type=float, help="seconds for each step, in place of that")
    options = parser.parse_args()
    seconds = options.time_limit
    limits = {"work_limit": options.work} if seconds is None else {"time_limit": seconds}
    if not (options.instances / "bounds.csv").is_file():
        parser.error(f"{options.instances} has no bounds.csv")
    rules = {label: rule for label, rule in RULES.items() if rule in options.rules}
    table = Table(
        *("Set", "Instances", "Rules", "Mean bound by propagation", "With search", "Published"),
        *("At the published bound", "Above it", "Solved", "Seconds"),
    )
    for name in options.sets:
        if cases := open_cases(options.instances, name)[: options.first]:
            add_rows(table, name, cases, rules, limits)


if __name__ == "__main__":
    main()
