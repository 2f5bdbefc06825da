"""Bounds by refutation, without search."""
