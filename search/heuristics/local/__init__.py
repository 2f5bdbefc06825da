"""Heuristics that work on schedules directly, for models that are no more than a shop or a project.

They prove nothing, and the checker sees their schedules like any other.
"""
