"""PSPLIB's projects, with one mode or several (Kolisch and Sprecher 1996)."""

import re

from scheduling.formats.cursor import Cursor
from scheduling.formats.lines import Line
from scheduling.formats.project import Project, Task
from scheduling.formats.rcpsp import read_limits, read_modes, read_successors, start_activity

_FIELD = re.compile(r"\W*(projects|jobs|renewable|non-?renewable|doubly)\b[^:\d]*:(.*)")


def is_psplib(lines: list[Line]) -> bool:
    headings = (_letters(line) for line in lines if not line.is_data)
    return any(each.startswith(("jobsinclsupersource", "precedencerelations")) for each in headings)


def read_psplib(cursor: Cursor) -> Project:
    """The horizon, the due date and the cost of tardiness are not constraints."""
    count, renewables, budgets = _read_counts(cursor)
    numbers = range(1, count + 1)
    cursor.add_operations(count)
    _skip_captions(cursor)
    relations = []
    for number in numbers:
        start_activity(cursor, number, "the successors")
        relations.append((cursor.count("modes"), read_successors(cursor, number, numbers)))
        cursor.end_row(f"the successors of activity {number}")
    _open_section(cursor, "REQUESTS/DURATIONS")
    tasks = [
        Task(read_modes(cursor, number, modes, renewables, budgets), list(dict.fromkeys(later)))
        for number, (modes, later) in enumerate(relations, 1)
    ]
    _open_section(cursor, "RESOURCEAVAILABILITIES")
    limits = read_limits(cursor, renewables + budgets)
    return Project(limits[:renewables], tasks, budgets=limits[renewables:])


def _read_counts(cursor: Cursor) -> tuple[int, int, int]:
    """Read up to and including the heading of the precedences."""
    counts = {"nonrenewable": 0}
    while True:
        line = cursor.next_line("the section PRECEDENCE RELATIONS")
        if _letters(line).startswith("precedencerelations"):
            break
        if line.is_data:
            cursor.take("the project's number")
            cursor.take("the project's jobs")
            cursor.take("the project's release date", 0, 0)
        elif field := _FIELD.match(line.text):
            name = field[1].replace("-", "")
            cursor.words = field[2].split()[::-1]
            if name == "projects":
                cursor.take("the number of projects", 1, 1)
            elif name == "doubly":
                cursor.take("the number of doubly constrained resources", 0, 0)
            elif name == "jobs":
                counts[name] = cursor.count(name)
            else:
                counts[name] = cursor.count(f"{name} resources", 0)
    for name in ("jobs", "renewable"):
        if name not in counts:
            raise cursor.error(f"the header above has no line '{name} : NUMBER'")
    return counts["jobs"], counts["renewable"], counts["nonrenewable"]


def _open_section(cursor: Cursor, heading: str) -> None:
    wanted = heading.replace("/", "").lower()
    while not _letters(line := cursor.next_line(f"the section {heading}")).startswith(wanted):
        if line.has_digits:
            raise cursor.error(f"expected the section {heading}")
    _skip_captions(cursor)


def _skip_captions(cursor: Cursor) -> None:
    """They have digits, as in ``R 1``, so would otherwise pass for mistyped rows."""
    for line in cursor.ahead():
        if line.is_data or line.text.startswith("*"):
            break
        cursor.next_line("a caption")


def _letters(line: Line) -> str:
    return "".join(filter(str.isalpha, line.text[:80]))
