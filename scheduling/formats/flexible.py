"""Flexible job shops, in the format of Brandimarte's files."""

from scheduling.formats.cursor import Cursor, Numbering
from scheduling.formats.shop import Job, Operation, Shop


def read_flexible(cursor: Cursor) -> Shop:
    """``jobs machines``, perhaps with a mean flexibility, which is ignored; then the jobs.

    A job is its number of operations, and for each a count of ``machine duration`` pairs.
    """
    cursor.header("jobs machines [flexibility]", 2, 3)
    count, machines = cursor.count("jobs"), cursor.count("machines")
    numbering = Numbering(cursor, "machine", machines, usual=1)
    # With no line to spare no job can wrap, and a short line is blamed instead of the next.
    wrap = len(cursor.rows_ahead(count + 1)) > count
    jobs = []
    for job in range(1, count + 1):
        cursor.next_row(f"job {job} of {count}")
        steps = cursor.count("operations")
        cursor.add_operations(steps)
        jobs.append([_read_modes(cursor, numbering, wrap) for _ in range(steps)])
        cursor.end_row(f"job {job}")
    first = numbering.first()
    return Shop(
        machines,
        [
            Job([Operation([(at - first, time) for at, time in modes.items()]) for modes in job])
            for job in jobs
        ],
    )


def _read_modes(cursor: Cursor, numbering: Numbering, wrap: bool) -> dict[int, int]:
    modes = {}
    for _ in range(cursor.count("alternatives", wrap=wrap)):
        machine = numbering.take(wrap=wrap)
        if machine in modes:
            raise cursor.error(f"an operation lists machine {machine} twice")
        modes[machine] = cursor.take("a duration", wrap=wrap)
    return modes
