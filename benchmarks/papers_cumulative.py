"""Timetabling alone against timetable edge finding, as in section 5 of Vilím 2011.

For each project and each choice of rules: the destructive lower bound of propagation alone, and
then how much further a set-times search can refute, with a time limit for each step. On the open
PSPLIB instances the steps start at the best known bound, as in the paper. On BL and Pack they start
at the destructive bound, and a step that finds a schedule has solved the project.
"""

import argparse
import csv
import time
from pathlib import Path
from typing import NamedTuple

from scheduling.formats import read
from search import Status, destructive_bound, solve
from search.goals import set_times

SETS = ("j60", "j90", "j120", "bl", "pack")
RULES = {
    "timetabling": "time-table",
    "timetable edge finding": "time-table-edge-finding",
    "with both improvements": "time-table-edge-finding-improved",
}


class Outcome(NamedTuple):
    propagated: int
    searched: int
    solved: bool
    seconds: float


def projects(folder, name):
    """(file, best known lower bound): the open instances of a set, or all if it has no table."""
    with (folder / "bounds.csv").open(newline="") as table:
        rows = [row for row in csv.DictReader(table) if row["set"] == f"rcpsp-{name}"]
    if not rows:
        return [(path, None) for path in sorted((folder / "rcpsp" / name).iterdir())]
    return [
        (folder / row["file"], int(row["lower"])) for row in rows if row["lower"] != row["upper"]
    ]


def build(project, rule):
    model = project.build().model
    for resource in model.resources:
        resource.rules = (rule,)
    return model


def measure(project, rule, known, limit):
    started = time.process_time()
    propagated = destructive_bound(build(project, rule))
    bound, status = max(propagated, known or 0), Status.INFEASIBLE
    while status is Status.INFEASIBLE:
        model = build(project, rule)
        model.add(model.makespan() <= bound)
        status = solve(model, set_times(), time_limit=limit, on_solution=lambda _: True).status
        bound += status is Status.INFEASIBLE
    return Outcome(propagated, bound, status is not Status.UNKNOWN, time.process_time() - started)


def print_rows(name, cases, limit):
    read_cases = [(read(path), known) for path, known in cases]
    baseline = None
    for label, rule in RULES.items():
        outcomes = [measure(project, rule, known, limit) for project, known in read_cases]
        baseline = baseline or outcomes
        pairs = list(zip(outcomes, baseline, strict=True))
        beaten = sum(
            known is not None and each.searched > known
            for each, (_, known) in zip(outcomes, cases, strict=True)
        )
        cells = [
            name,
            len(cases),
            label,
            f"{sum(each.propagated for each in outcomes) / len(cases):.1f}",
            sum(own.propagated > other.propagated for own, other in pairs),
            f"{sum(each.searched for each in outcomes) / len(cases):.1f}",
            "" if cases[0][1] is None else beaten,
            sum(each.solved for each in outcomes),
            f"{sum(each.seconds for each in outcomes):.1f}",
        ]
        print("|", " | ".join(map(str, cells)), "|", flush=True)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    shared = Path(__file__).resolve().parents[2] / "shared" / "instances"
    parser.add_argument("--instances", type=Path, default=shared, help="the folder of bounds.csv")
    parser.add_argument("--sets", nargs="+", choices=SETS, default=SETS)
    parser.add_argument("--first", type=int, help="take only so many instances of each set")
    parser.add_argument("--time-limit", type=float, default=0.25, help="seconds for each step")
    options = parser.parse_args()
    if not (options.instances / "bounds.csv").is_file():
        parser.error(f"{options.instances} has no bounds.csv")
    print(
        "| Set | Instances | Rules | Mean bound by propagation | Above timetabling "
        "| Mean bound with search | Above the best known | Solved | Seconds |"
    )
    print("| --- " * 9 + "|")
    for name in options.sets:
        if cases := projects(options.instances, name)[: options.first]:
            print_rows(name, cases, options.time_limit)


if __name__ == "__main__":
    main()
