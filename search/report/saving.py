"""Rows, CSV and JSON."""

import csv
import io
import json
from collections.abc import Callable
from typing import Any

from cpkernel import Solution
from cpkernel.text import printable
from scheduling import Activity, Timeline
from scheduling.table import activity_names, solution_rows, variable_rows
from search.report.files import FilePath, format_of, write_atomically
from search.report.subject import Solved, as_solution, as_timeline
from search.runtime.result import Result

VERSION = 1
_FORMULA_SIGNS = tuple("=+-@＝＋－＠")  # East Asian spreadsheets take the wide ones too


def rows(solved: Solved, timeline: Timeline | None = None) -> list[dict[str, Any]]:
    """A dict per activity, or per variable if there are none, as ``pandas.DataFrame`` takes.

    With a ``timeline`` the times are datetimes.
    """
    table, timeline = solution_rows(as_solution(solved)), as_timeline(timeline)
    return table if timeline is None else [row | _times(row, timeline.datetime) for row in table]


def save(solved: Solved, path: FilePath, timeline: Timeline | None = None) -> None:
    """Write the rows to a ``.csv`` file, or all that ``load`` and ``check`` need to a ``.json``.

    With a ``timeline`` the first has dates in place of times, and the second has both.
    """
    timeline = as_timeline(timeline)
    if format_of(path, ("json", "csv")) == "csv":
        # Without the byte-order mark, Excel reads a legacy code page.
        content = _as_csv([row | _dates(row, timeline) for row in rows(solved)]).encode("utf-8-sig")
    else:
        record = _record(solved)
        for each in record["activities"]:
            if dates := _dates(each, timeline):
                each["dates"] = dates
        content = _as_json(record).encode()
    write_atomically(path, content)


def heading(result: Result) -> dict[str, Any]:
    return {
        "version": VERSION,
        "status": result.status.value,
        "objective": result.objective,
        "bound": result.bound,
        "seconds": round(result.statistics.seconds, 4),
    }


def entry(name: str, activity: Activity, solution: Solution) -> dict[str, Any]:
    placement = solution[activity]
    times = {"name": name, "start": placement.start, "end": placement.end}
    return times | {"pieces": placement.pieces} if activity.stretches else times


def _times(row: dict[str, Any], convert: Callable[[int], object]) -> dict[str, Any]:
    """The times that a row has, converted."""
    times = {key: convert(row[key]) for key in ("start", "end") if row.get(key) is not None}
    if row.get("pieces"):
        times["pieces"] = [(convert(start), convert(end)) for start, end in row["pieces"]]
    return times


def _dates(row: dict[str, Any], timeline: Timeline | None) -> dict[str, Any]:
    return {} if timeline is None else _times(row, lambda time: str(timeline.datetime(time)))


def _record(solved: Solved) -> dict[str, Any]:
    record = heading(solved) if isinstance(solved, Result) else {"version": VERSION}
    if isinstance(solved, Result) and solved.solution is None:
        return record | {"activities": []}
    solution = as_solution(solved)
    names = activity_names(solution.model).items()
    return record | {
        "activities": [entry(name, activity, solution) for activity, name in names],
        "variables": variable_rows(solution),
    }


def _as_json(record: dict[str, Any]) -> str:
    """A line for each entry. The encoder's own indenting takes several times as long."""
    fields = []
    for key, value in record.items():
        if isinstance(value, list) and value:
            text = "[\n  " + ",\n  ".join(map(json.dumps, value)) + "\n ]"
        else:
            text = json.dumps(value)
        fields.append(f" {json.dumps(key)}: {text}")
    return "{\n" + ",\n".join(fields) + "\n}\n"


def _as_csv(table: list[dict[str, Any]]) -> str:
    text = io.StringIO()
    # Quotes keep a name in one cell where the spreadsheet's separator is a semicolon.
    writer = csv.writer(text, quoting=csv.QUOTE_NONNUMERIC)
    writer.writerows(table[:1])
    writer.writerows(map(_inert, row.values()) for row in table)
    return text.getvalue()


def _inert(value: object) -> object:
    """Spreadsheets run a cell that starts like a formula, unless an apostrophe comes first."""
    if not isinstance(value, str):
        return value
    text = printable(value)
    return f"'{text}" if text.lstrip().startswith(_FORMULA_SIGNS) else text
