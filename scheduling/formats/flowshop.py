"""Flow shops, in which every job visits the machines in the same order."""

from scheduling.formats.cursor import Cursor
from scheduling.formats.shop import Job, Operation, Shop


def read_flowshop(cursor: Cursor) -> Shop:
    """``jobs machines``, then durations in Taillard's layout, which has a row per machine.

    His header adds a seed and two bounds. Rows of another length are one per job: its durations,
    or ``machine duration`` pairs. So are those under a header on two lines, as in Naderi's files.
    """
    cursor.header("jobs machines", 2, 5, 1)
    jobs = cursor.count("jobs")
    split = cursor.left == 0
    if split:
        cursor.header("machines", 1)
    machines = cursor.count("machines")
    cursor.marked = cursor.left > 0 or "processing times" in cursor.caption()
    while cursor.left:
        cursor.take("a seed or a bound")
    cursor.add_operations(jobs * machines)
    if split or _has_job_rows(cursor, jobs, machines):
        if cursor.guessing and not split:
            raise cursor.error("a row per job may be that of another kind of shop")
        cursor.marked = False
        rows = [_read_job(cursor, f"job {job} of {jobs}", machines) for job in range(1, jobs + 1)]
    else:
        columns = [
            cursor.row(jobs, f"machine {machine} of {machines}", "a duration")
            for machine in range(1, machines + 1)
        ]
        rows = [list(row) for row in zip(*columns, strict=True)]
    return Shop(machines, [Job([Operation([mode]) for mode in enumerate(row)]) for row in rows])


def _has_job_rows(cursor: Cursor, jobs: int, machines: int) -> bool:
    """Pairs can be as long as Taillard's rows, but there are then more rows of them."""
    widths = [len(row.words) for row in cursor.rows_ahead(machines + 1)]
    if jobs == 2 * machines:
        return widths[:1] == [machines] or (machines > 1 and widths[machines:] == [jobs])
    return widths[:1] != [jobs] and widths[:1] in ([machines], [2 * machines])


def _read_job(cursor: Cursor, what: str, machines: int) -> list[int]:
    if [len(row.words) for row in cursor.rows_ahead(1)] != [2 * machines]:
        return cursor.row(machines, what, "a duration")
    numbers = cursor.row(2 * machines, what, "a machine or a duration")
    if numbers[::2] not in (list(range(machines)), list(range(1, machines + 1))):
        raise cursor.error(f"{what} does not visit the machines in order, so this is a job shop")
    return numbers[1::2]
