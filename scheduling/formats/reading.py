"""Opening a file, finding its format, and choosing among its instances."""

import bisect
import os
from collections.abc import Callable
from typing import IO, NamedTuple

from cpkernel import ModelError
from cpkernel.arguments import as_option
from cpkernel.numbers import as_int
from cpkernel.text import quoted
from scheduling.formats.cursor import Cursor
from scheduling.formats.errors import FormatError
from scheduling.formats.flexible import read_flexible
from scheduling.formats.flowshop import read_flowshop
from scheduling.formats.jobshop import read_jobshop, read_jobshop_setup
from scheduling.formats.lines import MAX_BYTES, Line, decode, split_lines
from scheduling.formats.matrices import read_openshop
from scheduling.formats.mplib import read_mplib
from scheduling.formats.project import Project
from scheduling.formats.psplib import is_psplib, read_psplib
from scheduling.formats.rcpsp import read_patterson, read_rcpsp_max
from scheduling.formats.shop import Shop

_READERS: dict[str, Callable[[Cursor], Shop | Project]] = {
    "jobshop": read_jobshop,
    "openshop": read_openshop,
    "flexible": read_flexible,
    "psplib": read_psplib,
    "patterson": read_patterson,
    "rcpsp-max": read_rcpsp_max,
    "jobshop-setup": read_jobshop_setup,
    "flowshop": read_flowshop,
    "mplib": read_mplib,
}
_EXTENSIONS = {
    ".jss": "jobshop",
    ".fjs": "flexible",
    ".sm": "psplib",
    ".mm": "psplib",
    ".rcp": "patterson",
    ".sch": "rcpsp-max",
    ".rcmp": "mplib",
}
FORMATS = tuple(_READERS)
FEW_ROWS = 4  # that any reader may get through in a file that is not its own

# The instances of a file, by the line on which their numbers start.
Records = dict[int, Shop | Project]
Source = str | os.PathLike[str] | IO[bytes] | IO[str]


class Reading(NamedTuple):
    """A record, the format that it was read in, and the other formats that fit its file."""

    record: Shop | Project
    format: str
    rivals: list[str]


def read(
    path: Source, format: str | None = None, *, instance: str | int | None = None
) -> Shop | Project:
    """The shop or project in a file, given by its path or already open.

    The format, one of ``FORMATS``, is detected where only one fits. ``instance`` picks one of
    several by name, or by number from 1. Raises ``FormatError``, or ``OSError`` as ``open`` does.
    """
    return read_file(path, format, instance).record


def read_file(path: Source, format: str | None, instance: str | int | None) -> Reading:
    """Like ``read``, and says how."""
    if format is not None:
        as_option(format, FORMATS, "the format")
    if not (instance is None or isinstance(instance, str)):
        instance = as_int(instance, "the number of an instance")
    if isinstance(path, str | os.PathLike):
        with open(path, "rb") as file:
            return read_file(file, format, instance)
    if not hasattr(path, "read"):
        raise ModelError(f"read needs a path or an open file, not {quoted(path)}")
    name = str(getattr(path, "name", "<input>"))
    lines, labels = split_lines(decode(name, path.read(MAX_BYTES + 1)))
    if not any(line.has_digits for line in lines):
        raise FormatError(name, 1, "the file holds no numbers")
    if format is None:
        format, fits = _detect(name, lines)
    else:
        fits = {format: _read_all(Cursor(name, lines, guessing=False), format)}
    record = _choose(name, fits.pop(format), labels, instance)
    return Reading(record, format, list(fits))


def _read_all(cursor: Cursor, format: str) -> Records:
    records: Records = {}
    while (rows := cursor.rows_ahead(1)) or not records:
        try:
            record = _READERS[format](cursor)
        except FormatError as error:
            if not records:
                raise
            if error.line == rows[0].number:
                raise cursor.error("there is more data than the header declares") from None
            cause = f"{error.cause}, in what starts as another instance on line {rows[0].number}"
            raise cursor.error(cause, error.line) from None
        records[rows[0].number] = record
    for line in cursor.ahead():
        if line.has_digits:
            cause = "there is more than the header declares; start a comment with #"
            raise cursor.error(cause, line.number)
    return records


def _detect(path: str, lines: list[Line]) -> tuple[str, dict[str, Records]]:
    """The format to use, and the records in each that fits.

    Every reader is tried. The extension only breaks ties, and says whose complaint to pass on.
    """
    if is_psplib(lines):
        return "psplib", {"psplib": _read_all(Cursor(path, lines, guessing=True), "psplib")}
    listed = f"the formats are {', '.join(FORMATS)}"
    if not any(line.is_data for line in lines):
        raise FormatError(path, lines[0].number, f"the file has no row of numbers; {listed}")
    hint = _EXTENSIONS.get(os.path.splitext(path)[1].lower())
    fits, errors, reached, marked = {}, {}, {}, []
    for format in FORMATS:
        if format == "psplib" != hint:
            continue
        cursor = Cursor(path, lines, guessing=format != hint)
        try:
            fits[format] = _read_all(cursor, format)
            marked += [format] * cursor.marked
        except FormatError as error:
            errors[format] = error
            reached[format] = cursor.marked and cursor.position > FEW_ROWS, cursor.position
    if hint is not None and hint in fits:
        return hint, fits
    # Any square matrix is a flow shop too, and the public ones without a mark are open shops.
    likely = marked or [each for each in fits if each != "flowshop"] or list(fits)
    if len(likely) == 1:
        return likely[0], fits
    if likely:
        line = next(line.number for line in lines if line.is_data)
        raise FormatError(path, line, f"this fits the formats {' and '.join(fits)}; pass --format")
    nearest = max(reached, key=reached.__getitem__)
    if hint is not None and not reached[nearest][0]:
        nearest = hint
    failure, (is_marked, position) = errors[nearest], reached[nearest]
    note = f"read as {nearest}; pass --format if it is not"
    if not (is_marked or position > max(FEW_ROWS, len(lines) // 2)):
        note = f"as {nearest}, but no format fits well; {listed}"
    raise FormatError(path, failure.line, f"{failure.cause} ({note})")


def _choose(
    path: str, records: Records, labels: dict[int, str], instance: str | int | None
) -> Shop | Project:
    starts = list(records)
    if instance is None and len(starts) == 1:
        return records[starts[0]]
    names = _names(starts, labels)
    wanted = str(instance).lower()
    matches = [start for start, name in names.items() if name.lower() == wanted]
    matches = matches or [start for number, start in enumerate(starts, 1) if str(number) == wanted]
    if instance is not None and len(matches) == 1:
        return records[matches[0]]
    if instance is None:
        problem, line = f"the file holds {len(starts)} instances", starts[1]
    else:
        problem, line = f"{len(matches) or 'no'} instances are called {instance!r}", starts[0]
    example = f", or a name such as {next(iter(names.values()))!r}" if names else ""
    raise FormatError(path, line, f"{problem}; pass --instance with 1 to {len(starts)}{example}")


def _names(starts: list[int], labels: dict[int, str]) -> dict[int, str]:
    """A label names the instance that follows it."""
    return {
        starts[index]: label
        for line, label in labels.items()
        if (index := bisect.bisect(starts, line)) < len(starts)
    }
