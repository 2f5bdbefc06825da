"""A priority rule."""

from typing import NamedTuple


class Rule(NamedTuple):
    """Of the blocks that may come next, the one with the lowest key does."""

    keys: list[int]  # by task
    whole_jobs: bool = False  # whether the keys keep jobs together
    dispatching: bool = False  # whether they only choose among the blocks that can start first
