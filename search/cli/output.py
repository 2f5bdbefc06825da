"""The output of ``cpkernel solve``, as data for JSON and as text."""

from typing import Any

from cpkernel.text import text_table
from scheduling.formats import Instance
from search.infeasibility.explanation import Explanation
from search.infeasibility.wording import Fact
from search.report.saving import entry, heading
from search.runtime.result import Result, Status


def as_data(instance: Instance, result: Result, seconds: float) -> dict[str, Any]:
    activities = []
    if (solution := result.solution) is not None:
        activities = [
            entry(activity.name, activity, solution) | {"mode": instance.mode(activity, solution)}
            for activity in instance.activities
        ]
    return heading(result) | {"seconds": round(seconds, 4), "activities": activities}


def as_text(report: dict[str, Any], chart: str) -> str:
    """The schedule, then the verdict, which a terminal thus leaves in view."""
    blocks = []
    if activities := report["activities"]:
        rows = [{"activity": each["name"]} | each for each in activities]
        blocks.append(text_table([{key: row[key] for key in row if key != "name"} for row in rows]))
    if chart:
        blocks.append(chart)
    if found := report.get("explanation"):
        causes, given = (tuple(map(Fact, found[key])) for key in ("causes", "given"))
        blocks.append(str(Explanation(Status.INFEASIBLE, causes, given, found["minimal"])))
    facts = {
        "status": report["status"],
        "makespan": report["objective"],
        "bound": report["bound"],
        "seconds": f"{report['seconds']:.2f}",
    }
    lines = [f"{name:9} {value}" for name, value in facts.items() if value is not None]
    return "\n\n".join([*blocks, "\n".join(lines)])
