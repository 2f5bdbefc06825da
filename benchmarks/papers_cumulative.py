"""Timetabling alone against timetable edge finding, as in section 5 of Vilím 2011.

For each project and each choice of rules: the destructive lower bound of propagation alone, and
then how much further a set-times search can refute, with limited work for each step. On the open
PSPLIB instances the steps start at the best known bound, as in the paper. On BL and Pack they start
at the destructive bound, and a step that finds a schedule has solved the project.
"""

import argparse
import time
from pathlib import Path
from typing import NamedTuple

from harness.cases import INSTANCES, find_cases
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
    seconds: float


def open_cases(folder, name):
    """The instances of a set that have no published optimum."""
    cases = find_cases([f"rcpsp/{name}"], folder)
    return [case for case in cases if case.lower is None or case.lower < case.upper]


def build(project, rule):
    model = project.build().model
    for resource in model.resources:
        resource.rules = (rule,)
    return model


def measure(project, rule, known, limits):
    started = time.process_time()
    propagated = destructive_bound(build(project, rule))
    bound, status = max(propagated, known or 0), Status.INFEASIBLE
    while status is Status.INFEASIBLE:
        model = build(project, rule)
        model.add(model.makespan() <= bound)
        status = solve(model, set_times(), on_solution=lambda _: True, **limits).status
        bound += status is Status.INFEASIBLE
    return Bounds(propagated, bound, status is not Status.UNKNOWN, time.process_time() - started)


def add_rows(table, name, cases, limits):
    projects = [(case.load().record, case.lower) for case in cases]
    baseline = None
    for label, rule in RULES.items():
        outcomes = [measure(project, rule, known, limits) for project, known in projects]
        baseline = baseline or outcomes
        pairs = list(zip(outcomes, baseline, strict=True))
        beaten = [
            each.searched > case.lower
            for each, case in zip(outcomes, cases, strict=True)
            if case.lower is not None
        ]
        table.row(
            name,
            len(cases),
            label,
            f"{sum(each.propagated for each in outcomes) / len(cases):.1f}",
            sum(own.propagated > other.propagated for own, other in pairs),
            f"{sum(each.searched for each in outcomes) / len(cases):.1f}",
            sum(beaten) if beaten else None,
            sum(each.solved for each in outcomes),
            sum(each.seconds for each in outcomes),
        )


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--instances", type=Path, default=INSTANCES, help="with bounds.csv")
    parser.add_argument("--sets", nargs="+", choices=SETS, default=SETS)
    parser.add_argument("--first", type=int, help="take only so many instances of each set")
    parser.add_argument("--work", type=int, default=10**7, help="the limit of each step")
    parser.add_argument("--time-limit", type=float, help="seconds for each step, in place of that")
    options = parser.parse_args()
    seconds = options.time_limit
    limits = {"work_limit": options.work} if seconds is None else {"time_limit": seconds}
    if not (options.instances / "bounds.csv").is_file():
        parser.error(f"{options.instances} has no bounds.csv")
    table = Table(
        *("Set", "Instances", "Rules", "Mean bound by propagation", "Above timetabling"),
        *("Mean bound with search", "Above the best known", "Solved", "Seconds"),
    )
    for name in options.sets:
        if cases := open_cases(options.instances, name)[: options.first]:
            add_rows(table, name, cases, limits)


if __name__ == "__main__":
    main()
