"""Solving models: the automatic search, goals, enumeration, and their results."""

from search import goals
from search.enumeration import solutions
from search.result import Result, Statistics, Status
from search.solver import solve

__all__ = ["Result", "Statistics", "Status", "goals", "solutions", "solve"]
