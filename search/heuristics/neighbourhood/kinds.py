"""The kinds of fragment."""

RANDOM = 0
WINDOW = 1  # what starts within a stretch of time
JOBS = 2  # units that precedences link
RESOURCES = 3
CRITICAL = 4  # a chain of units, each starting as the one before it ends, and some beside it
