"""The moves of the list annealing."""
