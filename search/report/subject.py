"""The subject of a report or a chart: a result or a solution."""

from cpkernel import ModelError, Solution
from cpkernel.text import quoted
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
