"""Solving models: the automatic search, goals, enumeration, shaving, and their results."""

from search import goals, plot, report
from search.bounds.shaving import destructive_bound, shave
from search.enumeration import solutions
from search.infeasibility.explanation import Explanation, explain
from search.runtime.result import Result, Statistics, Status
from search.solver import solve

__all__ = [
    "Explanation",
    "Result",
    "Statistics",
    "Status",
    "destructive_bound",
    "explain",
    "goals",
    "plot",
    "report",
    "shave",
    "solutions",
    "solve",
]
