"""Infeasibility: why a model has no solution."""
