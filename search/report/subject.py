"""The subject of a report or a chart: a result or a solution, and its timeline."""

from cpkernel import ModelError, Solution
from cpkernel.text import quoted
from scheduling import Timeline
from scheduling.table import check_current
from search.runtime.result import Result

Solved = Result | Solution


def as_solution(solved: object) -> Solution:
    if isinstance(solved, Result):
        if solved.solution is None:
            raise ModelError(f"the result has no solution: its status is {solved.status.value}")
        solved = solved.solution
    if not isinstance(solved, Solution):
        raise ModelError(f"{quoted(solved)} is neither a result nor a solution")
    check_current(solved)
    return solved


def as_timeline(timeline: object) -> Timeline | None:
    if not isinstance(timeline, Timeline | None):
        raise ModelError(f"{quoted(timeline)} is not a Timeline")
    return timeline


def moment(time: int, timeline: Timeline | None) -> str:
    """A time as text: its date if there is a timeline, with seconds only where they count."""
    if timeline is None:
        return str(time)
    date = timeline.datetime(time)
    return date.isoformat(" ", "auto" if date.second or date.microsecond else "minutes")
