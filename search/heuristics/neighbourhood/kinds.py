"""The shapes of fragments, and the ways to hold the rest of a solution."""

RANDOM = 0
WINDOW = 1  # what starts within a stretch of time
LINKED = 2  # units that lags or other constraints link, within a stretch of time
JOBS = 3  # the same, each job as a whole
RESOURCES = 4
CRITICAL = 5  # part of a chain of arcs with no slack, and some units beside it
COSTLY = 6  # the job of a term of the cost, which must fall, and other jobs near it

ORDERED = 0  # the rest keeps its partial order
FRAMED = 1  # and what lies well outside the time of the fragment keeps its times
CAPPED = 2  # and none of its terms in the cost may rise
PINNED = 3  # it keeps its times, and most variables outside activities keep their values

PRESENT = 3  # a shape of charge, past those of a term: it is paid if its point exists
ABSENT = 4
