"""Job shops, with or without dates or setups."""

import collections
import sys

from scheduling.formats.cursor import Cursor, Numbering
from scheduling.formats.matrices import read_header, read_taillard
from scheduling.formats.shop import Job, Operation, Shop

_END = ["-1", "-1"]
_ENDED = sys.maxsize  # stands for the length of a row that marks its end, so is never short


def read_jobshop(cursor: Cursor) -> Shop:
    """``jobs machines``, then a row of ``machine duration`` pairs per job; or Taillard's layout.

    A row may end with ``-1 -1``. Or every row ends with a release date, a deadline and a number
    that is ignored, as in Sadeh's files.
    """
    count, machines, taillard = read_header(cursor)
    if taillard:
        return Shop(machines, read_taillard(cursor, count, machines))
    numbering = Numbering(cursor, "machine", machines, usual=0)
    routes, windows, lengths = [], [], {}
    dated = False
    for job in range(1, count + 1):
        cursor.next_row(f"job {job} of {count}")
        ended = cursor.words[:2] == _END
        lengths[cursor.line] = _ENDED if ended else cursor.left
        if job == 1:
            dated = not ended and cursor.left == 2 * machines + 3
        if dated and cursor.left != 2 * machines + 3:
            raise cursor.error(f"job 1 has {2 * machines + 3} numbers, but this has {cursor.left}")
        pairs = machines if dated else (cursor.left + 1) // 2 - ended
        cursor.add_operations(pairs)
        routes.append([(numbering.take(), cursor.take("a duration")) for _ in range(pairs)])
        windows.append(_read_window(cursor) if dated else (None, None))
        # Rows of other formats, above all damaged flexible ones, look like this.
        if cursor.guessing and not ended and pairs != machines and _revisits(routes[-1], machines):
            raise cursor.error(f"job {job} visits a machine twice; if so, end it with -1 -1")
    _check_lengths(cursor, lengths, machines)
    first = numbering.first()
    jobs = [
        Job([Operation([(machine - first, time)]) for machine, time in route], *window)
        for route, window in zip(routes, windows, strict=True)
    ]
    return Shop(machines, jobs)


def _revisits(route: list[tuple[int, int]], machines: int) -> bool:
    return len(route) > min(len(dict(route)), machines)


def _read_window(cursor: Cursor) -> tuple[int, int]:
    window = cursor.take("a release date"), cursor.take("a deadline")
    cursor.take("the number after the deadline")
    return window


def _check_lengths(cursor: Cursor, lengths: dict[int, int], machines: int) -> None:
    """Jobs may differ in length, but not in a way that looks like a slip or like something else."""
    tally = collections.Counter(lengths.values())
    mostly_full = len(lengths) == 1 or tally[2 * machines] >= max(tally[_ENDED], 1)
    usual = 2 * machines if mostly_full else max(tally)
    short = [line for line, length in lengths.items() if length < usual]
    if len(short) == 1 and (short == [cursor.line] or tally[2 * machines] > 1):
        cause = "this job seems cut short; if it is complete, end it with -1 -1"
        raise cursor.error(cause, short[0])
    if set(tally) == {2 * machines + 2}:
        raise cursor.error(
            "each job ends with two numbers that may be dates or an operation; "
            "add 0 after dates, or -1 -1 after operations"
        )


def read_jobshop_setup(cursor: Cursor) -> Shop:
    """Brucker and Thiele's files: ``machines jobs families``, the jobs, then the setups.

    A job is its number of operations, and for each ``duration machine family``.
    """
    cursor.header("machines jobs families", 3)
    machines, count, families = (cursor.count(each) for each in ("machines", "jobs", "families"))
    machine = Numbering(cursor, "machine", machines, usual=1)
    family = Numbering(cursor, "family", families, usual=1)
    routes = []
    for job in range(1, count + 1):
        cursor.next_row(f"job {job} of {count}")
        steps = cursor.count("operations")
        cursor.add_operations(steps)
        routes.append(
            [(cursor.take("a duration"), machine.take(), family.take()) for _ in range(steps)]
        )
        cursor.end_row(f"job {job}")
    initial = cursor.row(families, "the initial setups", "a setup")
    setups = [
        cursor.row(families, f"row {row} of the setups", "a setup")
        for row in range(1, families + 1)
    ]
    if cursor.rows_ahead(1):
        _check_successors(cursor, [len(route) for route in routes])
    first_machine, first_family = machine.first(), family.first()
    jobs = [
        Job([Operation([(at - first_machine, time)], of - first_family) for time, at, of in route])
        for route in routes
    ]
    return Shop(machines, jobs, setups=setups, initial_setups=initial)


def _check_successors(cursor: Cursor, lengths: list[int]) -> None:
    """The last section must only repeat each job's order, since nothing else is modelled."""
    start = 1
    for job, length in enumerate(lengths, 1):
        what = f"the successors in job {job}"
        cursor.next_row(what)
        chain = [number for after in range(start + 1, start + length) for number in (1, after)]
        if [cursor.take("a successor") for _ in range(cursor.left)] != [*chain, 0]:
            raise cursor.error(f"{what} differ from the order of its operations")
        start += length
