"""Solving models: the automatic search, goals, enumeration, shaving, and their results."""

from search import goals
from search.enumeration import solutions
from search.result import Result, Statistics, Status
from search.shaving import destructive_bound, shave
from search.solver import solve

__all__ = [
    "Result",
    "Statistics",
    "Status",
    "destructive_bound",
    "goals",
    "shave",
    "solutions",
    "solve",
]
