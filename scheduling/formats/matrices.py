"""Shops written as matrices: open shops, and Taillard's layout of times above machines."""

import itertools

from scheduling.formats.cursor import Cursor, Numbering
from scheduling.formats.shop import Job, Operation, Shop


def read_openshop(cursor: Cursor) -> Shop:
    """``jobs machines``, then a row of durations per job; or Taillard's layout."""
    jobs, machines, taillard = read_header(cursor)
    if cursor.guessing and cursor.caption().strip(" :") == "times":
        raise cursor.error("Taillard's caption 'Times' marks a job shop")
    if taillard:
        return Shop(machines, read_taillard(cursor, jobs, machines), ordered=False)
    rows = _read_durations(cursor, jobs, machines)
    return Shop(
        machines,
        [Job([Operation([mode]) for mode in enumerate(row)]) for row in rows],
        ordered=False,
    )


def read_header(cursor: Cursor) -> tuple[int, int, bool]:
    """Jobs, machines, and whether Taillard's layout follows. His header adds seeds and bounds."""
    cursor.header("jobs machines", 2, 6)
    jobs, machines = cursor.count("jobs"), cursor.count("machines")
    taillard = _has_routes(cursor, jobs, machines)
    if cursor.left and not taillard and "times" not in cursor.caption():
        raise cursor.error("expected the header 'jobs machines', not a row of 6")
    return jobs, machines, taillard or cursor.left > 0


def read_taillard(cursor: Cursor, jobs: int, machines: int) -> list[Job]:
    """A row of durations per job, then a row per job of the machines that they belong to."""
    durations = _read_durations(cursor, jobs, machines)
    numbering = Numbering(cursor, "machine", machines, usual=1)
    routes = []
    for job in range(1, jobs + 1):
        what = f"the machines of job {job}"
        cursor.next_row(what)
        routes.append([numbering.take() for _ in range(machines)])
        cursor.end_row(what)
        if len(set(routes[-1])) < machines:
            raise cursor.error(f"job {job} visits a machine twice")
    first = numbering.first()
    return [
        Job([Operation([(at - first, time)]) for at, time in zip(route, row, strict=True)])
        for route, row in zip(routes, durations, strict=True)
    ]


def _read_durations(cursor: Cursor, jobs: int, machines: int) -> list[list[int]]:
    cursor.add_operations(jobs * machines)
    return [
        cursor.row(machines, f"job {job} of {jobs}", "a duration") for job in range(1, jobs + 1)
    ]


def _has_routes(cursor: Cursor, jobs: int, machines: int) -> bool:
    """Whether a second matrix follows the first: by its caption, or as rows of permutations."""
    rows = cursor.rows_ahead(jobs + 1)
    if len(rows) <= jobs or all(len(row.words) != machines for row in rows[:jobs]):
        return False
    above = itertools.takewhile(lambda line: line is not rows[-1], cursor.ahead())
    if any(line.text.strip(" :") == "machines" for line in above if line.number > rows[0].number):
        return True
    route = set(rows[-1].words)
    return len(route) == machines and route <= set(map(str, range(machines + 1)))
