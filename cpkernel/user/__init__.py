"""Constraints that users write in plain Python."""
