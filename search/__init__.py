"""Solving models: the automatic search, goals, enumeration, shaving, and their results."""

import importlib
from typing import TYPE_CHECKING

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

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        """The adapter is loaded only for those who use it."""
        if name == "pyjobshop":
            return importlib.import_module("search.pyjobshop")
        raise AttributeError(f"module 'search' has no attribute {name!r}")
