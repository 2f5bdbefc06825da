"""The outcomes of a stretch of search."""

FOUND = 0  # the engine holds a solution
PAUSED = 1  # the budget is spent
REFUTED = 2  # there is no solution under the assumptions
EXHAUSTED = 3  # there is no solution at all
