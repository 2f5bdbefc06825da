"""Heuristics, which find and improve schedules and prove nothing."""
