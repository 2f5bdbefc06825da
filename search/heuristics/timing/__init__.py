"""Optimal timing: the best times for a solution, given its modes and its orders."""
