"""Solving models: the automatic search, goals, enumeration, shaving, and their results."""

from search import goals, plot, report
from search.conflict.explanation import Explanation, explain
from search.enumeration import solutions
from search.result import Result, Statistics, Status
from search.shaving import destructive_bound, shave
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
