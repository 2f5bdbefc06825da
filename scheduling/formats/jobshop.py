"""The standard job-shop format."""

from os import PathLike

from scheduling.formats.shop import Shop
from scheduling.formats.text import FormatError, numbered_rows


def read_jobshop(path: str | PathLike[str]) -> Shop:
    """A line ``jobs machines``, then a line of ``machine duration`` pairs per job."""
    rows = numbered_rows(path)
    if not rows or len(rows[0][1]) != 2:
        raise FormatError(path, rows[0][0] if rows else 1, "expected the line 'jobs machines'")
    (_, (count, machines)), *rest = rows
    if len(rest) != count:
        raise FormatError(path, rows[-1][0], f"{count} jobs are declared, but {len(rest)} given")
    jobs = []
    for number, row in rest:
        row = row[:-2] if row[-2:] == [-1, -1] else row
        if len(row) % 2 or min(row) < 0 or max(row[::2]) >= machines:
            raise FormatError(
                path, number, f"expected pairs of a machine below {machines} and a duration"
            )
        jobs.append(list(zip(row[::2], row[1::2], strict=True)))
    return Shop(machines, jobs)
