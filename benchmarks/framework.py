"""Enumerating n queens beside CP-SAT, and how the time to build a sum grows with its terms."""

import argparse
import itertools
import time

from harness.measuring import timed
from harness.tables import Table

from cpkernel import Model
from search import solutions

FORMS = ("all-different", "pairwise !=")


def post_queens(size, form, variable, all_different, add):
    columns = [variable(0, size - 1) for _ in range(size)]
    for slope in (0, 1, -1):
        lines = [column + slope * row for row, column in enumerate(columns)]
        if form == "all-different":
            all_different(lines)
        else:
            for one, other in itertools.combinations(lines, 2):
                add(one != other)


def count_ours(size, form, limit):
    model = Model()
    post_queens(size, form, model.int_var, model.all_different, model.add)
    deadline, count = time.monotonic() + limit, 0
    for _ in solutions(model):
        count += 1
        if time.monotonic() > deadline:
            return count, False
    return count, True


def count_cp_sat(size, form, limit):
    from ortools.sat.python import cp_model

    class Counter(cp_model.CpSolverSolutionCallback):
        count = 0

        def on_solution_callback(self):
            self.count += 1

    model, solver, counter = cp_model.CpModel(), cp_model.CpSolver(), Counter()
    post_queens(
        size, form, lambda *ends: model.new_int_var(*ends, ""), model.add_all_different, model.add
    )
    solver.parameters.enumerate_all_solutions = True
    solver.parameters.num_workers = 1
    solver.parameters.max_time_in_seconds = limit
    status = solver.solve(model, counter)
    return counter.count, status in (cp_model.OPTIMAL, cp_model.INFEASIBLE)


def queens(size, limit, with_cp_sat):
    counters = {"cpkernel": count_ours}
    if with_cp_sat:
        count_cp_sat(4, FORMS[0], limit)  # so that its import is not timed
        counters["CP-SAT"] = count_cp_sat
    table = Table(f"{size} queens", "Solver", "Solutions", "CPU seconds", first_width=13)
    for form, (name, counter) in itertools.product(FORMS, counters.items()):
        (count, complete), seconds = timed(counter, size, form, limit)
        table.row(form, name, count if complete else f"{count} (stopped)", seconds)


def sums(terms):
    table = Table("Terms", "`sum()` seconds", "µs per term", "Loading seconds")
    for size in (terms // 8, terms // 4, terms // 2, terms):
        model = Model()
        variables = [model.int_var(0, 9) for _ in range(size)]
        total, building = timed(sum, ((1 + at % 7) * each for at, each in enumerate(variables)))
        model.add(total <= size)
        table.row(f"{size:,}", building, 1e6 * building / size, timed(model.propagate)[1])


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", choices=["queens", "sums"])
    parser.add_argument("--queens", type=int, default=12, help="the size of the board")
    parser.add_argument("--terms", type=int, default=100_000, help="of the longest sum")
    parser.add_argument("--time-limit", type=float, default=60, help="seconds per enumeration")
    parser.add_argument("--no-cp-sat", action="store_true")
    options = parser.parse_args()
    if options.only != "sums":
        queens(options.queens, options.time_limit, not options.no_cp_sat)
        print()
    if options.only != "queens":
        sums(max(options.terms, 8))


if __name__ == "__main__":
    main()
