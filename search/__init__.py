"""Solving models: the automatic search, and its results."""

from search.result import Result, Statistics, Status
from search.solver import solve

__all__ = ["Result", "Statistics", "Status", "solve"]
